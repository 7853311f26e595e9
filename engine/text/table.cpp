#include "engine/text/table.h"

#include <algorithm>
#include <cmath>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr auto kNowhere = std::string_view::npos;

/// How well a delimiter sets numbers apart: by their count, then by their characters, which prefers the
/// "0,5" of "0,5;A" to its "0".
struct Fit {
    std::size_t numbers = 0;
    std::size_t characters = 0;

    friend auto operator<=>(const Fit&, const Fit&) = default;
};

/// Between blanks only leading numbers and clock times count, since any label may end in a number.
Fit fitOf(const TableRow& row, char delimiter) {
    Fit fit;
    bool inLabel = false;
    for (const std::string_view cell : row.cells) {
        // "0 125" is two numbers more often than it is one.
        if (cell.find(' ') == kNowhere && (inLabel ? isClockTime(cell) : timeOf(cell) || isTimecode(cell))) {
            ++fit.numbers;
            fit.characters += cell.size();
        } else {
            inLabel = delimiter == kBlanks;
        }
    }
    return fit;
}

/// No row counts for more than the median row, so that numbers in a few labels do not tip the scale.
Fit totalOf(std::vector<Fit> rows) {
    std::erase(rows, Fit{});
    std::ranges::sort(rows);
    Fit total;
    for (const Fit& row : rows) {
        const Fit& counted =
            row.numbers > rows[(rows.size() - 1) / 2].numbers ? rows[(rows.size() - 1) / 2] : row;
        total.numbers += counted.numbers;
        total.characters += counted.characters;
    }
    return total;
}

/// Parts typed ranges, as in "0:00-0:15 Intro" and "0:00 - 0:15 - Intro".
void partRange(std::vector<std::string_view>& cells) {
    if (const auto range = typedRange(cells.front())) {
        cells.front() = range->second;
        cells.insert(cells.begin(), range->first);
    } else if (cells.size() > 2 && isDash(cells[1]) && timeOf(cells[0]) &&
               (timeOf(cells[2]) || lowerCase(cells[2]) == "end")) {
        cells.erase(cells.begin() + 1);
    } else {
        return;
    }
    if (cells.size() > 3 && isDash(cells[2])) {
        cells.erase(cells.begin() + 2);
    }
}

bool isFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of('\'');
    return first != kNowhere && std::string_view("=+-@\t").find(text[first]) != kNowhere;
}

}  // namespace

bool TableRow::isComment() const {
    const std::string_view first = cell(0);
    const bool spreadsheetError = first == "#N/A" || (first.ends_with('!') && first.find(' ') == kNowhere);
    return (first.starts_with('#') && !spreadsheetError) || first.starts_with("//") || first.starts_with('%');
}

TableReader::TableReader(std::string_view text, std::size_t mostColumns)
    : rest_(text), mostColumns_(mostColumns) {
    const std::string_view first = text.substr(0, text.find('\n'));
    const std::string_view named = first.substr(first.starts_with('"') ? 1 : 0);
    constexpr std::string_view kKey = "sep=";
    if (named.size() > kKey.size() && lowerCase(named.substr(0, kKey.size())) == kKey) {
        delimiter_ = named[kKey.size()];
        rest_.remove_prefix(first.size());
    } else {
        delimiter_ = delimiterOf(text);
    }
}

char TableReader::delimiterOf(std::string_view text) {
    constexpr std::size_t kSampleRows = 60;
    constexpr std::size_t kSampleBytes = 1 << 18;
    char best = kBlanks;
    Fit bestFit;
    for (const char delimiter : {'\t', ';', ',', '|', kBlanks}) {
        TableReader reader(text.substr(0, kSampleBytes), delimiter);
        std::vector<Fit> fits;
        for (TableRow row; fits.size() < kSampleRows && reader.next(row);) {
            if (!row.isComment() && std::ranges::any_of(row.text, isDigit)) {
                fits.push_back(fitOf(row, delimiter));
            }
        }
        // Where tabs set apart a start and an end in every row, further numbers are the words of labels.
        const bool holdsSpans = !fits.empty() && std::ranges::min(fits).numbers >= 2;
        if (delimiter == '\t' && holdsSpans) {
            return delimiter;
        }
        const Fit fit = totalOf(std::move(fits));
        if (delimiter == kBlanks && best == '\t' ? fit.numbers > bestFit.numbers : fit > bestFit) {
            best = delimiter;
            bestFit = fit;
        }
    }
    return best;
}

bool TableReader::endsCell(char c) const {
    return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == kBlanks);
}

void TableReader::skipPadding() {
    while (!rest_.empty() && (rest_.front() == ' ' || (rest_.front() == '\t' && delimiter_ != '\t'))) {
        rest_.remove_prefix(1);
    }
}

