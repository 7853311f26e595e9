#pragma once

#include "engine/methods/auto/song.h"
#include "engine/methods/method.h"

namespace refrain {

/// The default: the form, its chorus, and thumbnails that are whole sections (docs/auto.md).
[[nodiscard]] Method autoMethod();

/// The same with other models than the built-in ones, for cross-validation.
[[nodiscard]] MethodResult runAuto(const MethodCall& call, const automatic::Models& models);

}  // namespace refrain
