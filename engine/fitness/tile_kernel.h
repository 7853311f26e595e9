#pragma once

#include "engine/fitness/tile.h"

namespace refrain {

/// The recursion for all segments of a tile at once, one a vector lane, over the cells of a mask. It runs
/// forward for the scores alone. One backtrace then serves all lanes, because their paths mostly coincide.
/// Scores are in fixed point: ties stay exact, and every instruction set gives the same bits.
/// One thread at a time; an object keeps its memory for the next tile.
class TileKernel {
public:
    /// No value of `ssm` may exceed `ceiling`, which is positive. Where a mask has more than `cellsInMemory`
    /// cells, they are computed in blocks of rows, and the backtrace computes each block again.
    TileKernel(const SimilarityMatrix& ssm, float ceiling, Steps steps, int cellsInMemory = 1 << 14);

    /// The sums without their cells and coverage. `viable` must stay as it is until trace().
    [[nodiscard]] TileSums scores(Tile tile, const CellMask& viable, const Task& task);
    /// Adds cells and coverage to the result of the last call of scores(). Call it once.
    void trace(TileSums& sums, const Task& task);

    /// One cell of the accumulated score matrix, in every lane.
    struct alignas(64) Lanes {
        std::array<std::int32_t, kTileSegments> score;
    };
    /// A bit for each lane.
    using LaneSet = std::uint64_t;

    /// What the recursion needs to go on from a row.
    struct Checkpoint {
        Frame row = 0;
        Lanes elevator{};
        std::vector<Lanes> cells;  ///< The viable ones of the two rows above.
    };

    /// The viable cells of some rows. They have places from 1 on, row after row, and place 0 is unreachable.
    struct Block {
        Frame endRow = 0;
        std::vector<int> rowStarts;  ///< The place at which each row begins, from row -2 on.
        int endOfFirstPaths = 0;     ///< The start of the first row in which a path may end.
        bool steep = false;          ///< Whether a path of its lowest scores would overflow.

        // By place.
        std::vector<std::int32_t> column;
        std::vector<std::int32_t> gain;
        /// The places from which the steps (1,1), (2,1) and (1,2) lead there. Among equals, the first wins.
        std::array<std::vector<std::int32_t>, 3> origins;
        std::unique_ptr<Lanes[]> cells;
        std::vector<std::uint8_t> takeovers;  ///< The first frames for which a path's end beats the elevator.
        std::vector<LaneSet> passing;         ///< The lanes whose optimal family holds it.
        std::vector<std::uint64_t> pending;   ///< A bit a place, for those that the backtrace must look at.
    };

    /// What the passes share.
    struct State {
        const SimilarityMatrix& ssm;
        Steps steps;
        float scale;  ///< Of the fixed point.
        Tile tile;
        const CellMask* viable = nullptr;
        Block block;
        std::vector<Checkpoint> checkpoints;  ///< One for each block.
        std::vector<std::int32_t> places;     ///< The latest in each column, for three rows in turn.
        std::vector<float> spare;             ///< A copy of a row that cannot be read past its end.
        std::vector<LaneSet> visits;          ///< For each cell of an optimal family, its lanes.
        std::vector<LaneSet> skippedRows;     ///< The same for each step (2,1).
    };

private:
    void reserve(std::size_t places);

    State state_;
    int cellsInMemory_;
};

}  // namespace refrain
