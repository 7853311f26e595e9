#pragma once

#include "engine/core/time.h"

namespace refrain {

struct PrecisionRecall {
    double precision = 0;
    double recall = 0;

    /// Their harmonic mean.
    [[nodiscard]] constexpr double f() const {
        return precision + recall > 0 ? 2 * precision * recall / (precision + recall) : 0;
    }
};

/// How much of `estimate` lies in `reference`, and how much of `reference` in `estimate`.
[[nodiscard]] constexpr PrecisionRecall overlapScore(TimeSpan reference, TimeSpan estimate) {
    const Seconds common = overlap(reference, estimate);
    if (common <= Seconds(0)) {
        return {};
    }
    return {common / estimate.length(), common / reference.length()};
}

}  // namespace refrain
