#include "engine/methods/auto/curve.h"

#include <numeric>

namespace refrain::automatic {
namespace {

Segment within(Segment range, std::size_t frames) {
    return {std::max(range.first, 0), std::min(range.last, static_cast<Frame>(frames) - 1)};
}

float dot(std::span<const float> a, std::span<const float> b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

}  // namespace

float meanOver(std::span<const float> curve, Segment range) {
    range = within(range, curve.size());
    if (range.length() < 1) {
        return 0;
    }
    const auto values = curve.subspan(range.first, range.length());
    return std::accumulate(values.begin(), values.end(), 0.0F) / static_cast<float>(values.size());
}

float maxOver(std::span<const float> curve, Segment range, float least) {
    range = within(range, curve.size());
    for (Frame frame = range.first; frame <= range.last; ++frame) {
        least = std::max(least, curve[frame]);
    }
    return least;
}

Curve standardized(Curve curve) {
    constexpr float kLeastDeviation = 0.01F;
    constexpr float kLimit = 4;
    const auto frames = static_cast<Frame>(curve.size());
    const float mean = meanOver(curve, Segment::ofLength(0, frames));
    for (float& value : curve) {
        value -= mean;
    }
    const float deviation = std::sqrt(dot(curve, curve) / static_cast<float>(std::max(frames, 1)));
    for (float& value : curve) {
        value = std::clamp(value / std::max(deviation, kLeastDeviation), -kLimit, kLimit);
    }
    return curve;
}

std::vector<float> meanRow(const Grid<float>& rows, Segment range) {
    range = within(range, rows.rows());
    std::vector<float> mean(rows.columns());
    const float share = 1 / static_cast<float>(std::max(range.length(), 1));
    for (Frame frame = range.first; frame <= range.last; ++frame) {
        const auto row = rows.row(frame);
        for (std::size_t column = 0; column < mean.size(); ++column) {
            mean[column] += share * row[column];
        }
    }
    return mean;
}

float cosine(std::span<const float> a, std::span<const float> b) {
    constexpr float kLeastNorm = 1e-9F;
    return dot(a, b) / (std::sqrt(dot(a, a) * dot(b, b)) + kLeastNorm);
}

float logRatio(double a, double b) { return static_cast<float>(std::log(a / b)); }

}  // namespace refrain::automatic
