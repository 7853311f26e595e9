#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>

#include "engine/annotations/raw_annotation.h"
#include "engine/text/table.h"

namespace refrain {

/// Which column of a table holds what.
struct TableLayout {
    using Place = std::optional<std::size_t>;

    std::size_t start = 0;
    Place end;
    Place duration;  ///< Counts only without an end.
    Place label;
    Place role;
    Place layer;
    Place comment;
    bool lengthsOnly =
        false;  ///< Whether `start` holds lengths instead, and each section follows the one before.

    [[nodiscard]] Place extent() const { return end ? end : duration; }
    [[nodiscard]] std::size_t extentOrStart() const { return extent().value_or(start); }
    [[nodiscard]] std::size_t afterTimes() const { return std::max(start, extentOrStart()) + 1; }
};

/// Whether most rows hold a dozen numbers or more.
[[nodiscard]] bool resemblesChroma(std::span<const TableRow> rows);

/// By the value of --columns. Throws UsageError.
[[nodiscard]] TableLayout layoutNamed(std::string_view columns);

/// By the names in `header` and, where they say nothing, by `rows`. Empty if no name means a start.
[[nodiscard]] std::optional<TableLayout> layoutByHeader(const TableRow& header,
                                                        std::span<const TableRow> rows);

/// By `rows` alone: the columns of times in which each section leads to the next. Refuses what is ambiguous.
/// `hasIndex` says that the first column numbers the rows.
[[nodiscard]] TableLayout layoutByContent(std::span<const TableRow> rows, char delimiter, bool hasIndex,
                                          TextFile& file);

}  // namespace refrain
