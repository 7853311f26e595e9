#pragma once

#include <filesystem>
#include <optional>

#include "engine/core/error.h"
#include "engine/core/grid.h"
#include "engine/core/time.h"
#include "engine/text/text_options.h"

namespace refrain {

inline constexpr std::size_t kMaxChromaTableBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxChromaTableRows = 4'000'000;
inline constexpr double kSlowestTableRate = 0.1;  ///< Rows a second.
inline constexpr double kFastestTableRate = 2000;
inline constexpr float kLargestChromaValue = 1e30F;  ///< Leaves room for sums in single precision.

/// Chroma as a file gives it, at the file's own steady rate and scale.
struct ChromaTable {
    TimeAxis axis;       ///< From the first row's time to one step after the last row's.
    Grid<float> values;  ///< A row a frame: twelve finite values from C, none negative.
    Warnings warnings;
};

/// Whether `file` holds text in some encoding, and so is a table if it is any input. Throws InputError.
[[nodiscard]] bool looksLikeTable(const std::filesystem::path& file);

/// Whether the head of `file` looks like chroma, as text or as NumPy data. No annotation does.
[[nodiscard]] bool looksLikeChroma(const std::filesystem::path& file);

/// Whether it looks like chroma that needs a rate.
[[nodiscard]] bool lacksTimes(const std::filesystem::path& file);

/// Reads any layout of docs/annotations.md. One without times needs `rate`, its frames a second. Throws
/// InputError.
[[nodiscard]] ChromaTable readChromaTable(const std::filesystem::path& file, const TextOptions& options = {},
                                          std::optional<double> rate = {});

}  // namespace refrain
