#pragma once

#include "engine/fitness/scape_plot.h"

namespace refrain::ui {

/// The segment of `axis` nearest to this centre and length. The axis must have a frame.
[[nodiscard]] Segment segmentAround(const TimeAxis& axis, Seconds centre, Seconds length);

struct ValueRange {
    double low = 0;
    double high = 1;
};

/// What a colour bar must span for all of the plots, so that colours keep their meaning at any zoom. Large
/// plots are only sampled.
[[nodiscard]] ValueRange valueRangeOf(std::span<const ScapePlot> plots, Measure measure);

/// A part of some scape plots that lie side by side, with one value for each pixel, the longest segments in
/// row 0.
struct ScapeSample {
    Grid<float> values;              ///< 0 outside the triangle, but for a margin that hides its edge.
    Grid<std::uint8_t> approximate;  ///< 1 where the value is estimated on a coarser matrix.
    int coarsest = 0;                ///< The most frames that any cell spans; 0 if nothing is known yet.
};

/// O(pixels), however long the recording is.
[[nodiscard]] ScapeSample sampleScape(std::span<const ScapePlot> plots, Measure measure, TimeSpan centres,
                                      TimeSpan lengths, int height, int width);

}  // namespace refrain::ui
