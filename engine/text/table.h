#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace refrain {

/// Stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

/// A row has no more cells than this, unless its reader is told so. The last holds the rest of its line.
inline constexpr std::size_t kMaxColumns = 256;

/// Views of the text and of the reader that gave it.
struct TableRow {
    int line = 0;                         ///< Where it begins, from 1.
    std::string_view text;                ///< As written, but trimmed.
    std::vector<std::string_view> cells;  ///< Trimmed and unquoted. The last is not empty.

    /// Empty past the last.
    [[nodiscard]] std::string_view cell(std::size_t column) const {
        return column < cells.size() ? cells[column] : std::string_view();
    }
    [[nodiscard]] bool isComment() const;
};

/// Splits decoded text into rows of cells. Empty rows and code fences are passed over.
class TableReader {
public:
    /// The delimiter is the one that a `sep=` line names, or else whichever of tab, semicolon, comma, bar
    /// and blanks sets apart the most numbers and times in the first rows. `text` must outlive the reader.
    explicit TableReader(std::string_view text, std::size_t mostColumns = kMaxColumns);

    [[nodiscard]] char delimiter() const { return delimiter_; }

    /// Overwrites `row` with the next one, reusing its memory. False at the end.
    bool next(TableRow& row);

private:
    TableReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

    [[nodiscard]] static char delimiterOf(std::string_view text);
    [[nodiscard]] bool endsCell(char c) const;
    void skipPadding();
    bool takeQuoted(std::string_view& cell);
    std::string_view takeCell(bool last);

    std::string_view rest_;
    char delimiter_ = '\t';
    std::size_t mostColumns_ = kMaxColumns;
    int line_ = 1;
    std::deque<std::string> unescaped_;  ///< The cells that held doubled quotes.
};

[[nodiscard]] bool holdsTime(const TableRow& row);

/// Whether `cell` is a dash or an arrow, as people type it between two times.
[[nodiscard]] bool isDash(std::string_view cell);

/// The two times of "0:00-0:15".
[[nodiscard]] std::optional<std::pair<std::string_view, std::string_view>> typedRange(std::string_view cell);

/// Whether `cells` count up by one, as "0", "1" or "1.", "2." or "1.0", "2.0" do. It takes at least two.
[[nodiscard]] bool isRunningNumber(std::span<const std::string_view> cells);

/// `text` in quotes, with its own quotes doubled.
[[nodiscard]] std::string inQuotes(std::string_view text);

/// `text` as a cell of comma-separated values. An apostrophe goes before what a spreadsheet would take for a
/// formula.
[[nodiscard]] std::string csvCell(std::string_view text);

/// A cell without the apostrophe that csvCell() adds.
[[nodiscard]] std::string_view withoutFormulaGuard(std::string_view cell);

}  // namespace refrain
