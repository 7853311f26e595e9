#pragma once

#include <functional>
#include <limits>
#include <string>
#include <string_view>

#include "engine/fitness/search.h"

namespace refrain::test {

/// The ideal matrix of a form such as "ABAB": 1 along the paths between equal letters, and the penalty
/// elsewhere. Each letter lasts `framesEach`.
[[nodiscard]] SimilarityMatrix idealMatrix(std::string_view form, Frame framesEach, float penalty = -2);

/// An empty plot of a matrix at one frame a second.
[[nodiscard]] ScapePlot plotOf(SimilarityMatrix matrix, Steps steps = Steps::Warping);
[[nodiscard]] ScapePlot exactPlotOf(SimilarityMatrix matrix, Steps steps = Steps::Warping);

/// A search for the fittest segments of any length.
[[nodiscard]] constexpr SearchParameters anyLength(SearchKind kind, int count = 1) {
    return {kind, Measure::Fitness, 1, std::numeric_limits<Frame>::max(), count};
}

/// Calls `run(name)` once with each instruction set that both this machine and the build have.
void forEachInstructionSet(const std::function<void(const std::string& name)>& run);

}  // namespace refrain::test
