#include "engine/fitness/score_bounds.h"

#include <bit>
#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fitness/score_bounds.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "engine/fitness/mask_bits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

constexpr int kWidest = 32;  // Scores in a vector, at most.
constexpr int kRowsPerCheck = 256;

template <class Score>
using Tag = hn::CappedTag<Score, kWidest>;

/// In 16 bits it can recover, which only loosens a bound that lies far below zero.
template <class Score>
constexpr Score kImpossible = std::is_integral_v<Score> ? std::numeric_limits<Score>::lowest()
                                                        : -std::numeric_limits<Score>::infinity();

template <class Vector>
HWY_INLINE Vector plus(Vector a, Vector b) {
    if constexpr (std::is_integral_v<hn::TFromV<Vector>>) {
        return hn::SaturatedAdd(a, b);
    } else {
        return hn::Add(a, b);
    }
}

/// A row of the range's columns, readable up to the stride. What lies past the range never counts.
template <class Score>
HWY_INLINE const Score* scoresOf(BoundsState<Score>& state, Frame row) {
    const std::size_t place = static_cast<std::size_t>(row) * state.rows + state.range.firsts.first;
    if (place + state.stride <= state.matrix.size()) {
        return &state.matrix[place];
    }
    std::copy_n(&state.matrix[place], state.range.columns().length(), state.spare.begin());
    return state.spare.data();
}

/// The best of the cells one step away: `near` is the next row and `far` the one after it, and columns go on
/// in the direction `Onward`.
template <bool Warps, int Onward, class Score>
HWY_INLINE auto bestStep(const Score* near, const Score* far) {
    const Tag<Score> tag;
    const auto diagonal = hn::LoadU(tag, near + Onward);
    if constexpr (Warps) {
        return hn::Max(hn::Max(diagonal, hn::LoadU(tag, far + Onward)), hn::LoadU(tag, near + 2 * Onward));
    } else {
        return diagonal;
    }
}

/// Where in a row paths begin and end. Both passes must agree on it.
template <class Score>
struct RowLayout {
    explicit RowLayout(const BoundsState<Score>& state)
        : width(state.range.columns().length()),
          entries(state.range.firsts.length()),
          exitsFrom((width - state.range.lasts.length()) / lanes * lanes),
          stride(state.stride),
          entryBias(state.entries.data()),
          exitBias(state.exits.data()) {}

    /// A constant on most processors. With Arm's SVE it is known only when the program runs.
    int lanes = static_cast<int>(hn::Lanes(Tag<Score>()));
    int width;
    int entries;
    int exitsFrom;  ///< The start of the first vector that holds an exit.
    std::ptrdiff_t stride;
    const Score* entryBias;
    const Score* exitBias;
};

constexpr int kLeastMargin = 4;  // Columns by which a band moves in two rows.

/// The columns of row `n` that a whole path can pass through, as a step covers at most two. The first is a
/// multiple of `lanes` and of kLeastMargin.
HWY_INLINE Segment bandOf(SegmentRange range, Frame rows, Frame n, int lanes) {
    const auto [firsts, lasts] = range;
    const int from = std::max(0, lasts.first - firsts.first - 2 * (rows - 1 - n));
    return {from & -std::max(lanes, kLeastMargin), std::min(lasts.last, firsts.last + 2 * n) - firsts.first};
}

template <bool Warps, class Score>
float runBackward(BoundsState<Score>& state, const Task& task) {
    const Tag<Score> tag;
    const auto [lanes, width, entries, exitsFrom, stride, entryBias, exitBias] = RowLayout(state);
    const SegmentRange range = state.range;
    const Frame rows = state.rows;
    const bool chained = state.chain == Chain::Families;
    auto best = hn::Zero(tag);
    auto elevator = hn::Zero(tag);
    for (Frame n = rows - 1; n >= 0; --n) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        const Score* scores = scoresOf(state, n);
        Score* row = state.suffixes + n * stride;
        const Segment band = bandOf(range, rows, n, lanes);
        for (int left = band.first - std::max(lanes, kLeastMargin); left >= 0 && left < band.first;
             left += lanes) {
            hn::Store(hn::Set(tag, kImpossible<Score>), tag, row + left);
        }
        std::ptrdiff_t m = band.first;
        for (; m < std::min(exitsFrom, band.last + 1); m += lanes) {
            const auto rest = bestStep<Warps, 1>(row + stride + m, row + 2 * stride + m);
            hn::Store(plus(hn::LoadU(tag, scores + m), rest), tag, row + m);
        }
        for (; m <= band.last; m += lanes) {
            const auto rest = hn::Max(bestStep<Warps, 1>(row + stride + m, row + 2 * stride + m),
                                      plus(elevator, hn::LoadU(tag, exitBias + m)));
            hn::Store(plus(hn::LoadU(tag, scores + m), rest), tag, row + m);
        }
        row[m] = row[m + 1] = kImpossible<Score>;
        for (m = band.first; m < entries; m += lanes) {
            best = hn::Max(best, plus(hn::Load(tag, row + m), hn::LoadU(tag, entryBias + m)));
        }
        if (chained) {
            elevator = hn::MaxOfLanes(tag, best);
        }
    }
    return static_cast<float>(hn::GetLane(hn::MaxOfLanes(tag, best))) / state.scale;
}

