#include "engine/fitness/tile_kernel.h"

#include <cmath>
#include <utility>

#include "engine/core/large_grid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fitness/tile_kernel.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "engine/fitness/mask_bits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using Block = TileKernel::Block;
using Checkpoint = TileKernel::Checkpoint;
using Lanes = TileKernel::Lanes;
using LaneSet = TileKernel::LaneSet;
using State = TileKernel::State;

constexpr int kRowsAhead = 4;
constexpr int kWidest = 2 * kTileSide;  // Lanes in a vector, at most.
/// No family gains as much as this in fixed point, so a score that sank to its negative never recovers.
constexpr std::int32_t kRange = 1 << 30;

/// For `Count` lanes: all, or those of the first of the tile's last frames.
template <int Count>
using Tag = hn::CappedTag<std::int32_t, std::min(Count, kWidest)>;

/// A constant on most processors. With Arm's SVE it is known only when the program runs.
template <int Count>
HWY_INLINE int laneCount() {
    return static_cast<int>(hn::Lanes(Tag<Count>()));
}

/// The lanes of the segments that begin with the tile's first frame 0.
constexpr LaneSet kFirstOfEach = 0x0101'0101'0101'0101;

/// For each of the tile's first frames, all bits set in the lanes that begin there.
alignas(64) constexpr auto kBeginning = [] {
    std::array<std::array<std::int32_t, kWidest>, kTileSide> masks{};
    for (int first = 0; first < kTileSide; ++first) {
        masks[first][first] = masks[first][first + kTileSide] = -1;
    }
    return masks;
}();

int exitsFrom(Tile tile) { return (tile.last - tile.first) * kTileSide; }

/// Lists the viable cells from `firstRow` on, until the block is full or the rows end.
HWY_INLINE void link(State& state, Frame firstRow) {
    const Tag<kTileSide> tag;
    const hn::RebindToFloat<decltype(tag)> real;
    const int lanes = laneCount<kTileSide>();
    Block& block = state.block;
    const SimilarityMatrix& ssm = state.ssm;
    const Segment columns = state.tile.range(ssm.rows()).columns();
    const int width = columns.length();
    const int lastRoom = static_cast<int>(block.column.size()) - width - kWidest;
    const auto scale = hn::Set(real, state.scale);
    const auto warping = hn::Set(tag, state.steps == Steps::Warping ? -1 : 0);
    const auto iota = hn::Iota(tag, 0);
    int* const rowStarts = &block.rowStarts[2];
    const std::array lists{block.column.data(), block.gain.data(), block.origins[0].data(),
                           block.origins[1].data(), block.origins[2].data()};

    // Each of the three rows has its columns from -2 on. A place before the row's start is of an older row.
    const int stride = width + 2 + kWidest;
    state.places.assign(3 * stride, 0);
    std::int32_t* row = &state.places[2];
    std::int32_t* above = row + stride;
    std::int32_t* twoAbove = above + stride;
    auto lowest = hn::Zero(tag);
    int next = 1;
    rowStarts[firstRow - 2] = rowStarts[firstRow - 1] = next;
    Frame n = std::max(0, firstRow - 2);
    for (; n < ssm.rows() && next <= lastRoom; ++n) {
        rowStarts[n] = next;
        const float* scores = &ssm(n, columns.first);
        if (std::to_address(ssm.cells().end()) - scores < stride) {
            state.spare.assign(scores, scores + width);
            state.spare.resize(stride);
            scores = state.spare.data();
        }
        // Paths run along diagonals, so this is about where those of a later row will be.
        const Frame ahead = n + 2 * kRowsAhead < ssm.rows() ? kRowsAhead : 0;
        const float* later = scores + static_cast<std::ptrdiff_t>(ahead) * (ssm.columns() + 1);
        const auto beforeAbove = hn::Set(tag, rowStarts[std::max(n, firstRow) - 1] - 1);
        const auto beforeTwoAbove = hn::Set(tag, rowStarts[std::max(n, firstRow) - 2] - 1);
        const auto fresh = [&](const std::int32_t* places, auto before) HWY_ATTR {
            const auto held = hn::LoadU(tag, places);
            return hn::IfThenElseZero(hn::Gt(held, before), held);
        };
        state.viable->forEachRun(n, lanes, [&](int m, int count) HWY_ATTR {
            const auto inRun = hn::Lt(iota, hn::Set(tag, count));
            const auto gain = hn::NearestInt(hn::Max(hn::Mul(hn::LoadU(real, scores + m), scale),
                                                     hn::Set(real, static_cast<float>(-kRange))));
            lowest = hn::Min(lowest, gain);
            hn::StoreU(hn::Add(iota, hn::Set(tag, m)), tag, lists[0] + next);
            hn::StoreU(gain, tag, lists[1] + next);
            hn::StoreU(fresh(above + m - 1, beforeAbove), tag, lists[2] + next);
            hn::StoreU(hn::And(fresh(twoAbove + m - 1, beforeTwoAbove), warping), tag, lists[3] + next);
            hn::StoreU(hn::And(fresh(above + m - 2, beforeAbove), warping), tag, lists[4] + next);
            hn::StoreU(hn::IfThenElseZero(inRun, hn::Add(iota, hn::Set(tag, next))), tag, row + m);
            hwy::Prefetch(later + m);
            hwy::Prefetch(later + m + kTileSide);
            next += count;
        });
        std::swap(twoAbove, above);
        std::swap(above, row);
    }
    rowStarts[n] = next;
    block.endRow = n;
    block.steep = hn::GetLane(hn::MinOfLanes(tag, lowest)) < -kRange / width;
}

