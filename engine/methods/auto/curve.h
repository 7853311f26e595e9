#pragma once

#include <span>
#include <vector>

#include "engine/core/grid.h"
#include "engine/core/time.h"

namespace refrain::automatic {

/// A value for each frame.
using Curve = std::vector<float>;

/// The mean over those frames of `range` that exist; 0 if none does.
[[nodiscard]] float meanOver(std::span<const float> curve, Segment range);

/// The greatest value on those frames of `range` that exist, and at least `least`.
[[nodiscard]] float maxOver(std::span<const float> curve, Segment range, float least = 0);

/// In standard deviations from the mean, and within four of them. A curve that hardly moves stays flat.
[[nodiscard]] Curve standardized(Curve curve);

/// The mean of the rows in `range` that exist; zeros if none does.
[[nodiscard]] std::vector<float> meanRow(const Grid<float>& rows, Segment range);

[[nodiscard]] Curve columnOf(const Grid<float>& rows, int column);

[[nodiscard]] float dot(std::span<const float> a, std::span<const float> b);

/// The cosine of the angle between two vectors; 0 if either is zero.
[[nodiscard]] float cosine(std::span<const float> a, std::span<const float> b);

/// The Euclidean distance between two vectors.
[[nodiscard]] float distance(std::span<const float> a, std::span<const float> b);

/// The logarithm of the quotient of two positive amounts.
[[nodiscard]] float logRatio(double a, double b);

/// 1 at `best`, falling to 0 at `width` below it: the weight of a match that competes with the best one.
[[nodiscard]] inline float nearness(float value, float best, float width) {
    const float share = std::max(0.0F, 1 - (best - value) / width);
    return share * share;
}

/// The distance between the mean rows over `scale` frames before `frame` and from it on, which is Foote's
/// checkerboard novelty. It is 0 at the first frame.
[[nodiscard]] float novelty(const Grid<float>& rows, Frame frame, Frame scale);

/// By how much the mean over `scale` frames from `frame` on exceeds that before it. It is 0 at the first
/// frame.
[[nodiscard]] float rise(std::span<const float> curve, Frame frame, Frame scale);

/// For each lag up to `longest`, the mean product of the curve with itself that much later.
[[nodiscard]] Curve autocorrelation(std::span<const float> curve, Frame longest);

/// The places of the `most` highest local maxima above `least`, the highest first.
[[nodiscard]] std::vector<Frame> highestPeaks(std::span<const float> curve, float least, std::size_t most);

[[nodiscard]] inline float probabilityOf(float logOdds) { return 1 / (1 + std::exp(-logOdds)); }

}  // namespace refrain::automatic
