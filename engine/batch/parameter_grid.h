#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/core/parameter.h"

namespace refrain {

inline constexpr std::size_t kMaxGridPoints = 10'000;

/// One combination of a grid's values.
struct GridPoint {
    Settings settings;
    std::string name;  ///< Such as "keep=0.2,min-length=15"; empty without a grid.
};

/// Every combination of some parameters' values. Without axes it has one point, which sets nothing.
struct ParameterGrid {
    std::vector<const Parameter*> parameters;  ///< In the order in which they act.
    /// The last parameter changes fastest, so neighbours share as many stages as they can.
    std::vector<GridPoint> points = {{}};
};

/// From axes such as "keep=0.1,0.2" and "min-length=0:30:5" (first, last, step). Throws UsageError.
[[nodiscard]] ParameterGrid parameterGridOf(std::span<const std::string> axes);

}  // namespace refrain
