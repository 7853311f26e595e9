#pragma once

#include "engine/methods/auto/song.h"

namespace refrain::automatic {

/// A recording of up to so many audible frames is analysed as one song.
inline constexpr Frame kLongestSong = 1500;

/// The frames of a chromagram without the silence at its ends and its long pauses.
[[nodiscard]] std::vector<Frame> audibleFrames(const Chromagram& chromagram);

/// Hands `take` the audible frames as songs, in order of time. A long recording is cut at its pauses, or else
/// where least recurs across the cut, so time grows only in proportion to its length and memory not at all.
void forEachSong(const Chromagram& chromagram, const Models& models, const Task& task,
                 const std::function<void(const Song& song)>& take);

}  // namespace refrain::automatic
