#include "engine/annotations/tables/row_repairs.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include <fmt/format.h>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using Cells = std::vector<std::string_view>;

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

void removeDashes(std::vector<TableRow>& rows) {
    const auto dashIn = [](TableRow& row) {
        const auto word = std::ranges::find_if_not(row.cells, isTime);
        const bool found = word != row.cells.begin() && word != row.cells.end() &&
                           (isDash(*word) || isOneOf(*word, ": | \u00b7 \u2022 *"));
        return found ? word : row.cells.end();
    };
    const auto hasDash = [&](TableRow& row) { return dashIn(row) != row.cells.end(); };
    if (2 * std::ranges::count_if(rows, hasDash) <= std::ranges::count_if(rows, holdsTime)) {
        return;
    }
    for (TableRow& row : rows) {
        if (hasDash(row)) {
            row.cells.erase(dashIn(row));
        }
    }
}

void turnSingleRow(std::vector<TableRow>& rows) {
    constexpr std::size_t kLeastBoundaries = 4;  // Fewer may be one section.
    const auto secondsIn = [](std::string_view cell) { return timeOf(cell); };
    if (rows.size() != 1 || rows[0].cells.size() < kLeastBoundaries ||
        !std::ranges::all_of(rows[0].cells, isTime) ||
        std::ranges::adjacent_find(rows[0].cells, std::greater_equal(), secondsIn) != rows[0].cells.end()) {
        return;
    }
    const TableRow all = std::move(rows[0]);
    rows.clear();
    for (const std::string_view cell : all.cells) {
        rows.push_back({all.line, all.text, {cell}});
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
            return numbered && header == rows.begin() && std::ranges::none_of(names, isTime);
        }
        rows.erase(header);
        return numbered;
    }
    if (rows.size() > 1 && numbersColumns(rows[0].cells) && std::ranges::all_of(rows[0].cells, allDigits) &&
        rows[0].cells.size() == rows[1].cells.size()) {
        // "0,1,2" could be a section, unless the next row starts within it or has text where it has a number.
        const std::optional<Seconds> start = timeOf(rows[1].cell(0));
        if (start == Seconds(0) ||
            (rows[0].cells.size() > 1 && (start < Seconds(1) || !isTime(rows[1].cells.back())))) {
            rows.erase(rows.begin());
        }
    }
    return false;
}

void removePadding(std::vector<TableRow>& rows) {
    std::set<std::ptrdiff_t> firstTimes;
    for (const TableRow& row : rows) {
        if (const auto time = std::ranges::find_if(row.cells, isTime); time != row.cells.end()) {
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
