#include "engine/fitness/score_bounds.h"

#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fitness/score_bounds.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

constexpr int kWidest = 16;  // Floats in a vector, at most.
constexpr int kRowsPerCheck = 256;
constexpr float kImpossible = -std::numeric_limits<float>::infinity();

using Tag = hn::CappedTag<float, kWidest>;
constexpr Tag kTag;

/// A constant on most processors. With Arm's SVE it is known only when the program runs.
HWY_INLINE int laneCount() { return static_cast<int>(hn::Lanes(kTag)); }

/// Where in a row paths begin and end. Both passes must agree on it.
struct RowLayout {
    std::ptrdiff_t stride;
    int width;
    int entries;
    int exitsFrom;  ///< The start of the first vector that holds an exit.
    const float* entryBias;
    const float* exitBias;
};

HWY_INLINE RowLayout layoutOf(const ScoreBounds::State& state) {
    const int width = state.range.columns().length();
    const int exitsFrom = (width - state.range.lasts.length()) / laneCount() * laneCount();
    return {state.stride,      width, state.range.firsts.length(), exitsFrom, state.entries.data(),
            state.exits.data()};
}

/// A row of the range's columns, readable up to the stride. What lies past the range never counts.
HWY_INLINE const float* scoresOf(ScoreBounds::State& state, Frame row) {
    const Segment columns = state.range.columns();
    const float* scores = &(*state.ssm)(row, columns.first);
    if (std::to_address(state.ssm->cells().end()) - scores >= state.stride) {
        return scores;
    }
    std::copy_n(scores, columns.length(), state.spare.begin());
    return state.spare.data();
}

/// The best of the cells one step away: `near` is the next row and `far` the one after it, and columns go on
/// in the direction `Onward`.
template <bool Warps, int Onward>
HWY_INLINE hn::Vec<Tag> bestStep(const float* near, const float* far) {
    const auto diagonal = hn::LoadU(kTag, near + Onward);
    if constexpr (Warps) {
        return hn::Max(hn::Max(diagonal, hn::LoadU(kTag, far + Onward)), hn::LoadU(kTag, near + 2 * Onward));
    }
    return diagonal;
}

template <bool Warps>
float runBackward(ScoreBounds::State& state, const Task& task) {
    const auto [stride, width, entries, exitsFrom, entryBias, exitBias] = layoutOf(state);
    const auto impossible = hn::Set(kTag, kImpossible);
    auto best = hn::Zero(kTag);
    auto elevator = hn::Zero(kTag);
    for (Frame n = state.ssm->rows() - 1; n >= 0; --n) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        const float* scores = scoresOf(state, n);
        float* row = state.suffixes + n * stride;
        int m = 0;
        for (; m < exitsFrom; m += laneCount()) {
            const auto score = hn::LoadU(kTag, scores + m);
            const auto rest = bestStep<Warps, 1>(row + stride + m, row + 2 * stride + m);
            hn::Store(hn::Add(score, rest), kTag, row + m);
        }
        for (; m < width; m += laneCount()) {
            const auto score = hn::LoadU(kTag, scores + m);
            const auto rest = hn::Max(bestStep<Warps, 1>(row + stride + m, row + 2 * stride + m),
                                      hn::Add(elevator, hn::LoadU(kTag, exitBias + m)));
            hn::Store(hn::Add(score, rest), kTag, row + m);
        }
        hn::Store(impossible, kTag, row + m);
        row[m + 1] = kImpossible;
        for (m = 0; m < entries; m += laneCount()) {
            best = hn::Max(best, hn::Add(hn::Load(kTag, row + m), hn::LoadU(kTag, entryBias + m)));
        }
        if (state.chain == Chain::Families) {
            elevator = hn::MaxOfLanes(kTag, best);
        }
    }
    return hn::GetLane(hn::MaxOfLanes(kTag, best));
}

HWY_INLINE std::uint64_t bitsOf(hn::Mask<Tag> mask) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(kTag, mask, bytes.data());
    return hn::MaxLanes(kTag) > 8 ? bytes[0] | bytes[1] << 8 : bytes[0];
}

