#pragma once

#include <cstdint>
#include <vector>

#include "engine/similarity/similarity.h"

/// The steps of the method of Serrà, Müller, Grosche and Arcos: boundaries lie where the lags at which the
/// music recurs change.
namespace refrain::serra {

/// 1 where two frames recur, and otherwise 0. It is symmetric.
using RecurrencePlot = Grid<std::uint8_t>;

/// Two frames recur if each is among the `share` of all frames that are nearest to the other. A frame is
/// compared together with those around it, `embedding` in all. `frames` has rows of unit length, or of zeros
/// for silence, which never recurs. O(frames²).
[[nodiscard]] RecurrencePlot recurrencePlotOf(const Grid<float>& frames, Frame embedding, double share,
                                              const Task& task);

/// For each frame a row with the density of its recurrences at each lag, counted round the end of the
/// recording. It is smoothed over time by a Gaussian window of `kernel` frames, and slightly over the lags.
[[nodiscard]] Grid<float> structureFeaturesOf(const RecurrencePlot& plot, Frame kernel, const Task& task);

/// For each row its squared distance from the row before, scaled so that the greatest is 1.
[[nodiscard]] std::vector<float> changesOf(const Grid<float>& features);

/// The frames whose novelty is above `least`, and the highest within `reach` frames. None lies within that
/// reach of an end.
[[nodiscard]] std::vector<Frame> peaksOf(std::span<const float> novelty, double least, Frame reach);

/// For each pair of `sections`, the most recurrences on one path through both, over the shorter's length.
[[nodiscard]] Grid<float> sectionLikenessOf(const RecurrencePlot& plot, std::span<const Segment> sections,
                                            const Task& task);

/// For each section a number that it shares with those that it resembles, and with those that they resemble.
/// To resemble is to lie a standard deviation above the mean of `likeness`, or above `surelyAlike`.
[[nodiscard]] std::vector<int> groupsOf(const Grid<float>& likeness, double surelyAlike);

}  // namespace refrain::serra
