#include "engine/fitness/tile_kernel.h"

#include <bit>
#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fitness/tile_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "engine/fitness/mask_bits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using Profile = TileKernel::Profile;
using State = TileKernel::State;

constexpr int kWidest = 2 * kTileSide;  // Lanes in a vector, at most.
constexpr int kWord = 64;               // Columns in a word of the mask.
constexpr int kRowsPerCheck = 256;
constexpr int kReserved = 3 * kTileSide;  // Profiles for the cells in which paths begin, in three rows.
constexpr int kLeastAllowance = 48;
/// No family gains as much as its negative in fixed point, so a score that sank to this never recovers.
constexpr std::int32_t kLost = -(1 << 30);
constexpr std::int32_t kOneRow = 1 << 16;  // In a tally.
constexpr std::int32_t kOneCell = 1 + kOneRow;

/// For `Count` lanes: all, or those of the first of the tile's last frames.
template <int Count>
using Tag = hn::CappedTag<std::int32_t, std::min(Count, kWidest)>;

/// A constant on most processors. With Arm's SVE it is known only when the program runs.
template <int Count>
HWY_INLINE int laneCount() {
    return static_cast<int>(hn::Lanes(Tag<Count>()));
}

/// For each of the tile's first frames, all bits set in the lanes that begin there.
alignas(64) constexpr auto kBeginning = [] {
    std::array<std::array<std::int32_t, kWidest>, kTileSide> masks{};
    for (int first = 0; first < kTileSide; ++first) {
        masks[first][first] = masks[first][first + kTileSide] = -1;
    }
    return masks;
}();
alignas(64) constexpr std::array<std::int32_t, kTileSide> kBitOfLane{1, 2, 4, 8, 16, 32, 64, 128};

/// A row of the accumulated score matrix, from column -2 on. A lane's sums are the cell's plus the profile's.
struct Row {
    std::int32_t* score;  ///< That of the best lane, so no score of a profile is positive.
    std::int32_t* tally;
    std::int32_t* profile;
};

/// The cell from which a step leads.
struct Origin {
    const Profile* profile;
    std::int32_t behind;  ///< Its score less that of the best origin.
    std::int32_t tally;   ///< With the step.
};

template <class Visit>
HWY_INLINE void forEachBit(std::uint64_t bits, const Visit& visit) {
    for (; bits != 0; bits &= bits - 1) {
        visit(std::countr_zero(bits));
    }
}

/// One run of the recursion down the rows.
template <bool Warps>
class Sweep {
public:
    Sweep(State& state, Tile tile, const CellMask& viable)
        : state_(state),
          viable_(viable),
          columns_(tile.range(state.ssm.rows()).columns()),
          exits_((tile.last - tile.first) * kTileSide) {
        const std::size_t stride = kWord * viable.row(0).size() + kTileSide;
        state.rows.assign(9 * stride + kTileSide, 0);
        std::int32_t* next = &state.rows[2 * kTileSide] -
                             reinterpret_cast<std::uintptr_t>(state.rows.data()) / sizeof(*next) % kTileSide;
        for (Row* row : {&row_, &above_, &twoAbove_}) {
            *row = {next, next + stride, next + 2 * stride};
            std::fill_n(next - 2, exits_ + kTileSide + 2, kLost);
            next += 3 * stride;
        }
        std::ranges::fill(state.neededAt, -1);
        state.elevator = {};
        state.bestElevator = {};
    }

    /// The optimal family of each lane: equation (8).
    HWY_INLINE Profile run(const Task& task) {
        // Until a path has ended, the elevator is 0 in every lane, and so the last frame makes no difference.
        Frame n = 0;
        for (; n < state_.ssm.rows() && exitsIn(n) == 0; ++n) {
            advance<kTileSide>(n, task);
        }
        collect(n, [](Profile& profile) {
            for (int lane = kTileSide; lane < kTileSegments; lane += kTileSide) {
                std::copy_n(profile.score.begin(), kTileSide, &profile.score[lane]);
                std::copy_n(profile.tally.begin(), kTileSide, &profile.tally[lane]);
            }
        });
        for (; n < state_.ssm.rows(); ++n) {
            advance<kTileSegments>(n, task);
        }
        return state_.elevator;
    }

private:
    [[nodiscard]] HWY_INLINE std::uint64_t exitsIn(Frame n) const {
        return viable_.row(n)[exits_ / kWord] >> exits_ % kWord;
    }

