#include "engine/similarity/similarity.h"

namespace refrain {
namespace {

/// For each of `frames`, the mean of the `window` rows of `mfcc` around its start.
Grid<float> meansOver(const FeatureSeries& mfcc, const TimeAxis& frames, int window) {
    Grid<float> means(frames.frames, mfcc.values.columns());
    for (Frame frame = 0; frame < frames.frames; ++frame) {
        const Frame centre = mfcc.axis.frameAt(frames.timeOf(frame) + Seconds(0.5 / mfcc.axis.rate));
        const Segment rows{std::max(0, centre - window / 2),
                           std::min(mfcc.axis.frames - 1, centre + window / 2)};
        for (Frame row = rows.first; row <= rows.last; ++row) {
            for (int column = 0; column < means.columns(); ++column) {
                means(frame, column) += mfcc.values(row, column) / static_cast<float>(rows.length());
            }
        }
    }
    return means;
}

/// Gives each column a mean of 0 and the same spread. The first coefficients would otherwise drown the rest.
void standardise(Grid<float>& values, const std::vector<bool>& silent) {
    constexpr double kLeastSpread = 1e-3;  // Below it, rounding would be taken for a change of timbre.
    const auto audible = static_cast<double>(std::max<std::ptrdiff_t>(1, std::ranges::count(silent, false)));
    for (int column = 0; column < values.columns(); ++column) {
        double mean = 0;
        double squares = 0;
        for (Frame frame = 0; frame < values.rows(); ++frame) {
            const double value = silent[frame] ? 0 : values(frame, column);
            mean += value / audible;
            squares += value * value / audible;
        }
        const double spread = std::sqrt(std::max(0.0, squares - mean * mean));
        for (Frame frame = 0; frame < values.rows(); ++frame) {
            values(frame, column) = silent[frame] || spread < kLeastSpread
                                        ? 0
                                        : static_cast<float>((values(frame, column) - mean) / spread);
        }
    }
}

}  // namespace

Similarity timbreSimilarity(const FeatureSeries& mfcc, const SmoothedChroma& frames, int window,
                            const Task& task) {
    Grid<float> vectors = meansOver(mfcc, frames.axis, window);
    standardise(vectors, frames.silent);
    for (Frame frame = 0; frame < vectors.rows(); ++frame) {
        normalise(vectors.row(frame));
    }
    Similarity timbre{.axis = frames.axis, .matrix = innerProducts(vectors, task), .silent = frames.silent};
    for (Frame row = 0; row < vectors.rows(); ++row) {
        for (Frame column = 0; column < vectors.rows(); ++column) {
            float& cell = timbre.matrix(row, column);
            cell = frames.silent[row] || frames.silent[column] ? 0 : std::clamp((1 + cell) / 2, 0.0F, 1.0F);
        }
        timbre.matrix(row, row) = 1;
    }
    return timbre;
}

}  // namespace refrain