template <bool Warps, class Score>
void runForward(BoundsState<Score>& state, Score below, CellMask& mask, const Task& task) {
    const Tag<Score> tag;
    const auto [lanes, width, entries, exitsFrom, stride, entryBias, exitBias] = RowLayout(state);
    const SegmentRange range = state.range;
    const Frame rows = state.rows;
    const bool chained = state.chain == Chain::Families;
    state.latest.assign(3 * stride + 2 * kWidest, kImpossible<Score>);
    Score* row = state.latest.data() + 2 * kWidest -
                 reinterpret_cast<std::uintptr_t>(state.latest.data()) / sizeof(Score) % kWidest;
    Score* above = row + stride;
    Score* twoAbove = above + stride;
    const auto threshold = hn::Set(tag, below);
    auto best = hn::Zero(tag);
    auto elevator = hn::Zero(tag);
    for (Frame n = 0; n < rows; ++n) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        const Score* scores = scoresOf(state, n);
        const Score* suffixes = state.suffixes + n * stride;
        std::uint64_t* words = mask.row(n);
        const Segment band = bandOf(range, rows, n, lanes);
        const auto advance = [&](std::size_t m, auto prefix) HWY_ATTR {
            hn::Store(plus(prefix, hn::LoadU(tag, scores + m)), tag, row + m);
            const auto reaches = hn::Gt(plus(prefix, hn::Load(tag, suffixes + m)), threshold);
            if (lanes >= 8 && std::endian::native == std::endian::little) {
                hn::StoreMaskBits(tag, reaches, reinterpret_cast<std::uint8_t*>(words) + m / 8);
            } else {
                words[m / 64] |= bitsOf(tag, reaches) << m % 64;
            }
        };
        std::ptrdiff_t m = band.first;
        for (; m < entries; m += lanes) {
            advance(m, hn::Max(bestStep<Warps, -1>(above + m, twoAbove + m),
                               plus(elevator, hn::LoadU(tag, entryBias + m))));
        }
        for (; m <= band.last; m += lanes) {
            advance(m, bestStep<Warps, -1>(above + m, twoAbove + m));
        }
        const auto last = static_cast<unsigned>(band.last);
        words[last / 64] &= ~std::uint64_t{0} >> (63 - last % 64);
        if (chained) {
            for (m = exitsFrom; m < width; m += lanes) {
                best = hn::Max(best, plus(hn::Load(tag, row + m), hn::LoadU(tag, exitBias + m)));
            }
            elevator = hn::MaxOfLanes(tag, best);
        }
        std::swap(twoAbove, above);
        std::swap(above, row);
    }
}

template <class Score>
Score roundedUp(float value) {
    if constexpr (std::is_integral_v<Score>) {
        constexpr std::numeric_limits<Score> kLimits;
        return static_cast<Score>(std::ceil(std::clamp<float>(value, kLimits.lowest(), kLimits.max())));
    } else {
        return value;
    }
}

