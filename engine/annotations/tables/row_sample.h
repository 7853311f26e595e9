#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/core/time.h"
#include "engine/text/table.h"

namespace refrain {

/// One reading of two columns as start and end, or as start and duration, and how well it suits the rows.
struct ColumnGuess {
    std::size_t start = 0;
    std::size_t extent = 0;
    bool isDuration = false;
    int rows = 0;
    int joints = 0;    ///< Sections that end where the next starts.
    int overlaps = 0;  ///< Sections that end later than that.
    int backward = 0;  ///< Sections that end before they start.
    int points = 0;    ///< Sections without length.

    [[nodiscard]] bool joinsUp() const { return joints > 0 && 2 * joints >= rows - points - 1; }
    [[nodiscard]] bool flawless() const {
        return overlaps == 0 && backward == 0 && (points == 0 || points == rows);
    }
    [[nodiscard]] bool plausible() const { return 2 * backward <= rows; }
};

/// The first rows of a table that hold any time, by column. The rows must outlive it.
class RowSample {
public:
    explicit RowSample(std::span<const TableRow> rows);

    [[nodiscard]] const std::vector<const TableRow*>& rows() const { return rows_; }
    [[nodiscard]] std::size_t width() const { return width_; }

    /// Whether more than half of the column's cells pass `test`.
    [[nodiscard]] bool mostly(std::size_t column, bool (*test)(std::string_view cell)) const;
    [[nodiscard]] bool holdsTimes(std::size_t column) const;
    [[nodiscard]] bool holdsText(std::size_t column) const;
    [[nodiscard]] bool varies(std::size_t column) const;
    /// Whether it numbers the rows. Two rows must count from 0 or 1.
    [[nodiscard]] bool counts(std::size_t column) const;

    [[nodiscard]] ColumnGuess guess(std::size_t start, std::size_t extent, bool isDuration = false) const;
    /// Of all readings the one with the most joints; of equals the leftmost, and an end before a duration.
    [[nodiscard]] ColumnGuess bestGuess(std::span<const std::size_t> starts,
                                        std::span<const std::size_t> extents) const;

    [[nodiscard]] std::vector<std::size_t> columnsWhere(const auto& condition) const {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < width_; ++column) {
            if (condition(column)) {
                columns.push_back(column);
            }
        }
        return columns;
    }

private:
    std::vector<const TableRow*> rows_;
    std::vector<std::vector<std::optional<Seconds>>> times_;
    std::size_t width_ = 0;
};

}  // namespace refrain
