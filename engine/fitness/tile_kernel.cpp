#include "engine/fitness/tile_kernel.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fitness/tile_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using Lanes = TileKernel::Lanes;
using Tag = hn::CappedTag<std::int32_t, kTileSegments>;
constexpr Tag kTag;

/// A constant on most processors. With Arm's SVE it is known only when the program runs.
HWY_INLINE int laneCount() { return static_cast<int>(hn::Lanes(kTag)); }

/// No family gains as much as this in fixed point, so a score that sank to its negative never recovers.
constexpr std::int32_t kRange = 1 << 30;
constexpr std::int32_t kOneCell = 1 << 16;
constexpr int kRowsPerCheck = 64;

constexpr Lanes filledWith(std::int32_t score) {
    Lanes lanes{};
    lanes.score.fill(score);
    return lanes;
}
constexpr Lanes kUnreachable = filledWith(-kRange);

HWY_INLINE hn::Vec<Tag> load(const std::array<std::int32_t, kTileSegments>& values, int lane) {
    return hn::Load(kTag, &values[lane]);
}

/// The same, for a value that is used twice. GCC would load it twice, and loads are what limits the kernel.
HWY_INLINE hn::Vec<Tag> loadOnce(const std::array<std::int32_t, kTileSegments>& values, int lane) {
    auto vector = load(values, lane);
#if HWY_ARCH_X86 && HWY_COMPILER_GCC && HWY_TARGET <= HWY_SSSE3
    asm("" : "+v"(vector.raw));
#endif
    return vector;
}

/// The three cells from which a step leads to a cell.
struct Origins {
    const Lanes& diagonal;
    const Lanes& twoRows;
    const Lanes& twoColumns;
};

/// Takes the best step; among equals, the first of Origins. The tally counts the columns that were skipped,
/// downward: a path's end adds the segment's length to make that a count of cells.
/// `Steep` is for a score so low that a whole path of such scores would overflow.
template <bool Steep>
HWY_INLINE void step(const Origins& from, std::int32_t score, Lanes& HWY_RESTRICT cell) {
    const auto gain = hn::Set(kTag, score);
    HWY_UNROLL(8)
    for (int lane = 0; lane < kTileSegments; lane += laneCount()) {
        const auto diagonal = loadOnce(from.diagonal.score, lane);
        const auto better = hn::Max(diagonal, load(from.twoRows.score, lane));
        const auto best = hn::Max(better, load(from.twoColumns.score, lane));
        const auto tally = hn::IfThenElse(
            hn::Gt(best, better), hn::Sub(load(from.twoColumns.tally, lane), hn::Set(kTag, kOneCell)),
            hn::IfThenElse(hn::Gt(better, diagonal), load(from.twoRows.tally, lane),
                           load(from.diagonal.tally, lane)));
        const auto floor = hn::Set(kTag, -kRange);
        const auto sum = Steep ? hn::Max(hn::Add(hn::Max(best, floor), gain), floor) : hn::Add(best, gain);
        hn::Store(sum, kTag, &cell.score[lane]);
        hn::Store(tally, kTag, &cell.tally[lane]);
    }
}

/// In the lanes whose segment begins at `first`, a path leaves the elevator.
HWY_INLINE void enter(const Lanes& elevator, int first, Frame row, std::int32_t score, Lanes& cell) {
    for (int lane = first * kTileSide / laneCount() * laneCount(); lane < (first + 1) * kTileSide;
         lane += laneCount()) {
        const auto begins =
            hn::Eq(hn::ShiftRight<std::countr_zero(unsigned{kTileSide})>(hn::Iota(kTag, lane)),
                   hn::Set(kTag, first));
        const auto sum = hn::Add(load(elevator.score, lane), hn::Set(kTag, score));
        const auto tally = hn::Sub(load(elevator.tally, lane), hn::Set(kTag, row));
        hn::Store(hn::IfThenElse(begins, sum, load(cell.score, lane)), kTag, &cell.score[lane]);
        hn::Store(hn::IfThenElse(begins, tally, load(cell.tally, lane)), kTag, &cell.tally[lane]);
    }
}

