#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/annotations/raw_annotation.h"
#include "engine/annotations/tables/table_layout.h"
#include "engine/text/table.h"

namespace refrain {

/// A text file as a table with a section in each row. The formats that are tables differ only in what they
/// make of it.
class SectionTable {
public:
    /// Refuses a file without such rows. `file` must outlive the table.
    explicit SectionTable(TextFile& file);

    /// Without titles, headers and comments.
    [[nodiscard]] const std::vector<TableRow>& rows() const { return rows_; }
    [[nodiscard]] const TableLayout& layout() const { return layout_; }
    [[nodiscard]] const TableRow& header() const { return header_; }
    [[nodiscard]] bool hasHeader() const { return !header_.cells.empty(); }
    /// The column whose header is `name` in lower case.
    [[nodiscard]] std::optional<std::size_t> columnCalled(std::string_view name) const;
    [[nodiscard]] std::string_view labelOf(const TableRow& row) const;
    [[nodiscard]] bool hasClockTimes() const;

    /// A section for each row. Times are in the unit of --time-unit, else of the header, else in `unit`.
    [[nodiscard]] std::vector<RawSection> sections(Seconds unit = Seconds(1)) const;
    /// The same, but refuses times of no stated unit that are too large to be seconds.
    [[nodiscard]] std::vector<RawSection> sectionsInSeconds() const;

private:
    /// What a row without proper times is taken for.
    enum class RowKind {
        Title,    ///< Passed over in silence.
        Note,     ///< Passed over with a warning.
        Section,  ///< Kept, to be refused for its bad time.
    };

    void readRows();
    bool takeHeader();
    void alignCells();
    void heedCaption();
    void openLastEnd();
    void joinLeadingWords();
    void joinLabels();
    void dropRowsWithoutTimes();
    [[nodiscard]] bool isComplete(const TableRow& row) const;
    /// `firstLine` is that of the header, or else of the first complete row.
    [[nodiscard]] RowKind kindOfIncomplete(const TableRow& row, int firstLine) const;
    [[nodiscard]] std::optional<Seconds> unitOf(std::size_t column) const;

    TextFile& file_;
    TableReader reader_;
    std::deque<std::string> converted_;  ///< Cells that are not in the file's text.
    TableRow header_;
    TableRow units_;  ///< A row of units, or a header that names no start.
    std::vector<TableRow> rows_;
    TableLayout layout_;
};

}  // namespace refrain