/// A quote opens a cell only if its partner ends that cell: `"Hey" Jude` is plain text. Label files know no
/// quoting, so between tabs or blanks a cell never runs on into a line that has columns of its own.
bool TableReader::takeQuoted(std::string_view& cell) {
    std::size_t close = rest_.find('"', 1);
    while (close != kNowhere && rest_.substr(close).starts_with("\"\"")) {
        close = rest_.find('"', close + 2);
    }
    if (close == kNowhere) {
        return false;
    }
    const std::size_t after = delimiter_ == kBlanks ? rest_.find_first_not_of(" \t", close + 1)
                                                    : rest_.find_first_not_of(' ', close + 1);
    const bool lastInLine = after == kNowhere || rest_[after] == '\n';
    const bool ends = lastInLine || (delimiter_ == kBlanks ? after > close + 1 : endsCell(rest_[after]));
    const std::string_view inside = rest_.substr(1, close - 1);
    const auto lines = std::ranges::count(inside, '\n');
    const bool swallowsRow =
        lines > 0 &&
        (delimiter_ == kBlanks || (delimiter_ == '\t' && inside.find('\t', inside.find('\n')) != kNowhere));
    if (!ends || swallowsRow) {
        return false;
    }
    line_ += static_cast<int>(lines);
    cell = inside;
    if (inside.find('"') != kNowhere) {
        std::string& text = unescaped_.emplace_back();
        for (std::size_t at = 0; at < inside.size(); at += inside[at] == '"' ? 2 : 1) {
            text += inside[at];
        }
        cell = text;
    }
    rest_.remove_prefix(delimiter_ == kBlanks ? close + 1 : std::min(after, rest_.size()));
    return true;
}

std::string_view TableReader::takeCell(bool last) {
    skipPadding();
    std::string_view cell;
    if (last || !rest_.starts_with('"') || !takeQuoted(cell)) {
        const auto end = std::ranges::find_if(rest_, [&](char c) { return last ? c == '\n' : endsCell(c); });
        cell = {rest_.begin(), end};
        rest_.remove_prefix(cell.size());
    }
    return cell.empty() || (isDigit(cell.front()) && isDigit(cell.back())) ? cell : trimmed(cell);
}

bool TableReader::next(TableRow& row) {
    while (!rest_.empty()) {
        const char* const start = rest_.data();
        row.line = line_;
        row.cells.clear();
        for (bool more = true; more;) {
            row.cells.push_back(takeCell(row.cells.size() + 1 == mostColumns_));
            more = !rest_.empty() && rest_.front() != '\n';
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
        }
        ++line_;
        row.text = trimmed({start, rest_.data()});
        while (!row.cells.empty() && row.cells.back().empty()) {
            row.cells.pop_back();
        }
        if (!row.cells.empty() && !row.text.starts_with("```")) {
            if (delimiter_ == kBlanks) {
                partRange(row.cells);
            }
            return true;
        }
    }
    return false;
}

bool holdsTime(const TableRow& row) { return std::ranges::any_of(row.cells, isTime); }

bool isDash(std::string_view cell) { return isOneOf(cell, "- \u2013 \u2014 -> --> ~"); }

std::optional<std::pair<std::string_view, std::string_view>> typedRange(std::string_view cell) {
    for (const std::string_view dash : {"-", "\u2013"}) {
        if (const std::size_t at = cell.find(dash); at != kNowhere && !timeOf(cell) &&
                                                    timeOf(cell.substr(0, at)) &&
                                                    timeOf(cell.substr(at + dash.size()))) {
            return std::pair(cell.substr(0, at), cell.substr(at + dash.size()));
        }
    }
    return std::nullopt;
}

bool isRunningNumber(std::span<const std::string_view> cells) {
    std::optional<double> expected;
    for (const std::string_view cell : cells) {
        const std::optional<double> number = numberOf(cell);
        if (!number || *number != std::floor(*number) || number != expected.value_or(*number)) {
            return false;
        }
        expected = *number + 1;
    }
    return cells.size() > 1;
}

std::string inQuotes(std::string_view text) {
    std::string cell = "\"";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

std::string csvCell(std::string_view text) {
    std::string cell(trimmed(printable(text)));
    if (isFormula(cell)) {
        cell.insert(0, 1, '\'');
    }
    // Where spreadsheets split at semicolons, a formula could begin after one.
    return cell.find_first_of(",;\"\t\n") == kNowhere ? cell : inQuotes(cell);
}

std::string_view withoutFormulaGuard(std::string_view cell) {
    return cell.starts_with('\'') && isFormula(cell) ? cell.substr(1) : cell;
}

}  // namespace refrain
