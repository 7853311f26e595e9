#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/grid.h"
#include "engine/core/task.h"

namespace refrain::ui {

/// A matrix made ready to be drawn at any size in time proportional to the pixels. Shrinking takes the
/// maximum, so a path one cell wide never vanishes. Immutable.
class Raster {
public:
    /// The strength from 0 to 255 in the high byte, so that a maximum takes the tag in the low byte along.
    using Value = std::uint16_t;

    [[nodiscard]] static constexpr int strengthOf(Value value) { return value >> 8; }
    [[nodiscard]] static constexpr int tagOf(Value value) { return value & 0xff; }

    /// An interval of rows or columns, counted in cells; it may reach outside the matrix.
    struct Range {
        double from = 0;
        double to = 0;
    };

    /// Strength rises from `low` to `high`. `tags` is empty, or of the shape of `values`. O(cells).
    Raster(const Grid<float>& values, float low, float high, const Grid<std::uint8_t>& tags,
           const Task& task);

    [[nodiscard]] int rows() const { return levels_.front().cells.rows(); }
    [[nodiscard]] int columns() const { return levels_.front().cells.columns(); }
    [[nodiscard]] Value at(int row, int column) const { return levels_.front().cells(row, column); }

    /// For each of `height` × `width` pixels, the greatest of the cells under it; 0 outside the matrix.
    [[nodiscard]] Grid<Value> sample(Range rowRange, Range columnRange, int height, int width) const;

private:
    struct Level {
        Grid<Value> cells;
        int rowStep = 1;  ///< Rows of the matrix in one of this level.
        int columnStep = 1;
    };

    [[nodiscard]] static Level halved(const Level& level, const Task& task);

    std::vector<Level> levels_;  ///< The finest first.
};

}  // namespace refrain::ui
