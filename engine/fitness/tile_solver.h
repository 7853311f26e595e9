#pragma once

#include <optional>

#include "engine/fitness/tile_kernel.h"

namespace refrain {

/// The optimal families of a tile's segments, exactly, from few of its cells. A cell is passed over if no
/// path through it has a positive score, or if no family through it scores as high as the worst of the
/// tile's optima. That worst score is guessed from the tile before, and the result proves or corrects the
/// guess, so the order of the tiles changes the time and never the sums. One thread at a time.
class TileSolver {
public:
    /// No value of `ssm` may exceed `ceiling`.
    TileSolver(const SimilarityMatrix& ssm, float ceiling, Steps steps)
        : ssm_(ssm),
          ceiling_(ceiling > 0 ? ceiling : 1),
          bounds_(ssm, ceiling_, steps),
          kernel_(ssm, ceiling_, steps) {}

    [[nodiscard]] TileSums solve(Tile tile, const Task& task);

private:
    const SimilarityMatrix& ssm_;
    float ceiling_;
    std::optional<float> lastGap_;  ///< From the last tile's bound down to its worst score.
    ScoreBounds bounds_;
    CellMask positive_;
    CellMask viable_;
    TileKernel kernel_;
};

}  // namespace refrain