    /// Frees all profiles but those of the two rows above `n`, and calls `visit` for each of those.
    template <class Visit>
    HWY_INLINE void collect(Frame n, const Visit& visit) {
        collectedAt_ = n;
        nextFree_ = kReserved;
        allowance_ = kLeastAllowance;
        for (int back = 1; back <= std::min(n, 2); ++back) {
            const std::int32_t* profiles = (back == 1 ? above_ : twoAbove_).profile;
            for (int first = 0; const std::uint64_t word : viable_.row(n - back)) {
                forEachBit(word, [&](int bit) {
                    const std::int32_t index = profiles[first + bit];
                    if (std::exchange(state_.neededAt[index], n) != n) {
                        visit(state_.profiles[index]);
                        ++allowance_;
                    }
                });
                first += kWord;
            }
        }
    }

    HWY_INLINE int freeProfile() {
        const int size = static_cast<int>(state_.neededAt.size());
        while (nextFree_ < size && state_.neededAt[nextFree_] == collectedAt_) {
            ++nextFree_;
        }
        if (HWY_UNLIKELY(nextFree_ == size)) {
            state_.profiles.resize(2 * state_.neededAt.size());
            state_.neededAt.resize(state_.profiles.size(), -1);
        }
        --allowance_;
        return nextFree_++;
    }

    /// The scores of row `n`, readable in whole vectors.
    HWY_INLINE const float* scoresOf(Frame n) {
        const float* scores = &state_.ssm(n, columns_.first);
        if (std::to_address(state_.ssm.cells().end()) - scores >= exits_ + kTileSide) {
            return scores;
        }
        state_.spare.assign(scores, scores + columns_.length());
        state_.spare.resize(exits_ + kTileSide);
        return state_.spare.data();
    }

    /// Equation (5) for the best lane of the cells from column `first` on that have a bit in `viable`. Each
    /// takes the profile of its best origin. Returns a bit for each cell that has an origin with another.
    HWY_INLINE std::uint64_t stepTogether(const float* scores, int first, std::uint64_t viable) {
        const Tag<kTileSide> tag;
        const hn::RebindToFloat<decltype(tag)> real;
        const auto lost = hn::Set(tag, kLost);
        std::uint64_t mixed = 0;
        for (int lane = 0; lane < kTileSide; lane += laneCount<kTileSide>()) {
            const int m = first + lane;
            auto score = hn::LoadU(tag, above_.score + m - 1);
            auto tally = hn::LoadU(tag, above_.tally + m - 1);
            auto profile = hn::LoadU(tag, above_.profile + m - 1);
            auto differs = hn::FirstN(tag, 0);
            const auto offer = [&](const Row& row, int column, std::int32_t extra) HWY_ATTR {
                const auto itsScore = hn::LoadU(tag, row.score + column);
                const auto itsProfile = hn::LoadU(tag, row.profile + column);
                const auto wins = hn::Gt(itsScore, score);
                differs = hn::Or(
                    differs, hn::AndNot(hn::Eq(itsProfile, profile), hn::Gt(hn::Min(itsScore, score), lost)));
                score = hn::Max(score, itsScore);
                tally = hn::IfThenElse(wins, hn::Add(hn::LoadU(tag, row.tally + column), hn::Set(tag, extra)),
                                       tally);
                profile = hn::IfThenElse(wins, itsProfile, profile);
            };
            if constexpr (Warps) {
                offer(twoAbove_, m - 1, kOneRow);
                offer(above_, m - 2, 0);
            }
            if (first == 0) {
                score = hn::Max(score, hn::Load(tag, &state_.bestElevator[lane]));
            }
            const auto gain =
                hn::NearestInt(hn::Max(hn::Mul(hn::LoadU(real, scores + m), hn::Set(real, state_.scale)),
                                       hn::Set(real, static_cast<float>(kLost))));
            const auto counts =
                hn::And(hn::Gt(score, lost), hn::TestBit(hn::Set(tag, static_cast<std::int32_t>(viable)),
                                                         hn::Load(tag, &kBitOfLane[lane])));
            hn::Store(hn::IfThenElse(counts, hn::Max(hn::Add(score, gain), lost), lost), tag, row_.score + m);
            hn::Store(hn::Add(tally, hn::Set(tag, kOneCell)), tag, row_.tally + m);
            hn::Store(profile, tag, row_.profile + m);
            mixed |= bitsOf(tag, differs) << lane;
        }
        return mixed & viable;
    }

    /// The scores of the cells from which the steps (1,1), (2,1) and (1,2) lead to column `m`. Among
    /// equals, the first wins.
    [[nodiscard]] HWY_INLINE std::array<std::int32_t, 3> originScores(int m) const {
        return {above_.score[m - 1], Warps ? twoAbove_.score[m - 1] : kLost,
                Warps ? above_.score[m - 2] : kLost};
    }

