#pragma once

#include "engine/methods/method.h"

namespace refrain {

/// The default: the best analysis that Refrain can give.
[[nodiscard]] Method autoMethod();

}  // namespace refrain
