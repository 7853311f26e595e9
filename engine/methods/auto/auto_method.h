#pragma once

#include "engine/methods/auto/song.h"
#include "engine/methods/method.h"

namespace refrain {

/// autoMethod() with other models than the built-in ones, for cross-validation.
[[nodiscard]] MethodResult runAuto(const MethodCall& call, const automatic::Models& models);

}  // namespace refrain