    /// Whether the best origin of the cell in column `m` wins in every lane.
    template <int Count>
    [[nodiscard]] HWY_INLINE bool hasOneOrigin(int m) const {
        const Tag<Count> tag;
        const auto [diagonal, twoRows, twoColumns] = originScores(m);
        const std::int32_t best = std::max({diagonal, twoRows, twoColumns});
        // The two others. One that comes before the best wins a tie.
        const bool isFirst = diagonal == best;
        const bool isLast = std::max(diagonal, twoRows) < best;
        const std::int32_t* own = state_.profiles[row_.profile[m]].score.data();
        const std::int32_t* early =
            state_.profiles[(isFirst ? twoAbove_ : above_).profile[m - 1]].score.data();
        const std::int32_t* late =
            state_.profiles[isLast ? twoAbove_.profile[m - 1] : above_.profile[m - 2]].score.data();
        const auto earlyBehind = hn::Set(tag, std::max((isFirst ? twoRows : diagonal + 1) - best, kLost));
        const auto lateBehind = hn::Set(tag, std::max((isLast ? twoRows + 1 : twoColumns) - best, kLost));
        auto beaten = hn::FirstN(tag, 0);
        HWY_UNROLL(8)
        for (int lane = 0; lane < Count; lane += laneCount<Count>()) {
            const auto rival = hn::Max(hn::Add(hn::Load(tag, early + lane), earlyBehind),
                                       hn::Add(hn::Load(tag, late + lane), lateBehind));
            beaten = hn::Or(beaten, hn::Gt(rival, hn::Load(tag, own + lane)));
        }
        return hn::AllFalse(tag, beaten);
    }

    /// Equation (5) lane by lane, which gives the cell in column `m` the new profile `index`. Where lanes
    /// `Begin` there, also (7).
    template <int Count, bool Begin>
    HWY_INLINE void stepApart(int m, int index) {
        const Tag<Count> tag;
        const std::array scores = originScores(m);
        const std::int32_t best =
            std::max({scores[0], scores[1], scores[2], Begin ? state_.bestElevator[m] : kLost});
        const auto origin = [&](int which, const Row& row, int column) {
            return Origin{&state_.profiles[row.profile[column]], std::max(scores[which] - best, kLost),
                          row.tally[column] + (which == 1 ? kOneRow : 0)};
        };
        const std::array origins{origin(0, above_, m - 1), origin(1, twoAbove_, m - 1),
                                 origin(2, above_, m - 2)};
        Profile& made = state_.profiles[index];
        HWY_UNROLL(8)
        for (int lane = 0; lane < Count; lane += laneCount<Count>()) {
            const auto scoreOf = [&](const Origin& from) HWY_ATTR {
                return hn::Add(hn::Load(tag, &from.profile->score[lane]), hn::Set(tag, from.behind));
            };
            const auto tallyOf = [&](const Origin& from) HWY_ATTR {
                return hn::Add(hn::Load(tag, &from.profile->tally[lane]), hn::Set(tag, from.tally));
            };
            auto score = scoreOf(origins[0]);
            auto tally = tallyOf(origins[0]);
            for (int other = 1; Warps && other < 3; ++other) {
                const auto its = scoreOf(origins[other]);
                tally = hn::IfThenElse(hn::Gt(its, score), tallyOf(origins[other]), tally);
                score = hn::Max(score, its);
            }
            score = hn::Max(score, hn::Set(tag, kLost));
            if constexpr (Begin) {
                const auto begins = hn::Load(tag, &kBeginning[m][lane % kTileSide]);
                score = hn::IfVecThenElse(
                    begins, hn::Sub(hn::Load(tag, &state_.elevator.score[lane]), hn::Set(tag, best)), score);
                tally = hn::IfVecThenElse(begins, hn::Load(tag, &state_.elevator.tally[lane]), tally);
            }
            hn::Store(score, tag, &made.score[lane]);
            hn::Store(tally, tag, &made.tally[lane]);
        }
        row_.profile[m] = index;
        row_.tally[m] = kOneCell;
    }

    /// Equation (6) for the lanes of one of the tile's last frames. The elevator wins a tie.
    HWY_INLINE void endPaths(int last) {
        const Tag<kTileSide> tag;
        const int m = exits_ + last;
        const Profile& profile = state_.profiles[row_.profile[m]];
        for (int first = 0; first < kTileSide; first += laneCount<kTileSide>()) {
            const int lane = last * kTileSide + first;
            const auto score = hn::Add(hn::Load(tag, &profile.score[lane]), hn::Set(tag, row_.score[m]));
            const auto tally = hn::Add(hn::Load(tag, &profile.tally[lane]), hn::Set(tag, row_.tally[m]));
            const auto held = hn::Load(tag, &state_.elevator.score[lane]);
            hn::Store(hn::IfThenElse(hn::Gt(score, held), tally, hn::Load(tag, &state_.elevator.tally[lane])),
                      tag, &state_.elevator.tally[lane]);
            hn::Store(hn::Max(score, held), tag, &state_.elevator.score[lane]);
            hn::Store(hn::Max(score, hn::Load(tag, &state_.bestElevator[first])), tag,
                      &state_.bestElevator[first]);
        }
    }

