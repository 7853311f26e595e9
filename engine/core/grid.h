#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace refrain {

/// A dense matrix stored row after row. It keeps Eigen out of headers: map it where arithmetic is needed.
template <class T>
class Grid {
public:
    Grid() = default;
    Grid(int rows, int columns, T fill = T{})
        : rows_(rows), columns_(columns), cells_(static_cast<std::size_t>(rows) * columns, fill) {}
    /// Takes over `cells`, which holds whole rows.
    [[nodiscard]] static Grid fromRows(std::vector<T> cells, int columns) {
        Grid grid;
        grid.rows_ = columns > 0 ? static_cast<int>(cells.size() / columns) : 0;
        grid.columns_ = columns;
        grid.cells_ = std::move(cells);
        return grid;
    }

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] bool empty() const { return cells_.empty(); }

    [[nodiscard]] T& operator()(int row, int column) { return cells_[offset(row) + column]; }
    [[nodiscard]] const T& operator()(int row, int column) const { return cells_[offset(row) + column]; }
    [[nodiscard]] std::span<T> row(int index) { return cells().subspan(offset(index), columns_); }
    [[nodiscard]] std::span<const T> row(int index) const { return cells().subspan(offset(index), columns_); }
    [[nodiscard]] std::span<T> cells() { return cells_; }
    [[nodiscard]] std::span<const T> cells() const { return cells_; }

    friend bool operator==(const Grid&, const Grid&) = default;

private:
    [[nodiscard]] std::size_t offset(int row) const { return static_cast<std::size_t>(row) * columns_; }

    int rows_ = 0;
    int columns_ = 0;
    std::vector<T> cells_;
};

template <class T>
[[nodiscard]] Grid<T> transposed(const Grid<T>& grid) {
    Grid<T> turned(grid.columns(), grid.rows());
    for (int row = 0; row < grid.rows(); ++row) {
        for (int column = 0; column < grid.columns(); ++column) {
            turned(column, row) = grid(row, column);
        }
    }
    return turned;
}

}  // namespace refrain
