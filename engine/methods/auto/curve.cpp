#include "engine/methods/auto/curve.h"

#include <numeric>

#include "engine/methods/auto/eigen_views.h"

namespace refrain::automatic {
namespace {

Segment within(Segment range, std::size_t frames) {
    return {std::max(range.first, 0), std::min(range.last, static_cast<Frame>(frames) - 1)};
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
    return range.length() < 1
               ? least
               : std::max(least, viewOf(curve.subspan(range.first, range.length())).maxCoeff());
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

Curve columnOf(const Grid<float>& rows, int column) {
    Curve curve(rows.rows());
    for (int row = 0; row < rows.rows(); ++row) {
        curve[row] = rows(row, column);
    }
    return curve;
}

float dot(std::span<const float> a, std::span<const float> b) { return (viewOf(a) * viewOf(b)).sum(); }

float distance(std::span<const float> a, std::span<const float> b) {
    return (viewOf(a) - viewOf(b)).matrix().norm();
}

float cosine(std::span<const float> a, std::span<const float> b) {
    constexpr float kLeastNorm = 1e-9F;
    return dot(a, b) / (std::sqrt(dot(a, a) * dot(b, b)) + kLeastNorm);
}

float logRatio(double a, double b) { return static_cast<float>(std::log(a / b)); }

float novelty(const Grid<float>& rows, Frame frame, Frame scale) {
    return frame > 0 ? distance(meanRow(rows, {frame - scale, frame - 1}),
                                meanRow(rows, Segment::ofLength(frame, scale)))
                     : 0;
}

float rise(std::span<const float> curve, Frame frame, Frame scale) {
    return frame > 0 ? meanOver(curve, Segment::ofLength(frame, scale)) -
                           meanOver(curve, {frame - scale, frame - 1})
                     : 0;
}

Curve autocorrelation(std::span<const float> curve, Frame longest) {
    Curve result(longest + 1);
    for (Frame lag = 0; lag <= longest && lag < std::ssize(curve); ++lag) {
        result[lag] =
            dot(curve.first(curve.size() - lag), curve.subspan(lag)) / static_cast<float>(curve.size());
    }
    return result;
}

std::vector<Frame> highestPeaks(std::span<const float> curve, float least, std::size_t most) {
    // Without branches, since peaks come at random.
    const auto frames = static_cast<Frame>(curve.size());
    std::vector<Frame> peaks(frames / 2 + 2);
    std::size_t count = 0;
    float before = least;
    for (Frame frame = 0; frame < frames; ++frame) {
        peaks[count] = frame;
        count += static_cast<std::size_t>(curve[frame] > std::max(before, least)) &
                 static_cast<std::size_t>(curve[frame] >= curve[std::min(frame + 1, frames - 1)]);
        before = curve[frame];
    }
    peaks.resize(count);
    const auto end = peaks.begin() + static_cast<std::ptrdiff_t>(std::min(most, count));
    const auto higher = [&](Frame a, Frame b) { return curve[a] != curve[b] ? curve[a] > curve[b] : a < b; };
    end == peaks.end() ? std::sort(peaks.begin(), end, higher)
                       : std::partial_sort(peaks.begin(), end, peaks.end(), higher);
    peaks.erase(end, peaks.end());
    return peaks;
}

}  // namespace refrain::automatic
