#pragma once

#include "engine/fitness/tile.h"

namespace refrain {

/// The recursion for all segments of a tile at once, one a vector lane, over the cells of a mask.
///
/// The lanes' paths soon run together, and from there on a step adds the same to every lane. So a cell holds
/// one score, and names a Profile of how the lanes differ from it. Only a cell whose origins name different
/// profiles looks at lanes, and it makes a new profile only if no origin wins in all of them.
///
/// Scores are in fixed point: ties stay exact, and every instruction set gives the same bits.
/// One thread at a time; an object keeps its memory for the next tile.
class TileKernel {
public:
    /// No value of `ssm` may exceed `ceiling`, which is positive.
    TileKernel(const SimilarityMatrix& ssm, float ceiling, Steps steps);

    [[nodiscard]] TileSums sums(Tile tile, const CellMask& viable, const Task& task);

    /// A family for each lane. A tally holds its cells in the low half and its coverage in the high half.
    struct alignas(64) Profile {
        std::array<std::int32_t, kTileSegments> score{};
        std::array<std::int32_t, kTileSegments> tally{};
    };

    /// What the rows of a sweep share.
    struct State {
        Profile elevator;
        alignas(64) std::array<std::int32_t, kTileSide> bestElevator{};  ///< For each first frame.
        const SimilarityMatrix& ssm;
        Steps steps;
        float scale;  ///< Of the fixed point.
        std::vector<Profile> profiles;
        std::vector<Frame> neededAt;     ///< For each profile, the latest row that found it in use.
        std::vector<std::int32_t> rows;  ///< The last three.
        std::vector<float> spare;        ///< A copy of a row that cannot be read past its end.
    };

private:
    State state_;
};

}  // namespace refrain
