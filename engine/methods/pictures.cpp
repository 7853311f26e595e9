#include "engine/methods/pictures.h"

#include <algorithm>
#include <limits>

namespace refrain {

Grid<float> shrunk(const Grid<float>& values) {
    Grid<float> small(std::min(values.rows(), kLargestPicture), std::min(values.columns(), kLargestPicture),
                      std::numeric_limits<float>::lowest());
    const auto scaled = [](std::int64_t index, int from, int to) {
        return static_cast<int>(index * to / from);
    };
    std::vector<int> targets(values.columns());
    for (int column = 0; column < values.columns(); ++column) {
        targets[column] = scaled(column, values.columns(), small.columns());
    }
    for (int row = 0; row < values.rows(); ++row) {
        const std::span<float> target = small.row(scaled(row, values.rows(), small.rows()));
        for (int column = 0; column < values.columns(); ++column) {
            target[targets[column]] = std::max(target[targets[column]], values(row, column));
        }
    }
    return small;
}

Picture matrixPicture(std::string title, const Grid<float>& matrix, TimeSpan extent, float floor) {
    Picture picture{std::move(title), "Time", "Time", extent, extent, shrunk(matrix)};
    for (float& value : picture.values.cells()) {
        value = std::max(value, floor);
    }
    return picture;
}

TimeCurve changeCurve(std::string title, const TimeAxis& axis, std::vector<float> changes) {
    const TimeSpan span = framesSpan(axis);
    const Seconds half(0.5 / axis.rate);
    return {std::move(title), {span.start - half, span.end - half}, std::move(changes)};
}

Picture familiesPicture(std::string title, const Similarity& similarity,
                        const std::vector<PathFamily>& families) {
    constexpr float kPath = 2.5F;  // Similarity is at most 1.
    Picture picture = matrixPicture(std::move(title), similarity.matrix, similarity.axis.extent, 0);
    const auto scaled = [&](Frame frame) { return frame * picture.values.rows() / similarity.matrix.rows(); };
    for (const PathFamily& family : families) {
        for (const Path& path : family.paths) {
            for (const Cell cell : path.cells) {
                picture.values(scaled(cell.row), scaled(cell.column)) = kPath;
            }
        }
    }
    return picture;
}

}  // namespace refrain