/// The lanes in which `a` is greater than `b`.
template <int Count>
HWY_INLINE LaneSet greater(const std::int32_t* a, const std::int32_t* b) {
    const Tag<Count> tag;
    LaneSet set = 0;
    HWY_UNROLL(8)
    for (int lane = 0; lane < Count; lane += laneCount<Count>()) {
        set |= bitsOf(tag, hn::Gt(hn::Load(tag, a + lane), hn::Load(tag, b + lane))) << lane;
    }
    return set;
}

/// Equations (5) and (7), for the first `Count` lanes of the cells from place `from` to before `to`. Where
/// all are computed, also (6).
template <int Count, bool Steep>
HWY_INLINE void accumulate(Block& block, int from, int to, int exits, Lanes& HWY_RESTRICT elevator) {
    const Tag<Count> tag;
    Lanes* const cells = block.cells.get();
    const std::array lists{block.column.data(), block.gain.data(), block.origins[0].data(),
                           block.origins[1].data(), block.origins[2].data()};
    std::uint8_t* const takeovers = block.takeovers.data();
    std::uint64_t* const pending = block.pending.data();
    for (std::ptrdiff_t place = from; place < to; ++place) {
        const int column = lists[0][place];
        const auto gain = hn::Set(tag, lists[1][place]);
        const std::int32_t* diagonal = cells[lists[2][place]].score.data();
        const std::int32_t* twoRows = cells[lists[3][place]].score.data();
        const std::int32_t* twoColumns = cells[lists[4][place]].score.data();
        std::int32_t* HWY_RESTRICT cell = cells[place].score.data();
        const auto step = [&](const auto& entered) HWY_ATTR {
            HWY_UNROLL(8)
            for (int lane = 0; lane < Count; lane += laneCount<Count>()) {
                const auto best =
                    hn::Max(hn::Max(hn::Load(tag, diagonal + lane), hn::Load(tag, twoRows + lane)),
                            hn::Load(tag, twoColumns + lane));
                const auto floor = hn::Set(tag, -kRange);
                const auto sum = hn::Add(entered(Steep ? hn::Max(best, floor) : best, lane), gain);
                hn::Store(Steep ? hn::Max(sum, floor) : sum, tag, cell + lane);
            }
        };
        if (column >= kTileSide) {
            step([](auto best, int /*lane*/) HWY_ATTR { return best; });
        } else {
            // In these lanes no origin is reachable, and the elevator is not negative.
            step([&](auto best, int lane) HWY_ATTR {
                const auto begins = hn::Load(tag, &kBeginning[column][lane % kTileSide]);
                return hn::IfVecThenElse(begins, hn::Load(tag, &elevator.score[lane]), best);
            });
        }
        if (Count == kTileSegments && column >= exits) {
            const Tag<kTileSide> side;
            const int ending = (column - exits) * kTileSide;
            const LaneSet winners = greater<kTileSide>(cell + ending, &elevator.score[ending]);
            takeovers[place] = static_cast<std::uint8_t>(winners);
            pending[place / 64] |= std::uint64_t{winners != 0} << place % 64;
            for (int lane = ending; lane < ending + kTileSide; lane += laneCount<kTileSide>()) {
                hn::Store(hn::Max(hn::Load(side, cell + lane), hn::Load(side, &elevator.score[lane])), side,
                          &elevator.score[lane]);
            }
        }
    }
}

