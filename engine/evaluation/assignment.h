#pragma once

#include <vector>

#include "engine/core/grid.h"

namespace refrain {

/// For each row of the square matrix `gain` a column of its own, so that their sum is greatest.
/// The Hungarian method, O(rows³).
[[nodiscard]] std::vector<int> bestAssignment(const Grid<double>& gain);

}  // namespace refrain