    /// The cells of row `n` from column `first` on that have a bit in `viable`.
    template <int Count>
    HWY_INLINE void step(Frame n, int first, std::uint64_t viable) {
        constexpr std::uint64_t kGroup = (1U << kTileSide) - 1;
        const float* scores = scoresOf(n);
        std::uint64_t mixed = 0;
        for (std::uint64_t left = viable; left != 0;) {
            const int shift = std::countr_zero(left) & -kTileSide;
            mixed |= stepTogether(scores, first + shift, left >> shift & kGroup) << shift;
            left &= ~(kGroup << shift);
        }
        if (first == 0) {
            // No later column takes over the profile of a cell that is more than a step before it.
            forEachBit(viable & kGroup, [&](int m) HWY_ATTR {
                stepApart<Count, true>(m, m < kTileSide - 2 ? n % 3 * kTileSide + m : freeProfile());
            });
            mixed &= ~kGroup;
        }
        // Two loops, because the processor cannot predict the first one's answers.
        forEachBit(mixed, [&](int bit)
                              HWY_ATTR { mixed ^= std::uint64_t{hasOneOrigin<Count>(first + bit)} << bit; });
        forEachBit(mixed, [&](int bit) HWY_ATTR { stepApart<Count, false>(first + bit, freeProfile()); });
    }

    template <int Count>
    HWY_INLINE void advance(Frame n, const Task& task) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        if (allowance_ <= 0) {
            collect(n, [](const Profile&) {});
        }
        const std::uint64_t* stale = viable_.row(std::max(0, n - 3)).data();
        for (int first = 0; const std::uint64_t word : viable_.row(n)) {
            if (*stale++ != 0) {
                const Tag<kWord> tag;
                std::int32_t* const cleared = row_.score + first;
                HWY_UNROLL(8)
                for (int m = 0; m < kWord; m += laneCount<kWord>()) {
                    hn::StoreU(hn::Set(tag, kLost), tag, cleared + m);
                }
            }
            if (word != 0) {
                step<Count>(n, first, word);
            }
            first += kWord;
        }
        forEachBit(exitsIn(n), [&](int last) HWY_ATTR { endPaths(last); });
        std::swap(twoAbove_, above_);
        std::swap(above_, row_);
    }

    State& state_;
    const CellMask& viable_;
    Segment columns_;
    int exits_;  ///< The first column in which paths end.
    Row row_{};
    Row above_{};
    Row twoAbove_{};
    Frame collectedAt_ = 0;
    int nextFree_ = 0;
    int allowance_ =
        0;  ///< Profiles to make before the next collection. Few, so that they stay in the cache.
};

}  // namespace

HWY_FLATTEN Profile sweep(State& state, Tile tile, const CellMask& viable, const Task& task) {
    return state.steps == Steps::Warping ? Sweep<true>(state, tile, viable).run(task)
                                         : Sweep<false>(state, tile, viable).run(task);
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(sweep);

TileKernel::TileKernel(const SimilarityMatrix& ssm, float ceiling, Steps steps)
    : state_{.ssm = ssm,
             .steps = steps,
             // A power of two, so that 1 and the usual penalties are exact.
             .scale = std::ldexp(
                 1.0F, std::min(100, 29 - std::ilogb(static_cast<float>(ssm.rows() + 1) * ceiling))),
             .profiles = std::vector<Profile>(HWY_NAMESPACE::kReserved),
             .neededAt = std::vector<Frame>(HWY_NAMESPACE::kReserved)} {}

TileSums TileKernel::sums(Tile tile, const CellMask& viable, const Task& task) {
    const Profile best = HWY_DYNAMIC_DISPATCH(sweep)(state_, tile, viable, task);
    TileSums sums;
    for (int lane = 0; lane < kTileSegments; ++lane) {
        sums.score[lane] = static_cast<float>(best.score[lane]) / state_.scale;
        sums.cells[lane] = static_cast<std::uint16_t>(best.tally[lane] % HWY_NAMESPACE::kOneRow);
        sums.coverage[lane] = static_cast<std::uint16_t>(best.tally[lane] / HWY_NAMESPACE::kOneRow);
    }
    return sums;
}

}  // namespace refrain
#endif
