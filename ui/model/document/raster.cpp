#include "ui/model/document/raster.h"

#include <algorithm>
#include <cmath>

#include "engine/core/large_grid.h"

namespace refrain::ui {
namespace {

/// A side of no more cells than this is not shrunk further.
constexpr int kSmallSide = 128;

/// The cells from `begin` up to `end`.
struct Cover {
    int begin = 0;
    int end = 0;

    friend bool operator==(const Cover&, const Cover&) = default;
};

/// The cells of a level that each pixel shows: those whose centres it holds, or else the one under its own.
std::vector<Cover> coversOf(Raster::Range range, int pixels, int step, int cells) {
    const double first = range.from / step;
    const double each = (range.to - range.from) / step / pixels;
    const auto index = [cells](double place) {
        return static_cast<int>(std::clamp<double>(place, 0, cells));
    };
    std::vector<Cover> covers;
    covers.reserve(pixels);
    for (int pixel = 0; pixel < pixels; ++pixel) {
        if (each < 1) {
            const double under = std::floor(first + (pixel + 0.5) * each);
            covers.push_back({index(under), index(under + 1)});
        } else {
            // The last cell of a coarse level may be partly filled, and its centre beyond the last pixel.
            const double end = first + (pixel + 1) * each;
            covers.push_back({index(std::round(first + pixel * each)),
                              index(pixel + 1 == pixels ? std::ceil(end) : std::round(end))});
        }
    }
    return covers;
}

}  // namespace

Raster::Raster(const Grid<float>& values, float low, float high, const Grid<std::uint8_t>& tags,
               const Task& task) {
    Grid<Value> cells = largeGrid<Value>(values.rows(), values.columns(), 0, task);
    const float scale = high > low ? 255 / (high - low) : 0;
    for (int row = 0; row < values.rows(); ++row) {
        task.check();
        std::ranges::transform(values.row(row), cells.row(row).begin(), [low, scale](float value) {
            // In this order of arguments, NaN becomes 0.
            const float strength = std::min(std::max(0.0F, (value - low) * scale + 0.5F), 255.0F);
            return static_cast<Value>(static_cast<int>(strength) << 8);
        });
        if (!tags.empty()) {
            std::ranges::transform(cells.row(row), tags.row(row), cells.row(row).begin(),
                                   std::bit_or<Value>());
        }
    }
    levels_.push_back({std::move(cells)});
    while (std::max(levels_.back().cells.rows(), levels_.back().cells.columns()) > kSmallSide) {
        levels_.push_back(halved(levels_.back(), task));
    }
}

Raster::Level Raster::halved(const Level& level, const Task& task) {
    const Grid<Value>& fine = level.cells;
    const int down = fine.rows() > kSmallSide ? 1 : 0;
    const int across = fine.columns() > kSmallSide ? 1 : 0;
    Grid<Value> coarse((fine.rows() + down) >> down, (fine.columns() + across) >> across);
    for (int row = 0; row < fine.rows(); ++row) {
        task.check();
        const auto source = fine.row(row);
        const auto target = coarse.row(row >> down);
        for (int column = 0; column < fine.columns(); ++column) {
            target[column >> across] = std::max(target[column >> across], source[column]);
        }
    }
    return {std::move(coarse), level.rowStep << down, level.columnStep << across};
}

Grid<Raster::Value> Raster::sample(Range rowRange, Range columnRange, int height, int width) const {
    const double rowsEach = std::max(1.0, (rowRange.to - rowRange.from) / height);
    const double columnsEach = std::max(1.0, (columnRange.to - columnRange.from) / width);
    const Level& level = *std::find_if(levels_.rbegin(), levels_.rend(), [&](const Level& candidate) {
        return candidate.rowStep <= rowsEach && candidate.columnStep <= columnsEach;
    });
    const auto down = coversOf(rowRange, height, level.rowStep, level.cells.rows());
    const auto across = coversOf(columnRange, width, level.columnStep, level.cells.columns());

    Grid<Value> pixels(height, width);
    for (int y = 0; y < height; ++y) {
        const auto line = pixels.row(y);
        if (y > 0 && down[y] == down[y - 1]) {
            std::ranges::copy(pixels.row(y - 1), line.begin());
            continue;
        }
        for (int row = down[y].begin; row < down[y].end; ++row) {
            const auto cells = level.cells.row(row);
            for (int x = 0; x < width; ++x) {
                for (int column = across[x].begin; column < across[x].end; ++column) {
                    line[x] = std::max(line[x], cells[column]);
                }
            }
        }
    }
    return pixels;
}

}  // namespace refrain::ui
