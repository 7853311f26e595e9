#include "engine/fitness/path_family.h"

namespace refrain {

PathFamily familyOf(const SimilarityMatrix& ssm, Segment segment, std::vector<Path> paths) {
    FamilySums sums;
    for (const Path& path : paths) {
        for (const Cell cell : path.cells) {
            sums.score += ssm(cell.row, cell.column);  // (2) for one path, and (3) for all.
        }
        sums.cells += static_cast<int>(path.cells.size());
        sums.coverage += path.induced().length();
    }
    return {segment, std::move(paths), sums, fitnessOf(sums, segment.length(), ssm.rows())};
}

double scoreAlong(const SimilarityMatrix& ssm, std::span<const Cell> cells) {
    double sum = 0;
    for (const Cell cell : cells) {
        sum += ssm(cell.row, cell.column);
    }
    return sum;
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
