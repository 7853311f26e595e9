#pragma once

#include "engine/methods/auto/evidence.h"

namespace refrain::automatic {

/// A row for each frame, to tell whether a section begins there: how the sound changes, and which
/// repetitions start, end or run through, there and around it.
[[nodiscard]] Grid<float> boundaryInputs(const Evidence& evidence, const Task& task);

/// A row for each frame, for a second opinion given the first `logOdds` of all frames: what was thought of
/// the same place in its repetitions, of its neighbours, and of the places a usual section's length away.
[[nodiscard]] Grid<float> voteInputs(const Evidence& evidence, const Curve& logOdds);

/// For each lag up to `longest`, the mean of `cells` along that diagonal.
[[nodiscard]] Curve lagProfile(const Grid<float>& cells, Frame longest);

}  // namespace refrain::automatic