/// Until a path has ended, the elevator is 0 in every lane, and so the last frame makes no difference.
template <bool Steep>
HWY_INLINE void accumulateAll(State& state, Frame firstRow, Lanes& elevator) {
    Block& block = state.block;
    const int* const rowStarts = &block.rowStarts[2];
    const int exits = exitsFrom(state.tile);
    Frame n = firstRow;
    while (firstRow == 0 && n < block.endRow && block.column[rowStarts[n + 1] - 1] < exits) {
        ++n;
    }
    block.endOfFirstPaths = rowStarts[n];
    accumulate<kTileSide, Steep>(block, rowStarts[firstRow], rowStarts[n], exits, elevator);
    for (int place = rowStarts[n - 2]; place < rowStarts[n] && firstRow == 0; ++place) {
        auto& lanes = block.cells[place].score;
        for (int last = 1; last < kTileSide; ++last) {
            std::copy_n(lanes.begin(), kTileSide, &lanes[last * kTileSide]);
        }
    }
    accumulate<kTileSegments, Steep>(block, rowStarts[n], rowStarts[block.endRow], exits, elevator);
}

/// Adds to `counts`, for each lane, how many of `sets` hold it.
HWY_INLINE void addCounts(std::span<const LaneSet> sets, std::array<std::uint16_t, kTileSegments>& counts) {
    constexpr std::size_t kMostInByte = 255;
    for (std::size_t from = 0; from < sets.size(); from += kMostInByte) {
        for (int first = 0; first < kTileSide; ++first) {
            std::uint64_t bytes = 0;
            for (const LaneSet set : sets.subspan(from, std::min(kMostInByte, sets.size() - from))) {
                bytes += set >> first & kFirstOfEach;
            }
            for (int last = 0; last < kTileSide; ++last) {
                counts[last * kTileSide + first] += bytes >> last * kTileSide & kMostInByte;
            }
        }
    }
}

/// Hands `lanes` on from a cell to the origins that they came from.
template <int Count>
HWY_INLINE void stepBack(State& state, int place, LaneSet lanes) {
    Block& block = state.block;
    const std::array from{block.origins[0][place], block.origins[1][place], block.origins[2][place]};
    const auto beats = [&](int a, int b) HWY_ATTR {
        return greater<Count>(block.cells[from[a]].score.data(), block.cells[from[b]].score.data()) *
               (Count == kTileSegments ? 1 : kFirstOfEach);
    };
    const auto hand = [&](int origin, LaneSet some) {
        block.passing[from[origin]] |= some;
        block.pending[from[origin] / 64] |= std::uint64_t{some != 0} << from[origin] % 64;
    };
    LaneSet twoRows = lanes & beats(1, 0);
    LaneSet twoColumns = lanes & beats(2, 0);
    if ((twoRows | twoColumns) == 0) {
        hand(0, lanes);
        return;
    }
    if (const LaneSet both = twoRows & twoColumns; both != 0) {
        twoRows ^= both & beats(2, 1);
        twoColumns &= ~twoRows;
    }
    hand(0, lanes ^ twoRows ^ twoColumns);
    hand(1, twoRows);
    hand(2, twoColumns);
    state.skippedRows.push_back(twoRows);
}

/// Follows the optimal families back through the block, from its end to the place `first`. `inPath` holds
/// the lanes that are not in the elevator.
HWY_INLINE void traceBlock(State& state, int first, LaneSet& inPath) {
    Block& block = state.block;
    const int exits = exitsFrom(state.tile);
    for (int word = block.rowStarts[block.endRow + 2] / 64; word >= first / 64; --word) {
        while (block.pending[word] != 0) {
            const int place = word * 64 + 63 - std::countl_zero(block.pending[word]);
            if (place < first) {
                return;
            }
            block.pending[word] ^= std::uint64_t{1} << place % 64;
            const int column = block.column[place];
            const LaneSet ending =
                column >= exits ? LaneSet{block.takeovers[place]} << (column - exits) * kTileSide & ~inPath
                                : 0;
            const LaneSet lanes = std::exchange(block.passing[place], 0) | ending;
            if (lanes == 0) {
                continue;
            }
            const LaneSet beginning = column < kTileSide ? lanes & kFirstOfEach << column : 0;
            inPath = (inPath | ending) ^ beginning;
            state.visits.push_back(lanes);
            if (place < block.endOfFirstPaths) {
                stepBack<kTileSide>(state, place, lanes ^ beginning);
            } else {
                stepBack<kTileSegments>(state, place, lanes ^ beginning);
            }
        }
    }
}

}  // namespace

