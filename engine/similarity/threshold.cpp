#include <bit>
#include <cmath>
#include <limits>
#include <variant>

#include "engine/core/large_grid.h"
#include "engine/core/parallel.h"
#include "engine/similarity/similarity.h"

namespace refrain {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();
constexpr Frame kLeastRowsPerThread = 256;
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

    /// Calls `visit(state, row, columns)` for each run of them, on all threads. Each thread has its own copy
    /// of `start` as its state, and all those are returned.
    template <class State, class Visit>
    std::vector<State> forEachRun(const State& start, const Visit& visit) const {
        const int parts = std::clamp(matrix_.rows() / kLeastRowsPerThread, 1, threadCount());
        std::vector<State> states(parts, start);
        parallelFor(parts, [&](int part) {
            const Segment share{matrix_.rows() * part / parts, matrix_.rows() * (part + 1) / parts - 1};
            for (const Segment rows : runs_) {
                for (Frame row = std::max(rows.first, share.first); row <= std::min(rows.last, share.last);
                     ++row) {
                    task_.check();
                    for (const Segment columns : runs_) {
                        visit(states[part], row, columns);
                    }
                }
            }
        });
        return states;
    }

    [[nodiscard]] std::span<const float> valuesOf(Frame row, Segment columns) const {
        return matrix_.row(row).subspan(columns.first, columns.length());
    }

    [[nodiscard]] float greatest() const {
        // Keys, because the compiler vectorises a maximum of integers and not one of floats.
        return valueOf(
            std::ranges::max(forEachRun(keyOf(0), [&](std::uint32_t& best, Frame row, Segment columns) {
                std::uint32_t inRun = best;
                for (const float value : valuesOf(row, columns)) {
                    inRun = std::max(inRun, keyOf(value));
                }
                best = inRun;
            })));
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
        const std::uint32_t high =
            bucketAt(rank, [](Counts& counts, std::uint32_t key) { ++counts[key >> 16]; });
        const std::uint32_t low = bucketAt(rank, [high](Counts& counts, std::uint32_t key) {
            if (key >> 16 == high) {
                ++counts[key & 0xFFFF];
            }
        });
        return valueOf(high << 16 | low);
    }

private:
    using Counts = std::vector<std::uint32_t>;

    /// The bucket that holds the cell of `rank`, which becomes that cell's rank within the bucket.
    template <class Count>
    std::uint32_t bucketAt(std::int64_t& rank, const Count& count) const {
        const std::vector<Counts> parts =
            forEachRun(Counts(1 << 16), [&](Counts& counts, Frame row, Segment columns) {
                for (const float value : valuesOf(row, columns)) {
                    count(counts, keyOf(value));
                }
            });
        for (std::uint32_t bucket = 0;; ++bucket) {
            std::int64_t inside = 0;
            for (const Counts& counts : parts) {
                inside += counts[bucket];
            }
            if (rank < inside) {
                return bucket;
            }
            rank -= inside;
        }
    }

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
    const float greatest = cells.greatest();

    task.report("Thresholding", 0.5);
    const Frame frames = enhanced.matrix.rows();
    const auto penalty = static_cast<float>(parameters.penalty);
    Similarity result{enhanced.axis,   largeGrid(frames, frames, penalty, task),
                      enhanced.shifts, enhanced.bins,
                      enhanced.silent, enhanced.columnMeans};
    // Where all that stays is equal, as with exact copies, it is all as good as can be.
    const bool spread = greatest - least > 1e-6F;
    const float zero = spread ? least : least - 1;
    const float range = spread ? greatest - least : 1;
    cells.forEachRun(std::monostate(), [&](std::monostate, Frame row, Segment columns) {
        std::ranges::transform(cells.valuesOf(row, columns), &result.matrix(row, columns.first),
                               [=](float value) {
                                   const float scaled = std::min((value - zero) / range, 1.0F);
                                   return value >= least ? scaled : penalty;
                               });
    });
    for (Frame frame = 0; frame < frames; ++frame) {
        result.matrix(frame, frame) = 1;
    }
    return result;
}

}  // namespace refrain
