#pragma once

#include <filesystem>
#include <optional>

#include "engine/core/grid.h"
#include "engine/core/time.h"

namespace refrain {

/// Throws UsageError unless the extension of `target` is .npy or .csv.
void requireMatrixFormat(const std::filesystem::path& target);

/// Writes single-precision NumPy data or bare CSV, by extension, whole or not at all. Given `chromaAxis`, a
/// CSV file gets a header and a time column, which makes it a chroma table. Throws OutputError.
void writeMatrix(const std::filesystem::path& target, const Grid<float>& values,
                 const std::optional<TimeAxis>& chromaAxis = std::nullopt);

}  // namespace refrain
