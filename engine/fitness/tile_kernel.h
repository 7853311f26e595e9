#pragma once

#include "engine/fitness/tile.h"

namespace refrain {

/// The recursion for all segments of a tile at once, one a vector lane, over the cells of a mask. Each lane
/// carries the length and coverage of its best family forward with the score, so no backtrace is needed.
/// Scores are in fixed point: ties stay exact, and every instruction set gives the same bits.
/// One thread at a time; an object keeps its memory for the next tile.
class TileKernel {
public:
    /// No value of `ssm` may exceed `ceiling`, which is positive.
    [[nodiscard]] TileSums run(const SimilarityMatrix& ssm, float ceiling, Tile tile, Steps steps,
                               const CellMask& viable, const Task& task);

    /// One cell of the accumulated score matrix, in every lane.
    struct alignas(64) Lanes {
        std::array<std::int32_t, kTileSegments> score;
        /// Cells in the upper half; in the lower, coverage less the row at which the open path began.
        std::array<std::int32_t, kTileSegments> tally;
    };

    struct Memory {
        std::vector<Lanes> cells;           ///< The viable cells of three rows, packed to the left.
        std::vector<const Lanes*> columns;  ///< Where each column of those rows is.
        std::vector<int> filled;            ///< The columns that those rows hold.
    };

private:
    Memory memory_;
};

}  // namespace refrain
