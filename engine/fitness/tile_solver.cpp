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

/// The least score, with its credit, of the paths along the diagonal over the tile's segments.
float worstDiagonal(const SimilarityMatrix& ssm, SegmentRange range, float credit) {
    const Segment columns = range.columns();
    float sum = 0;
    for (Frame frame = columns.first; frame <= columns.last; ++frame) {
        const bool optional = range.firsts.contains(frame) || range.lasts.contains(frame);
        sum += optional ? std::min(ssm(frame, frame), credit) : ssm(frame, frame);
    }
    return sum;
}

}  // namespace

TileSums TileSolver::solve(Tile tile, const Task& task) {
    const SegmentRange range = tile.range(ssm_.rows());
    const Frame width = range.columns().length();
    const float bestPath = ceiling_ * static_cast<float>(width);
    // Every path of a family earns the credit, so it pays only where there is hardly room for two.
    const float credit = 20 * width > 11 * ssm_.rows() && width > 4 * kTileSide ? ceiling_ : 0;
    const float gap = lastGap_ ? 1.1F * *lastGap_ + 3 * ceiling_ : 4 * kTileSide * ceiling_;
    const float bound = bounds_.compute(range, Chain::Families, credit, task);
    for (float least = std::max(bound - gap, worstDiagonal(ssm_, range, credit));;) {
        // The gap grows with the number of paths. Once half a path fits into it, families rule out little
        // that paths do not; while it is small, the reverse holds.
        const bool byPaths = bound - least > bestPath / 4;
        const bool byFamilies = bound - least < bestPath / 2;
        if (byFamilies) {
            bounds_.markReaching(least, viable_, task);
        }
        if (byPaths) {
            bounds_.compute(range, Chain::Paths, 0, task);
            bounds_.markReaching(0, byFamilies ? positive_ : viable_, task);
        }
        if (byFamilies && byPaths) {
            viable_.intersect(positive_);
        }
        TileSums sums = kernel_.sums(tile, viable_, task);
        // Each score found is that of a real family, so the optimum is no lower.
        const float worst = worstScore(sums, tile, ssm_.rows(), credit);
        if (worst >= least || !byFamilies) {
            lastGap_ = std::max(0.0F, bound - worst);
            return sums;
        }
        least = worst;
        if (byPaths) {
            bounds_.compute(range, Chain::Families, credit, task);
        }
    }
}

}  // namespace refrain
