#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/grid.h"
#include "engine/core/time.h"

namespace refrain {

/// One description of sound over time. Every kind of feature gives this type, so all are cached alike.
struct FeatureSeries {
    TimeAxis axis;
    Grid<float> values;        ///< A row a frame.
    std::vector<bool> silent;  ///< Of chroma: for each frame, judged against the recording's own level.
    double tuningCents = 0;    ///< Of chroma: the recording's, from A = 440 Hz.
    Warnings warnings;         ///< From reading the input.
};

/// Scales `vector` to unit length. One that has no direction, being zero or not finite, becomes zero.
inline void normalise(std::span<float> vector) {
    double squares = 0;
    for (const double value : vector) {
        squares += value * value;
    }
    for (float& value : vector) {
        value = std::isnormal(squares) ? static_cast<float>(value / std::sqrt(squares)) : 0;
    }
}

/// Turns powers into their square roots, at unit length.
inline void toUnitMagnitudes(std::span<float> powers) {
    std::ranges::transform(powers, powers.begin(),
                           [](float power) { return std::sqrt(std::max(power, 0.0F)); });
    normalise(powers);
}

/// `frames` frames at `rate`, from the time 0.
[[nodiscard]] constexpr TimeAxis axisFromZero(Frame frames, double rate) {
    return {{Seconds(0), Seconds(frames / rate)}, rate, frames};
}

/// The frames of `axis` that `span` would have if it were a recording of its own, as far as they exist.
[[nodiscard]] inline Segment framesOfExcerpt(const TimeAxis& axis, TimeSpan span) {
    const Frame first = std::clamp(axis.framesIn(span.start - axis.extent.start), 0, axis.frames - 1);
    const auto last = first + static_cast<Frame>(span.length().count() * axis.rate + 1e-6);
    return {first, span.end >= axis.extent.end ? axis.frames - 1 : std::min(last, axis.frames - 1)};
}

/// Those frames of `series`, without its warnings.
[[nodiscard]] inline FeatureSeries excerptOf(const FeatureSeries& series, TimeSpan span) {
    const auto [first, last] = framesOfExcerpt(series.axis, span);
    const auto cells =
        series.values.cells().subspan(static_cast<std::size_t>(first) * series.values.columns(),
                                      static_cast<std::size_t>(last - first + 1) * series.values.columns());
    return {{span, series.axis.rate, last - first + 1},
            Grid<float>::fromRows({cells.begin(), cells.end()}, series.values.columns()),
            series.silent.empty()
                ? series.silent
                : std::vector(series.silent.begin() + first, series.silent.begin() + last + 1),
            series.tuningCents};
}

/// How many of `frames` must be joined into one, so that no more than `most` remain.
[[nodiscard]] constexpr int runLengthFor(Frame frames, Frame most) {
    return std::max(1, (frames + most - 1) / most);
}

/// The sums of each `run` frames of `series`, without its other facts.
[[nodiscard]] inline FeatureSeries joinedFrames(const FeatureSeries& series, int run) {
    const TimeAxis axis{series.axis.extent, series.axis.rate / run, (series.axis.frames + run - 1) / run};
    FeatureSeries joined{axis, {axis.frames, series.values.columns()}};
    for (Frame frame = 0; frame < series.axis.frames; ++frame) {
        const std::span<float> sum = joined.values.row(frame / run);
        std::ranges::transform(sum, series.values.row(frame), sum.begin(), std::plus());
    }
    return joined;
}

}  // namespace refrain