/// In the lanes whose segment ends at `last`, in `column`, a path that does better takes the elevator over.
HWY_INLINE void leave(const Lanes& cell, int last, int column, Frame row, Lanes& elevator) {
    // These are one lane in eight, and seldom win, so they are not worth a pass over all.
    for (int first = 0; first < kTileSide; ++first) {
        if (const int lane = first * kTileSide + last; cell.score[lane] > elevator.score[lane]) {
            elevator.score[lane] = cell.score[lane];
            elevator.tally[lane] = cell.tally[lane] + (column + 1 - first) * kOneCell + row + 1;
        }
    }
}

/// One row of the accumulated score matrix. Only its viable cells take memory, which keeps it in the cache.
struct Row {
    Lanes* cells;
    const Lanes** columns;  ///< From -2 on.
    int* filled;
    int count = 0;

    void clear() {
        for (; count > 0; --count) {
            columns[filled[count - 1]] = &kUnreachable;
        }
    }
    Lanes& add(int column) {
        filled[count] = column;
        columns[column] = &cells[count];
        return cells[count++];
    }
};

Row rowIn(TileKernel::Memory& memory, int index, int width) {
    const std::size_t start = static_cast<std::size_t>(index) * width;
    return {&memory.cells[start], &memory.columns[start + 2 * (index + 1)], &memory.filled[start]};
}

TileSums sumsOf(const Lanes& elevator, float scale) {
    TileSums sums;
    for (int lane = 0; lane < kTileSegments; ++lane) {
        sums.score[lane] = static_cast<float>(elevator.score[lane]) / scale;
        sums.cells[lane] = static_cast<std::uint16_t>(elevator.tally[lane] / kOneCell);
        sums.coverage[lane] = static_cast<std::uint16_t>(elevator.tally[lane] % kOneCell);
    }
    return sums;
}

}  // namespace

HWY_FLATTEN TileSums sweep(const SimilarityMatrix& ssm, float ceiling, Tile tile, Steps steps,
                           const CellMask& viable, TileKernel::Memory& memory, const Task& task) {
    const Segment columns = tile.range(ssm.rows()).columns();
    const int width = columns.length();
    const int exitsFrom = (tile.last - tile.first) * kTileSide;
    const std::int32_t steep = -kRange / width;
    const bool warps = steps == Steps::Warping;
    // A power of two, so that 1 and the usual penalties are exact.
    const float scale =
        std::ldexp(1.0F, std::min(100, 29 - std::ilogb(static_cast<float>(ssm.rows() + 1) * ceiling)));

    memory.cells.resize(std::max<std::size_t>(memory.cells.size(), 3 * width));
    memory.columns.assign(3 * (width + 2), &kUnreachable);
    memory.filled.resize(3 * width);
    Row row = rowIn(memory, 0, width);
    Row above = rowIn(memory, 1, width);
    Row twoAbove = rowIn(memory, 2, width);
    Lanes elevator = filledWith(0);
    for (Frame n = 0; n < ssm.rows(); ++n) {
        if (n % kRowsPerCheck == 0) {
            task.check();
        }
        const float* scores = &ssm(n, columns.first);
        row.clear();
        viable.forEachIn(n, [&](int m) HWY_ATTR {
            const auto score =
                static_cast<std::int32_t>(std::lrint(std::max<float>(scores[m] * scale, -kRange)));
            Lanes& cell = row.add(m);
            const Origins from{*above.columns[m - 1], warps ? *twoAbove.columns[m - 1] : kUnreachable,
                               warps ? *above.columns[m - 2] : kUnreachable};
            if (score < steep) {
                step<true>(from, score, cell);
            } else {
                step<false>(from, score, cell);
            }
            if (m < kTileSide) {
                enter(elevator, m, n, score, cell);
            }
            if (m >= exitsFrom) {
                leave(cell, m - exitsFrom, m, n, elevator);
            }
        });
        std::swap(twoAbove, above);
        std::swap(above, row);
    }
    return sumsOf(elevator, scale);
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(sweep);

TileSums TileKernel::run(const SimilarityMatrix& ssm, float ceiling, Tile tile, Steps steps,
                         const CellMask& viable, const Task& task) {
    return HWY_DYNAMIC_DISPATCH(sweep)(ssm, ceiling, tile, steps, viable, memory_, task);
}

}  // namespace refrain
#endif
