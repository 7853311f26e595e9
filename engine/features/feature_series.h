#pragma once

#include <vector>

#include "engine/core/error.h"
#include "engine/core/grid.h"
#include "engine/core/time.h"

namespace refrain {

/// One description of sound over time. Every kind of feature gives this type, so all are cached alike.
struct FeatureSeries {
    TimeAxis axis;
    Grid<float> values;        ///< A row a frame.
    std::vector<bool> silent;  ///< Chroma only: for each frame, judged against the recording's own level.
    double tuningCents = 0;    ///< Chroma only: of the recording, from A = 440 Hz.
    Warnings warnings;         ///< From reading the input.
};

/// `frames` frames at `rate`, from the time 0.
[[nodiscard]] constexpr TimeAxis axisFromZero(Frame frames, double rate) {
    return {{Seconds(0), Seconds(frames / rate)}, rate, frames};
}

/// How many of `frames` must be joined into one, so that no more than `most` remain.
[[nodiscard]] constexpr int runLengthFor(Frame frames, Frame most) {
    return std::max(1, (frames + most - 1) / most);
}

}  // namespace refrain
