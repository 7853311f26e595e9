#include "engine/fitness/tile_solver.h"

#include <limits>

namespace refrain {
namespace {

/// The least of the tile's scores, each with the credit that the bounds give its segment.
float worstScore(const TileSums& sums, Tile tile, Frame frames, float credit) {
    const Frame width = tile.range(frames).columns().length();
    float worst = std::numeric_limits<float>::max();
    tile.forEachSegment(frames, [&](Segment segment) {
        worst = std::min(
            worst, sums.score[Tile::laneOf(segment)] + credit * static_cast<float>(width - segment.length()));
    });
    return worst;
}

}  // namespace

TileSums TileSolver::solve(Tile tile, const Task& task) {
    if (ceiling_ <= 0) {
        return {};
    }
    const SegmentRange range = tile.range(ssm_.rows());
    const Frame width = range.columns().length();
    const float bestPath = ceiling_ * static_cast<float>(width);
    // Every path of a family earns the credit, so it pays only where there is hardly room for two.
    const float credit = 20 * width > 11 * ssm_.rows() && width > 4 * kTileSide ? ceiling_ : 0;
    const float gap = lastGap_ ? 1.1F * *lastGap_ + 2 * ceiling_ : 4 * kTileSide * ceiling_;
    // The gap grows with the number of paths. Once a whole path fits into it, families rule out little that
    // paths do not; while it is small, the reverse holds.
    const bool byPaths = gap > bestPath / 2;
    const bool byFamilies = gap < bestPath;
    if (byPaths) {
        bounds_.compute(ssm_, range, steps_, Chain::Paths, 0, task);
        bounds_.markReaching(0, ceiling_, positive_, task);
    }
    const float bound = bounds_.compute(ssm_, range, steps_, Chain::Families, credit, task);
    for (float least = byFamilies ? bound - gap : 0;;) {
        if (byFamilies) {
            bounds_.markReaching(least, ceiling_, viable_, task);
        }
        if (byFamilies && byPaths) {
            viable_.intersect(positive_);
        }
        const TileSums sums =
            kernel_.run(ssm_, ceiling_, tile, steps_, byFamilies ? viable_ : positive_, task);
        // Each score found is that of a real family, so the optimum is no lower.
        const float worst = worstScore(sums, tile, ssm_.rows(), credit);
        if (worst >= least) {
            lastGap_ = std::max(0.0F, bound - worst);
            return sums;
        }
        least = worst;
    }
}

}  // namespace refrain
