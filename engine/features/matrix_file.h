#pragma once

#include <filesystem>
#include <optional>

#include "engine/core/grid.h"
#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

/// Throws UsageError unless the extension of `target` is .npy or .csv.
void requireMatrixFormat(const std::filesystem::path& target);

/// Writes single-precision NumPy data or bare CSV, by extension, whole or not at all. Given `chromaAxis`, a
/// CSV file gets a header and a time column, which makes it a chroma table. Throws OutputError or Cancelled.
void writeMatrix(const std::filesystem::path& target, const Grid<float>& values,
                 const std::optional<TimeAxis>& chromaAxis = std::nullopt, const Task& task = {});

inline constexpr Frame kLargestMatrix = 16384;  ///< Rows of a finished matrix.

struct MatrixShape {
    std::uint64_t rows = 0;
    std::uint64_t columns = 0;
};

/// Nothing unless `file` begins as NumPy data does. Throws InputError.
[[nodiscard]] std::optional<MatrixShape> matrixShapeOf(const std::filesystem::path& file);

/// Reads a square NumPy matrix of finite numbers: floats, integers or booleans, in either byte order and
/// layout. Throws InputError, and does so before allocating if the header belies the file's size.
[[nodiscard]] Grid<float> readSquareMatrix(const std::filesystem::path& file);

/// Throws InputError, for the input called `name`, unless readSquareMatrix() could have given `matrix`.
void requireSimilarityMatrix(const Grid<float>& matrix, const std::filesystem::path& name);
/// Throws InputError with the place of the first of `cells` that is NaN or lies outside the limits.
void requireValuesWithin(std::span<const float> cells, int columns, float least, float most,
                         const std::filesystem::path& name);

/// Reads a NumPy matrix with no side above `longest`, NaN and infinities included. Throws InputError.
[[nodiscard]] Grid<float> readMatrix(const std::filesystem::path& file, std::size_t longest = kLargestMatrix);

}  // namespace refrain