/// Runs the recursion from a checkpoint until the block is full or the rows end, and returns where it got.
HWY_FLATTEN Checkpoint sweep(State& state, const Checkpoint& start) {
    Block& block = state.block;
    link(state, start.row);
    const int* const rowStarts = &block.rowStarts[2];
    block.pending.assign(rowStarts[block.endRow] / 64 + 1, 0);
    std::ranges::copy(start.cells, &block.cells[1]);
    Checkpoint end{block.endRow, start.elevator};
    block.steep ? accumulateAll<true>(state, start.row, end.elevator)
                : accumulateAll<false>(state, start.row, end.elevator);
    if (end.row < state.ssm.rows()) {
        end.cells.assign(&block.cells[rowStarts[end.row - 2]], &block.cells[rowStarts[end.row]]);
    }
    return end;
}

HWY_FLATTEN void backtrace(State& state, TileSums& sums, const Task& task) {
    Block& block = state.block;
    LaneSet inPath = ~LaneSet{0};  // The lanes that hold no segment never leave it.
    state.tile.forEachSegment(state.ssm.rows(),
                              [&](Segment segment) { inPath ^= LaneSet{1} << Tile::laneOf(segment); });
    state.visits.clear();
    state.skippedRows.clear();
    for (Frame row = state.checkpoints.back().row;; row = state.checkpoints.back().row) {
        traceBlock(state, block.rowStarts[row + 2], inPath);
        state.checkpoints.pop_back();
        if (state.checkpoints.empty()) {
            break;
        }
        task.check();
        // The two rows that began this block end the one before.
        const std::vector shared(&block.passing[1], &block.passing[block.rowStarts[row + 2]]);
        std::fill_n(&block.passing[1], shared.size(), 0);
        sweep(state, state.checkpoints.back());
        for (int place = block.rowStarts[row]; const LaneSet lanes : shared) {
            block.passing[place] = lanes;
            block.pending[place / 64] |= std::uint64_t{1} << place % 64;
            ++place;
        }
    }
    addCounts(state.visits, sums.cells);
    sums.coverage = sums.cells;
    addCounts(state.skippedRows, sums.coverage);
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(sweep);
HWY_EXPORT(backtrace);

TileKernel::TileKernel(const SimilarityMatrix& ssm, float ceiling, Steps steps, int cellsInMemory)
    : state_{.ssm = ssm,
             .steps = steps,
             // A power of two, so that 1 and the usual penalties are exact.
             .scale = std::ldexp(
                 1.0F, std::min(100, 29 - std::ilogb(static_cast<float>(ssm.rows() + 1) * ceiling))),
             .block = {.rowStarts = std::vector<int>(ssm.rows() + 3)}},
      cellsInMemory_(cellsInMemory) {}

void TileKernel::reserve(std::size_t places) {
    Block& block = state_.block;
    if (block.column.size() >= places) {
        return;
    }
    places += block.column.empty() ? 0 : places / 4;  // What has grown is likely to grow again.
    block = {.rowStarts = std::move(block.rowStarts)};
    block.cells = std::make_unique_for_overwrite<Lanes[]>(places);
    preferLargePages(block.cells.get(), places * sizeof(Lanes));
    block.cells[0].score.fill(-HWY_NAMESPACE::kRange);
    block.gain.resize(places);
    block.origins.fill(block.gain);
    block.takeovers.resize(places);
    block.passing.resize(places);
    block.column.assign(places, -1);
}

TileSums TileKernel::scores(Tile tile, const CellMask& viable, const Task& task) {
    constexpr double kLeastRows = 6;  // Two lead in to a block, and the last may not fit.
    const Frame rows = state_.ssm.rows();
    const double width = tile.range(rows).columns().length();
    state_.tile = tile;
    state_.viable = &viable;
    // Blocks grow with the root of the rows, so that all checkpoints take no more memory than one block.
    const double growth = std::sqrt(2.0 / rows);
    const double usual = std::min<double>(cellsInMemory_, 1.0 * rows * rows);
    const double cells = rows * width * growth > usual ? std::max(usual, viable.count() * growth) : usual;
    reserve(static_cast<std::size_t>(std::max(cells, kLeastRows * (width + kTileSide))));
    state_.checkpoints.clear();
    Checkpoint reached;
    while (reached.row < rows) {
        task.check();
        state_.checkpoints.push_back(std::move(reached));
        reached = HWY_DYNAMIC_DISPATCH(sweep)(state_, state_.checkpoints.back());
    }
    TileSums sums;
    std::ranges::transform(reached.elevator.score, sums.score.begin(),
                           [this](std::int32_t score) { return static_cast<float>(score) / state_.scale; });
    return sums;
}

void TileKernel::trace(TileSums& sums, const Task& task) {
    HWY_DYNAMIC_DISPATCH(backtrace)(state_, sums, task);
}

}  // namespace refrain
#endif
