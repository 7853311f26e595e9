#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace refrain {

/// Stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

/// A row has no more cells than this; the last holds the rest of its line.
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
    explicit TableReader(std::string_view text);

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
    int line_ = 1;
    std::deque<std::string> unescaped_;  ///< The cells that held doubled quotes.
};

/// `text` in quotes, with its own quotes doubled.
[[nodiscard]] std::string inQuotes(std::string_view text);

/// `text` as a cell of comma-separated values. An apostrophe goes before what a spreadsheet would take for a
/// formula.
[[nodiscard]] std::string csvCell(std::string_view text);

/// A cell without the apostrophe that csvCell() adds.
[[nodiscard]] std::string_view withoutFormulaGuard(std::string_view cell);

}  // namespace refrain