template <class Score>
void prepare(BoundsState<Score>& state, float credit) {
    const int width = state.range.columns().length();
    const int stride = state.stride = (width + 2 + kWidest - 1) / kWidest * kWidest + kWidest;
    const std::size_t cells = static_cast<std::size_t>(state.rows + 2) * stride;
    if (state.capacity < cells + kWidest) {
        state.storage.reset();
        state.capacity = 0;
        // With room for wider neighbours, since fresh pages cost more than the pass itself.
        const std::size_t roomy = cells + cells / 4 + kWidest;
        state.storage = std::make_unique_for_overwrite<Score[]>(roomy);
        state.capacity = roomy;
    }
    void* aligned = state.storage.get();
    std::size_t space = state.capacity * sizeof(Score);
    state.suffixes =
        static_cast<Score*>(std::align(kWidest * sizeof(Score), cells * sizeof(Score), aligned, space));
    std::fill_n(state.suffixes + cells - 2 * stride, 2 * stride, kImpossible<Score>);
    state.spare.assign(stride, 0);
    state.entries.assign(stride, kImpossible<Score>);
    state.exits.assign(stride, kImpossible<Score>);
    const auto creditFor = [&](int columns) {
        return roundedUp<Score>(credit * static_cast<float>(columns) * state.scale);
    };
    for (int skipped = 0; skipped < state.range.firsts.length(); ++skipped) {
        state.entries[skipped] = creditFor(skipped);
    }
    for (int skipped = 0; skipped < state.range.lasts.length(); ++skipped) {
        state.exits[width - 1 - skipped] = creditFor(skipped);
    }
}

}  // namespace

using AnyState = std::variant<BoundsState<float>, BoundsState<std::int16_t>>;

void roundUp(std::span<const float> values, float scale, std::span<std::int16_t> rounded) {
    const hn::ScalableTag<float> tag;
    const hn::Rebind<std::int16_t, decltype(tag)> narrow;
    std::size_t index = 0;
    for (; index + hn::Lanes(tag) <= values.size(); index += hn::Lanes(tag)) {
        const auto scaled = hn::Ceil(hn::Mul(hn::LoadU(tag, &values[index]), hn::Set(tag, scale)));
        const auto whole = hn::NearestInt(hn::Max(scaled, hn::Set(tag, kImpossible<std::int16_t>)));
        hn::StoreU(hn::DemoteTo(narrow, whole), narrow, &rounded[index]);
    }
    for (; index < values.size(); ++index) {
        rounded[index] = roundedUp<std::int16_t>(values[index] * scale);
    }
}

float backward(AnyState& any, SegmentRange range, Chain chain, float credit, const Task& task) {
    const auto run = [&](auto& state) HWY_ATTR {
        state.range = range;
        state.chain = chain;
        prepare(state, credit);
        return state.steps == Steps::Warping ? runBackward<true>(state, task)
                                             : runBackward<false>(state, task);
    };
    return any.index() == 0 ? run(std::get<0>(any)) : run(std::get<1>(any));
}

void forward(AnyState& any, float below, CellMask& mask, const Task& task) {
    const auto run = [&]<class Score>(BoundsState<Score>& state) HWY_ATTR {
        const auto threshold = roundedUp<Score>(below * state.scale - (std::is_integral_v<Score> ? 1 : 0));
        mask.reset(state.rows, state.range.columns().length());
        state.steps == Steps::Warping ? runForward<true>(state, threshold, mask, task)
                                      : runForward<false>(state, threshold, mask, task);
    };
    any.index() == 0 ? run(std::get<0>(any)) : run(std::get<1>(any));
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(roundUp);
HWY_EXPORT(backward);
HWY_EXPORT(forward);

ScoreBounds::ScoreBounds(const SimilarityMatrix& ssm, float ceiling, Steps steps)
    : state_(BoundsState<float>{ssm.cells(), ssm.rows(), steps}) {
    constexpr Frame kMostRoundedRows = 800;
    const auto rows = static_cast<float>(ssm.rows());
    // A family adds at most one cell a row, and each sum of one that matters stays within rows × ceiling.
    rounding_ = rows * rows * ceiling * 2 * std::numeric_limits<float>::epsilon();
    // The ceiling becomes a whole number. One more is kept free in each row, for the rounding.
    const float scale =
        (std::floor(std::numeric_limits<std::int16_t>::max() / (rows + kMostCredit)) - 1) / ceiling;
    if (ssm.rows() > kMostRoundedRows || !std::isfinite(scale)) {
        return;
    }
    rounded_.resize(ssm.cells().size());
    HWY_DYNAMIC_DISPATCH(roundUp)(ssm.cells(), scale, rounded_);
    state_ = BoundsState<std::int16_t>{rounded_, ssm.rows(), steps, scale};
}

float ScoreBounds::compute(SegmentRange range, Chain chain, float credit, const Task& task) {
    return HWY_DYNAMIC_DISPATCH(backward)(state_, range, chain, credit, task);
}

void ScoreBounds::markReaching(float score, CellMask& mask, const Task& task) {
    HWY_DYNAMIC_DISPATCH(forward)(state_, score - rounding_, mask, task);
}

}  // namespace refrain
#endif
