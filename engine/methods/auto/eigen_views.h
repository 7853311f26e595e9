#pragma once

#include <span>

#include <Eigen/Core>

#include "engine/core/grid.h"
#include "engine/similarity/matrix_product.h"

/// Grids and spans as Eigen sees them. Only source files include this, so other layers need no Eigen.
namespace refrain::automatic {

using Matrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Row = Eigen::ArrayXf;

inline Eigen::Map<Matrix> mapped(Grid<float>& grid) {
    return {grid.cells().data(), grid.rows(), grid.columns()};
}

inline Eigen::Map<const Matrix> mapped(const Grid<float>& grid) {
    return {grid.cells().data(), grid.rows(), grid.columns()};
}

inline Grid<float> gridOf(const Matrix& matrix) {
    return Grid<float>::fromRows({matrix.data(), matrix.data() + matrix.size()},
                                 static_cast<int>(matrix.cols()));
}

/// Of a Matrix or a map of one.
template <class Dense>
auto cellsOf(Dense& matrix) {
    return std::span(matrix.data(), static_cast<std::size_t>(matrix.size()));
}

/// The inner product of each of `rows` with each row of `others`.
inline Grid<float> innerProducts(const Matrix& rows, const Matrix& others) {
    const Matrix turned = others.transpose();
    Grid<float> cells(static_cast<int>(rows.rows()), static_cast<int>(others.rows()));
    multiply(cellsOf(rows), cellsOf(turned), static_cast<int>(rows.cols()), cells.cells());
    return cells;
}

inline Eigen::Map<const Row> viewOf(std::span<const float> values) {
    return {values.data(), std::ssize(values)};
}

inline std::span<const float> spanOf(const Row& row) {
    return {row.data(), static_cast<std::size_t>(row.size())};
}

}  // namespace refrain::automatic
