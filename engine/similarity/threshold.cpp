#include <bit>
#include <cmath>
#include <limits>

#include "engine/similarity/similarity.h"

namespace refrain {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();
constexpr std::uint32_t kSignBit = 1U << 31;

/// Integers in the order of the floats.
std::uint32_t keyOf(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    return (bits & kSignBit) != 0 ? ~bits : bits | kSignBit;
}

float valueOf(std::uint32_t key) {
    return std::bit_cast<float>((key & kSignBit) != 0 ? key ^ kSignBit : ~key);
}

/// The runs of frames that are not silent.
std::vector<Segment> audibleRuns(const Similarity& similarity) {
    std::vector<Segment> runs;
    for (Frame frame = 0; frame < similarity.matrix.rows(); ++frame) {
        if (!similarity.silent.empty() && similarity.silent[frame]) {
            continue;
        }
        if (runs.empty() || runs.back().last != frame - 1) {
            runs.push_back({frame, frame});
        }
        runs.back().last = frame;
    }
    return runs;
}

/// The cells between audible frames.
class AudibleCells {
public:
    AudibleCells(const Similarity& similarity, const Task& task)
        : matrix_(similarity.matrix), runs_(audibleRuns(similarity)), task_(task) {}

    /// Calls `visit(row, column, value)` for each.
    template <class Visit>
    void forEach(const Visit& visit) const {
        for (const Segment rows : runs_) {
            for (Frame row = rows.first; row <= rows.last; ++row) {
                task_.check();
                const float* values = &matrix_(row, 0);
                for (const Segment columns : runs_) {
                    for (Frame column = columns.first; column <= columns.last; ++column) {
                        visit(row, column, values[column]);
                    }
                }
            }
        }
    }

    /// The least value of the greatest `share`. Selects by halves of the key, and so needs no sorted copy.
    [[nodiscard]] float leastOfGreatest(double share) const {
        double frames = 0;
        for (const Segment run : runs_) {
            frames += run.length();
        }
        auto rank = static_cast<std::int64_t>(std::nearbyint(frames * frames * (1 - share)));
        if (static_cast<double>(rank) >= frames * frames) {
            return kInfinity;
        }
        std::vector<std::uint32_t> counts(1 << 16);
        const auto takeBucket = [&] {
            std::uint32_t bucket = 0;
            for (; rank >= counts[bucket]; ++bucket) {
                rank -= counts[bucket];
            }
            std::ranges::fill(counts, 0);
            return bucket;
        };
        forEach([&](Frame, Frame, float value) { ++counts[keyOf(value) >> 16]; });
        const std::uint32_t high = takeBucket();
        forEach(
            [&](Frame, Frame, float value) { counts[keyOf(value) & 0xFFFF] += keyOf(value) >> 16 == high; });
        return valueOf(high << 16 | takeBucket());
    }

private:
    const SimilarityMatrix& matrix_;
    std::vector<Segment> runs_;
    const Task& task_;
};

}  // namespace

Similarity thresholded(const Similarity& enhanced, const ThresholdParameters& parameters, const Task& task) {
    task.report("Thresholding", 0);
    const AudibleCells cells(enhanced, task);
    const float wanted = parameters.kind == ThresholdKind::Relative ? cells.leastOfGreatest(parameters.keep)
                                                                    : static_cast<float>(parameters.level);
    const float least = std::max(wanted, std::numeric_limits<float>::min());
    float greatest = least;
    cells.forEach([&](Frame, Frame, float value) { greatest = std::max(greatest, value); });

    task.report("Thresholding", 0.5);
    const Frame frames = enhanced.matrix.rows();
    const auto penalty = static_cast<float>(parameters.penalty);
    Similarity result{enhanced.axis,   SimilarityMatrix(frames, frames, penalty),
                      enhanced.shifts, enhanced.bins,
                      enhanced.silent, enhanced.columnMeans};
    // Where all that stays is equal, as with exact copies, it is all as good as can be.
    const bool spread = greatest - least > 1e-6F;
    const float zero = spread ? least : least - 1;
    const float range = spread ? greatest - least : 1;
    cells.forEach([&](Frame row, Frame column, float value) {
        const float scaled = std::min((value - zero) / range, 1.0F);
        result.matrix(row, column) = value >= least ? scaled : penalty;
    });
    for (Frame frame = 0; frame < frames; ++frame) {
        result.matrix(frame, frame) = 1;
    }
    return result;
}

}  // namespace refrain
