#include "engine/fitness/path_tempo.h"

#include <algorithm>
#include <limits>

namespace refrain {
namespace {

/// The best mean of a whole diagonal that the path touches.
float bestDiagonal(const SimilarityMatrix& ssm, const Path& path) {
    const auto lagOf = [](Cell cell) { return cell.row - cell.column; };
    const auto [least, most] = std::ranges::minmax(path.cells, {}, lagOf);
    float best = std::numeric_limits<float>::lowest();
    for (Frame lag = lagOf(least); lag <= lagOf(most); ++lag) {
        const Segment columns{std::max(path.cells.front().column, -lag),
                              std::min(path.cells.back().column, ssm.rows() - 1 - lag)};
        float sum = 0;
        for (Frame column = columns.first; column <= columns.last; ++column) {
            sum += ssm(column + lag, column);
        }
        best = std::max(best, sum / static_cast<float>(columns.length()));
    }
    return best;
}

}  // namespace

PathCourse courseOf(const SimilarityMatrix& ssm, const Path& path) {
    const auto count = static_cast<double>(path.cells.size());
    double meanRow = 0;
    double meanColumn = 0;
    for (const Cell cell : path.cells) {
        meanRow += cell.row / count;
        meanColumn += cell.column / count;
    }
    double rows = 0;
    double columns = 0;
    double both = 0;
    for (const Cell cell : path.cells) {
        rows += (cell.row - meanRow) * (cell.row - meanRow);
        columns += (cell.column - meanColumn) * (cell.column - meanColumn);
        both += (cell.row - meanRow) * (cell.column - meanColumn);
    }
    const bool runs = path.induced().length() > 1 && path.cells.front().column < path.cells.back().column;
    return {.tempo = runs ? columns / both : 1,
            .deviation = runs ? std::sqrt(std::max(rows - both * both / columns, 0.0) / count) : 0,
            .alongPath = meanAlong(ssm, path.cells),
            .alongDiagonal = bestDiagonal(ssm, path)};
}

std::optional<double> supportedTempo(const SimilarityMatrix& ssm, const Path& path) {
    constexpr float kLeastSimilarity = 0.3F;
    constexpr float kLeastGain = 0.1F;
    const PathCourse course = courseOf(ssm, path);
    if (course.alongPath < kLeastSimilarity) {
        return std::nullopt;
    }
    return course.alongPath - course.alongDiagonal < kLeastGain ? 1 : course.tempo;
}

}  // namespace refrain
