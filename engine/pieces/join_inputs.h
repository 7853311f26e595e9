#pragma once

#include "engine/pieces/moments.h"

namespace refrain::pieces {

/// How many moments after one are heard before it is judged.
inline constexpr int kForesight = 70;
/// How far the links of the network reach in all.
inline constexpr int kLinkReach = 14;

/// A row for each of the `wanted` among `moments`, to tell whether a piece begins there: how the loudness
/// runs, and how much of the music on each side is like something on its own side and on the other. No row
/// depends on moments more than kMemory before it or kForesight after it.
[[nodiscard]] automatic::Inputs joinInputs(const std::deque<Moment>& moments, Segment wanted);

/// Adds the links between the rows, which must be those of moments in a row.
void linkMoments(automatic::Inputs& inputs);

}  // namespace refrain::pieces
