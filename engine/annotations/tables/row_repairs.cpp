#include "engine/annotations/tables/row_repairs.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using Cells = std::vector<std::string_view>;

bool spellsTime(std::string_view cell) { return timeOf(cell).has_value(); }

std::string_view withoutPunctuation(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_not_of("([#"), cell.size()));
    return cell.substr(0, cell.find_last_not_of(")].:,") + 1);
}

/// Frees the clock times at either end of a row. Those in the middle of a label stay as they are.
void bareClockTimes(Cells& cells) {
    constexpr std::size_t kReach = 4;
    for (std::size_t at = cells.size(); at-- > 0;) {
        const std::string_view bare = withoutPunctuation(cells[at]);
        if (cells[at].starts_with('#') || (at >= kReach && at + kReach <= cells.size()) ||
            bare.find(':') == std::string_view::npos) {
            continue;
        }
        if (const auto range = typedRange(bare)) {
            cells[at] = range->second;
            cells.insert(cells.begin() + at, range->first);
        } else if (isClockTime(bare)) {
            cells[at] = bare;
            if (at + 1 == cells.size() && at > 0 && cells[at - 1].size() > 1 &&
                cells[at - 1].ends_with(':')) {
                cells[at - 1].remove_suffix(1);
            }
            if (at + 2 < cells.size() && isDash(cells[at + 1]) && isClockTime(cells[at + 2])) {
                cells.erase(cells.begin() + at + 1);
            }
        }
    }
}

bool isSeparator(std::string_view cell) { return isDash(cell) || isOneOf(cell, ": | \u00b7 \u2022 *"); }

using Finder = Cells::iterator (*)(Cells& cells);

Cells::iterator ordinalIn(Cells& cells) {
    const bool found = (allDigits(withoutPunctuation(cells.front())) || isSeparator(cells.front())) &&
                       std::ranges::any_of(cells, isClockTime);
    return found ? cells.begin() : cells.end();
}

Cells::iterator separatorAfterTimesIn(Cells& cells) {
    const auto word = std::ranges::find_if_not(cells, spellsTime);
    return word != cells.begin() && word != cells.end() && isSeparator(*word) ? word : cells.end();
}

Cells::iterator separatorBeforeTimesIn(Cells& cells) {
    const auto word = std::find_if_not(cells.rbegin(), cells.rend(), spellsTime);
    return word != cells.rbegin() && word != cells.rend() && isSeparator(*word) ? word.base() - 1
                                                                                : cells.end();
}

/// What Audition's column of that name says in its first row, in lower case.
std::string timeFormatOf(std::span<const TableRow> rows) {
    constexpr std::size_t kMostTitleRows = 100;
    for (std::size_t index = 0; index + 1 < std::min(rows.size(), kMostTitleRows); ++index) {
        const Cells& cells = rows[index].cells;
        if (const auto column = std::ranges::find(cells, "time format", lowerCase); column != cells.end()) {
            return lowerCase(rows[index + 1].cell(column - cells.begin()));
        }
    }
    return {};
}

/// The rate in "Compact Disc 75 fps" or "SMPTE drop (29.97 fps)".
std::optional<double> frameRateIn(std::string_view text) {
    const std::size_t unit = text.find("fps");
    if (unit == std::string::npos) {
        return text == "compact disc" ? std::optional(75.0) : std::nullopt;
    }
    const std::string_view before = trimmed(text.substr(0, unit));
    const std::optional<double> rate = numberOf(before.substr(before.find_last_not_of("0123456789.,") + 1));
    // Such rates are really a thousandth below a whole number.
    return rate > 1 && *rate != std::round(*rate) ? std::ceil(*rate) / 1.001 : rate;
}

}  // namespace

void removeDecoration(std::vector<TableRow>& rows) {
    std::ptrdiff_t timed = 0;
    for (TableRow& row : rows) {
        bareClockTimes(row.cells);
        timed += std::ranges::any_of(row.cells, spellsTime) ? 1 : 0;
    }
    // What only a few rows have is part of their labels. A dash may follow a number, so that is tried twice.
    for (const Finder find : {ordinalIn, ordinalIn, separatorAfterTimesIn, separatorBeforeTimesIn}) {
        const auto holdsIt = [find](TableRow& row) { return find(row.cells) != row.cells.end(); };
        if (2 * std::ranges::count_if(rows, holdsIt) <= timed) {
            continue;
        }
        for (TableRow& row : rows) {
            if (holdsIt(row)) {
                row.cells.erase(find(row.cells));
            }
        }
    }
}

void convertTimecode(std::vector<TableRow>& rows, const TextFile& file, std::deque<std::string>& store) {
    const std::string format = timeFormatOf(rows);
    const std::optional<double> stated = frameRateIn(format);
    const bool dropsFrames =
        format.find("drop") != std::string::npos && format.find("non") == std::string::npos;
    const std::optional<Seconds> unit = file.options().timeUnit;
    if (!stated && !unit) {
        return;
    }
    for (TableRow& row : rows) {
        for (std::string_view& cell : row.cells) {
            // Without a stated rate, three fields are hours, minutes and seconds.
            if (const auto time = stated || !timeOf(cell)
                                      ? timecodeOf(cell, stated ? *stated : Seconds(1) / *unit, dropsFrames)
                                      : std::nullopt) {
                cell = store.emplace_back(fmt::format("{:.12f}s", time->count()));
            }
        }
    }
}

bool removeUnnamedHeader(std::vector<TableRow>& rows) {
    constexpr std::ptrdiff_t kMostTitleRows = 100;
    const auto top = rows.begin() + std::min(std::ssize(rows), kMostTitleRows);
    const auto numbersColumns = [](std::span<const std::string_view> names) {
        return numberOf(names.front()) == 0 && (names.size() == 1 || isRunningNumber(names));
    };
    const auto header = std::adjacent_find(rows.begin(), top, [](const TableRow& row, const TableRow& next) {
        return row.cell(0).empty() && numberOf(next.cell(0));
    });
    if (header != top) {
        const auto names = std::span(header->cells).subspan(1);
        const bool numbered = allDigits((header + 1)->cell(0));
        if (!numbersColumns(names) && !isOneOf(names.front(), "x V1 X1")) {
            return numbered && header == rows.begin() && std::ranges::none_of(names, spellsTime);
        }
        rows.erase(header);
        return numbered;
    }
    if (rows.size() > 1 && numbersColumns(rows[0].cells) && std::ranges::all_of(rows[0].cells, allDigits) &&
        rows[0].cells.size() == rows[1].cells.size()) {
        // "0,1,2" could be a section, unless the next row starts within it or has text where it has a number.
        const std::optional<Seconds> start = timeOf(rows[1].cell(0));
        if (start == Seconds(0) ||
            (rows[0].cells.size() > 1 && (start < Seconds(1) || !spellsTime(rows[1].cells.back())))) {
            rows.erase(rows.begin());
        }
    }
    return false;
}

void removePadding(std::vector<TableRow>& rows) {
    std::set<std::ptrdiff_t> firstTimes;
    for (const TableRow& row : rows) {
        if (const auto time = std::ranges::find_if(row.cells, spellsTime); time != row.cells.end()) {
            firstTimes.insert(time - row.cells.begin());
        }
    }
    for (TableRow& row : rows) {
        const std::ptrdiff_t kept =
            firstTimes.size() == 1 ? std::min(*firstTimes.begin(), std::ssize(row.cells)) : 0;
        row.cells.erase(std::remove(row.cells.begin() + kept, row.cells.end(), ""), row.cells.end());
    }
}

}  // namespace refrain