template <bool Warps>
void runForward(ScoreBounds::State& state, float least, CellMask& mask, const Task& task) {
    const auto [stride, width, entries, exitsFrom, entryBias, exitBias] = layoutOf(state);
    state.rows.assign(3 * stride + 2 * kWidest, kImpossible);
    float* row =
        state.rows.data() + 2 * kWidest - reinterpret_cast<std::uintptr_t>(state.rows.data()) / 4 % kWidest;
    float* above = row + stride;
    float* twoAbove = above + stride;
    const auto threshold = hn::Set(kTag, least);
    auto best = hn::Zero(kTag);
    auto elevator = hn::Zero(kTag);
    for (Frame n = 0; n < state.ssm->rows(); ++n) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        const float* scores = scoresOf(state, n);
        const float* suffixes = state.suffixes + n * stride;
        std::uint64_t* words = mask.row(n);
        for (int from = 0; from < width; from += 64) {
            std::uint64_t word = 0;
            for (int m = from; m < std::min(from + 64, width); m += laneCount()) {
                auto prefix = bestStep<Warps, -1>(above + m, twoAbove + m);
                if (m < entries) {
                    prefix = hn::Max(prefix, hn::Add(elevator, hn::LoadU(kTag, entryBias + m)));
                }
                hn::Store(hn::Add(prefix, hn::LoadU(kTag, scores + m)), kTag, row + m);
                word |= bitsOf(hn::Ge(hn::Add(prefix, hn::Load(kTag, suffixes + m)), threshold))
                        << (m - from);
            }
            *words++ = word;
        }
        if (state.chain == Chain::Families) {
            for (int m = exitsFrom; m < width; m += laneCount()) {
                best = hn::Max(best, hn::Add(hn::Load(kTag, row + m), hn::LoadU(kTag, exitBias + m)));
            }
            elevator = hn::MaxOfLanes(kTag, best);
        }
        std::swap(twoAbove, above);
        std::swap(above, row);
    }
}

}  // namespace

float backward(ScoreBounds::State& state, const Task& task) {
    return state.steps == Steps::Warping ? runBackward<true>(state, task) : runBackward<false>(state, task);
}

void forward(ScoreBounds::State& state, float least, CellMask& mask, const Task& task) {
    (state.steps == Steps::Warping ? runForward<true> : runForward<false>)(state, least, mask, task);
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

using HWY_NAMESPACE::kImpossible;
using HWY_NAMESPACE::kWidest;

HWY_EXPORT(backward);
HWY_EXPORT(forward);

float ScoreBounds::compute(const SimilarityMatrix& ssm, SegmentRange range, Steps steps, Chain chain,
                           float credit, const Task& task) {
    const int width = range.columns().length();
    const int stride = (width + kWidest - 1) / kWidest * kWidest + kWidest;
    const std::size_t cells = static_cast<std::size_t>(ssm.rows() + 2) * stride;
    if (capacity_ < cells + kWidest) {
        storage_.reset();
        capacity_ = 0;
        // With room for wider neighbours, since fresh pages cost more than the pass itself.
        const std::size_t roomy = cells + cells / 4 + kWidest;
        storage_ = std::make_unique_for_overwrite<float[]>(roomy);
        capacity_ = roomy;
    }
    void* aligned = storage_.get();
    std::size_t space = capacity_ * sizeof(float);
    state_.suffixes =
        static_cast<float*>(std::align(kWidest * sizeof(float), cells * sizeof(float), aligned, space));
    std::fill_n(state_.suffixes + cells - 2 * stride, 2 * stride, kImpossible);

    state_.ssm = &ssm;
    state_.range = range;
    state_.steps = steps;
    state_.chain = chain;
    state_.stride = stride;
    state_.spare.assign(stride, 0);
    state_.entries.assign(stride, kImpossible);
    for (int skipped = 0; skipped < range.firsts.length(); ++skipped) {
        state_.entries[skipped] = credit * static_cast<float>(skipped);
    }
    state_.exits.assign(stride, kImpossible);
    for (int skipped = 0; skipped < range.lasts.length(); ++skipped) {
        state_.exits[width - 1 - skipped] = credit * static_cast<float>(skipped);
    }
    return HWY_DYNAMIC_DISPATCH(backward)(state_, task);
}

void ScoreBounds::markReaching(float score, float ceiling, CellMask& mask, const Task& task) {
    // A family adds at most one cell a row, and each sum of one that matters stays within rows × ceiling.
    const auto rows = static_cast<float>(state_.ssm->rows());
    const float rounding = rows * rows * ceiling * 2 * std::numeric_limits<float>::epsilon();
    mask.resize(state_.ssm->rows(), state_.range.columns().length());
    HWY_DYNAMIC_DISPATCH(forward)(state_, score - rounding, mask, task);
}

}  // namespace refrain
#endif
