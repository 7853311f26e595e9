#pragma once

#include "engine/core/error.h"
#include "engine/core/parameter.h"
#include "engine/core/time.h"

namespace refrain {

/// The value of `length` for a method whose thumbnails all have that length, brought within the least and
/// the greatest length of `settings`. Adds a warning if that changes it.
[[nodiscard]] Seconds fixedLengthOf(const Settings& settings, const Parameter& length, Warnings& warnings);

}  // namespace refrain
