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

/// `frames` frames at `rate`, from the time 0.
[[nodiscard]] constexpr TimeAxis axisFromZero(Frame frames, double rate) {
    return {{Seconds(0), Seconds(frames / rate)}, rate, frames};
}

/// How many of `frames` must be joined into one, so that no more than `most` remain.
[[nodiscard]] constexpr int runLengthFor(Frame frames, Frame most) {
    return std::max(1, (frames + most - 1) / most);
}

}  // namespace refrain
