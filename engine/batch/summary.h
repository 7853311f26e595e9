#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/batch/batch.h"

namespace refrain {

inline constexpr std::string_view kSummaryName = "summary.csv";
inline constexpr std::string_view kMeansName = "means.csv";

/// CSV with a line for each row. It does not tell which reports were reused.
[[nodiscard]] std::string summaryTable(const BatchJob& job, std::span<const BatchRow> rows);

struct ExtraColumn {
    std::string name;
    std::vector<std::string> cells;  ///< One for each row, not yet quoted.
};

/// summaryTable() with further columns after all of its own.
[[nodiscard]] std::string extendedSummaryTable(const BatchJob& job, std::span<const BatchRow> rows,
                                               std::span<const ExtraColumn> extras);

/// CSV with a line for each score at each point of the grid.
[[nodiscard]] std::string meansTable(const BatchJob& job, std::span<const BatchRow> rows);

/// For people to read: what was done, and the means. Of a grid it gives the main scores only.
[[nodiscard]] std::string summaryText(const BatchJob& job, std::span<const BatchRow> rows);

}  // namespace refrain
