#pragma once

#include "engine/methods/method.h"

namespace refrain {

/// The segments of maximal fitness (Müller, Jiang and Grosche 2013), or the family of the user's passage.
[[nodiscard]] Method fitnessMethod();

}  // namespace refrain
