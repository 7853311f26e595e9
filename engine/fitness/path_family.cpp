#include "engine/fitness/path_family.h"

#include <array>
#include <limits>

#include "engine/fitness/score_bounds.h"

namespace refrain {
namespace {

constexpr int kNone = -1;

/// The best way to reach a cell: its score, and its place in the trail of cells that lead there.
struct Reach {
    double score = -std::numeric_limits<double>::infinity();
    int link = kNone;
};

struct Link {
    Cell cell;
    int previous;
};

std::vector<Path> pathsAlong(const std::vector<Link>& trail, int last, Segment segment) {
    std::vector<Cell> cells;
    for (int link = last; link != kNone; link = trail[link].previous) {
        cells.push_back(trail[link].cell);
    }
    std::vector<Path> paths;
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
        if (cell->column == segment.first) {
            paths.emplace_back();
        }
        paths.back().cells.push_back(*cell);
    }
    return paths;
}

/// The plain recursion, on the viable cells alone.
std::vector<Path> bestPaths(const SimilarityMatrix& ssm, Segment segment, Steps steps, const CellMask& viable,
                            const Task& task) {
    constexpr int kBefore = 2;  // Columns before the first, which no path reaches.
    std::array<std::vector<Reach>, 3> rows;
    rows.fill(std::vector<Reach>(segment.length() + kBefore));
    std::vector<Link> trail;
    Reach elevator{0, kNone};
    for (Frame n = 0; n < ssm.rows(); ++n) {
        task.check();
        Reach* row = &rows[n % 3][kBefore];
        const Reach* above = &rows[(n + 2) % 3][kBefore];
        const Reach* twoAbove = &rows[(n + 1) % 3][kBefore];
        if (n >= 3) {
            viable.forEachIn(n - 3, [&](int m) { row[m] = {}; });
        }
        viable.forEachIn(n, [&](int m) {
            Reach best = m == 0 ? elevator : above[m - 1];
            if (steps == Steps::Warping) {
                best = twoAbove[m - 1].score > best.score ? twoAbove[m - 1] : best;
                best = above[m - 2].score > best.score ? above[m - 2] : best;
            }
            row[m] = {best.score + ssm(n, segment.first + m), static_cast<int>(trail.size())};
            trail.push_back({{n, segment.first + m}, best.link});
        });
        if (const Reach& end = row[segment.length() - 1]; end.score > elevator.score) {
            elevator = end;
        }
    }
    return pathsAlong(trail, elevator.link, segment);
}

}  // namespace

PathFamily familyOf(const SimilarityMatrix& ssm, Segment segment, std::vector<Path> paths) {
    FamilySums sums;
    for (const Path& path : paths) {
        for (const Cell cell : path.cells) {
            sums.score += ssm(cell.row, cell.column);
        }
        sums.cells += static_cast<int>(path.cells.size());
        sums.coverage += path.induced().length();
    }
    return {segment, std::move(paths), sums, fitnessOf(sums, segment.length(), ssm.rows())};
}

PathFamily optimalPathFamily(const SimilarityMatrix& ssm, Segment segment, Steps steps, const Task& task) {
    // For a single segment the bound is the optimum itself, so little but the family's own cells stays.
    const SegmentRange range{{segment.first, segment.first}, {segment.last, segment.last}};
    ScoreBounds bounds;
    const float best = bounds.compute(ssm, range, steps, Chain::Families, 0, task);
    CellMask viable;
    bounds.markReaching(best, viable, task);
    return familyOf(ssm, segment, bestPaths(ssm, segment, steps, viable, task));
}

double semitonesAlong(const Similarity& similarity, const Path& path) {
    if (similarity.shifts.empty()) {
        return 0;
    }
    std::vector<int> votes(similarity.bins);
    for (const Cell cell : path.cells) {
        ++votes[similarity.shifts(cell.row, cell.column)];
    }
    return similarity.semitonesOf(static_cast<int>(std::ranges::max_element(votes) - votes.begin()));
}

}  // namespace refrain
