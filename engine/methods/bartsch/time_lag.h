#pragma once

#include <vector>

#include "engine/methods/bartsch/frames.h"

/// Correlation, its filtering and the choice of a thumbnail (Bartsch and Wakefield 2005, III.C to III.E).
namespace refrain::bartsch {

/// The matrix T of equation 8 under a moving average of `window` frames: a row a start, a column a lag. It is
/// 0 where the later segment would not fit. O(frames²) for any window.
[[nodiscard]] Grid<float> timeLagOf(const Grid<float>& correlation, Frame window, const Task& task);

/// A segment and its repetition, by their first frames.
struct Peak {
    Frame start = 0;
    Frame repetition = 0;
    float correlation = 0;
};

struct Constraints {
    Seconds leastLag{};
    Seconds latestStart{};
};

/// Up to `count` positive maxima of T within the constraints, the highest first. Each lies mostly outside
/// the earlier ones and their repetitions.
[[nodiscard]] std::vector<Peak> peaksOf(const Grid<float>& timeLag, const Frames& frames, Frame window,
                                        Constraints constraints, int count, const Task& task);

/// The best repetition, earlier or later, of the segment that begins at `start`; none if its correlation is
/// 0.
[[nodiscard]] Peak peakAt(const Grid<float>& timeLag, const Frames& frames, Frame start, Seconds leastLag);

}  // namespace refrain::bartsch
