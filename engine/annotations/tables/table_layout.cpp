#include "engine/annotations/tables/table_layout.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "engine/annotations/tables/row_sample.h"
#include "engine/audio/audio_format.h"
#include "engine/core/files.h"
#include "engine/core/notes.h"
#include "engine/core/paths.h"
#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using Place = TableLayout::Place;

void apply(const ColumnGuess& guess, TableLayout& layout) {
    layout.start = guess.start;
    (guess.isDuration ? layout.duration : layout.end) = guess.extent;
}

bool isFileName(std::string_view cell) {
    const std::string_view extension = cell.substr(std::min(cell.rfind('.'), cell.size()));
    return extension.size() > 2 && extension.size() <= 5 && extension[1] >= 'A';
}

/// Sonic Annotator names the recording in the first column, and only in its first row.
bool namesRecording(const RowSample& sample) {
    const std::vector<const TableRow*>& rows = sample.rows();
    return !rows.empty() && isFileName(rows[0]->cell(0)) &&
           (rows.size() == 1 ? rows[0]->cells.size() > 3 : rows[1]->cell(0).empty());
}

/// ELAN and scripts name the same file in every row.
bool namesOneFile(const RowSample& sample, std::size_t column) {
    const std::string extension = extensionOf(pathOf(sample.rows().front()->cell(column)));
    return !sample.varies(column) && (extension == ".eaf" || isOneOf(extension, kAudioExtensions));
}

bool hasNineDecimals(std::string_view cell) { return cell.size() > 10 && cell[cell.size() - 10] == '.'; }

/// The layouts that Sonic Annotator and Sonic Visualiser write without a header, where they can be told for
/// sure.
std::optional<TableLayout> sonicLayout(const RowSample& sample) {
    // A time, a duration or an end, a value and a label, perhaps after the recording's name.
    if (const std::size_t at = namesRecording(sample) ? 1 : 0;
        sample.width() == at + 4 && sample.holdsTimes(at + 1) && sample.holdsTimes(at + 2) &&
        (at == 1 || (sample.mostly(0, hasNineDecimals) && sample.mostly(1, hasNineDecimals) &&
                     sample.mostly(2, allDigits)))) {
        const bool givesEnds = sample.guess(at, at + 1).joints > sample.guess(at, at + 1, true).joints;
        TableLayout layout{.start = at, .label = at + 3};
        apply(sample.guess(at, at + 1, !givesEnds), layout);
        return layout;
    }
    // Times are written to the nanosecond, and values are not.
    const auto isValue = [](const TableRow* row) {
        return numberOf(row->cell(1)) && !hasNineDecimals(row->cell(1));
    };
    if (!sample.mostly(0, hasNineDecimals) || !std::ranges::all_of(sample.rows(), isValue)) {
        return std::nullopt;
    }
    if (sample.mostly(2, hasNineDecimals) && sample.width() <= 4 && !sample.guess(1, 2).joinsUp() &&
        !sample.guess(0, 1).joinsUp()) {
        return TableLayout{.duration = 2, .label = 3};
    }
    return sample.width() <= 3 && sample.rows().size() > 1 && !sample.guess(0, 1).flawless() &&
                   !sample.guess(0, 1, true).joinsUp()
               ? std::optional(TableLayout{.label = sample.width() - 1})
               : std::nullopt;
}

/// In ELAN's export without a header: after the tier, the participant and the times, and before the file.
Place elanLabelColumn(const RowSample& sample, const TableLayout& layout, std::size_t timeColumns) {
    std::size_t last = sample.width() - 1;
    while (last > 0 && namesOneFile(sample, last)) {
        --last;
    }
    // ELAN may give each time in several notations, and the duration too.
    const auto restatesTime = [&](std::size_t column) {
        return std::ranges::all_of(sample.rows(), [&](const TableRow* row) {
            const auto at = [&](std::size_t place) {
                return timeOf(row->cell(place)).value_or(kLatestTime).count();
            };
            const double end = at(layout.extentOrStart());
            const auto isIt = [&](double time) {
                return std::min(std::abs(at(column) - time), std::abs(at(column) / 1000 - time)) < 0.002;
            };
            return isIt(end) || isIt(end - at(layout.start));
        });
    };
    const bool lacksParticipant = layout.start == 2 && !sample.holdsText(1);
    const bool isLabel =
        sample.holdsText(last)
            ? layout.start == 2 && (timeColumns > 2 || lacksParticipant)
            : sample.mostly(last, allDigits) && !restatesTime(last) &&
                  (lacksParticipant || (last > layout.afterTimes() && restatesTime(last - 1) &&
                                        sample.rows().size() > 1 && !sample.varies(0)));
    return layout.start <= 2 && last >= layout.afterTimes() && sample.holdsText(0) &&
                   !namesRecording(sample) && isLabel
               ? Place(last)
               : std::nullopt;
}

/// The first free column of text, by choice one whose text varies; failing that, of numbers after the times.
Place labelColumn(const RowSample& sample, const TableLayout& layout, const auto& isFree) {
    std::vector<std::size_t> texts = sample.columnsWhere([&](std::size_t column) {
        return isFree(column) && column != layout.start && column != layout.extent() &&
               sample.holdsText(column) && !namesOneFile(sample, column) &&
               (column > 0 || !namesRecording(sample));
    });
    if (texts.size() > 1 && texts.front() == 0 &&
        sample.mostly(0, [](std::string_view cell) { return cell.empty(); })) {
        texts.erase(texts.begin());
    }
    const auto varied =
        std::ranges::find_if(texts, [&](std::size_t column) { return sample.varies(column); });
    const std::size_t next = layout.afterTimes();
    if (!texts.empty()) {
        const auto after = std::ranges::lower_bound(texts, next);
        return texts.front() == next                              ? next
               : varied != texts.end()                            ? *varied
               : after != texts.end() && sample.rows().size() > 1 ? *after
                                                                  : texts.front();
    }
    return isFree(next) ? Place(next) : std::nullopt;
}

/// Whether commas may both part the columns and begin the decimals, as in "0,5,12,25,Intro".
bool commasMayBeDecimal(const RowSample& sample, const ColumnGuess& usual) {
    std::map<std::ptrdiff_t, int> rowsByNumbers;
    for (const TableRow* row : sample.rows()) {
        const auto text = std::ranges::find_if(row->cells, [](std::string_view cell) {
            return cell.empty() || !std::ranges::all_of(cell, isDigit);
        });
        if (text != row->cells.end() && timeOf(*text)) {
            return false;
        }
        if (const auto numbers = text - row->cells.begin(); text != row->cells.end() || numbers >= 4) {
            ++rowsByNumbers[numbers];
        }
    }
    const std::ptrdiff_t most = rowsByNumbers.empty() ? 0 : rowsByNumbers.rbegin()->first;
    return most >= 4 || (most == 3 && rowsByNumbers.size() > 1) ||
           (most == 2 && usual.joints == 0 && 2 * usual.overlaps > usual.rows);
}

/// Sections of a second each are rare, but their starts or ends count up too.
bool beginWithSpans(const RowSample& sample, const std::vector<std::size_t>& numeric) {
    const ColumnGuess usual = sample.guess(numeric[0], numeric[1]);
    const bool fits = usual.flawless() || usual.joinsUp();
    if (!sample.counts(numeric[0])) {
        return fits || sample.guess(numeric[0], numeric[1], true).joinsUp();
    }
    return fits && (numeric.size() == 2 || !sample.guess(numeric[1], numeric[2]).flawless());
}

/// `numeric` without the columns that only look like times: running numbers, whole numbers beside clock
/// times, and a time that is given again in another notation.
std::vector<std::size_t> timeColumns(const RowSample& sample, const std::vector<std::size_t>& numeric) {
    const bool hasClock =
        std::ranges::any_of(numeric, [&](std::size_t column) { return sample.mostly(column, isClockTime); });
    const bool firstTwoFit =
        numeric.size() > 1 &&
        (!hasClock || (sample.mostly(numeric[0], isClockTime) && sample.mostly(numeric[1], isClockTime))) &&
        beginWithSpans(sample, numeric);
    std::vector<std::size_t> times;
    for (std::size_t place = 0; const std::size_t column : numeric) {
        const bool suspect = sample.counts(column) || (hasClock && sample.mostly(column, allDigits));
        const ColumnGuess again = times.empty() ? ColumnGuess{} : sample.guess(times.back(), column);
        const bool repeats = numeric.size() > 3 && again.rows > 0 && again.points == again.rows;
        if ((!suspect || (place < 2 && firstTwoFit)) && !repeats) {
            times.push_back(column);
        }
        ++place;
    }
    return times;
}

/// Start and end unless the rows speak for something else; empty for a list of starts.
std::optional<ColumnGuess> chooseGuess(const RowSample& sample, const std::vector<std::size_t>& times,
                                       TextFile& file) {
    const ColumnGuess usual = sample.guess(times[0], times[1], false);
    const ColumnGuess best = sample.bestGuess(times, times);
    const bool better = best.joinsUp() && best.joints > usual.joints;
    if (usual.flawless() && (times.size() == 2 || (!better && usual.rows > 1))) {
        if (better && best.joints > 1) {
            file.warn("The second column was read as ends; if it holds durations, give " +
                      mention("columns", "start,duration,label") + ".");
        }
        return usual;
    }
    if (better) {
        return best;
    }
    // The index of a single row, or of a few, stands out by having no decimals.
    if (const ColumnGuess rest = times.size() > 2 ? sample.guess(times[1], times[2]) : ColumnGuess{};
        rest.rows > rest.points && rest.flawless() && !usual.joinsUp() &&
        sample.mostly(times[0], allDigits) && !sample.mostly(times[1], allDigits) &&
        !sample.mostly(times[2], allDigits)) {
        return rest;
    }
    // The index of a table from which rows were removed is whole numbers too, but does not count up by one.
    if (usual.rows > 1 && usual.overlaps + std::min(usual.points, 1) + usual.backward >= usual.rows - 1 &&
        !usual.joinsUp() && usual.plausible() && sample.mostly(times[0], allDigits)) {
        if (times.size() > 2 && sample.guess(times[1], times[2]).flawless()) {
            return sample.guess(times[1], times[2]);
        }
        if (usual.rows > 2) {
            file.refuse(
                "its sections would all overlap, so the first column may number the rows; say what it holds "
                "with " +
                mention("columns", "skip,start,label") + " or " + mention("columns", "start,end,label"));
        }
    }
    if (usual.plausible()) {
        return usual;
    }
    const bool hasText =
        !sample.columnsWhere([&](std::size_t column) { return sample.holdsText(column); }).empty();
    if (times.size() == 3 && hasText) {
        file.warn("The columns were read as Sonic Visualiser's start, value, duration and label; " +
                  mention("columns") + " names others.");
        return sample.guess(times[0], times[2], true);
    }
    if (times.size() == 2 && namesRecording(sample)) {
        return std::nullopt;  // Instants with a value each.
    }
    const bool numberedParts =
        times.size() == 2 && !hasText && usual.rows > 1 &&
        std::ranges::all_of(sample.rows(), [&](const TableRow* row) {
            return std::ranges::all_of(row->cell(times[1]), isDigit) || !timeOf(row->cell(times[1]));
        });
    if (!numberedParts) {
        file.refuse(
            "most rows end before they start, so the second number may be a duration or a value; say "
            "which with " +
            mention("columns", "start,duration,label") + " or " + mention("columns", "start,skip,label"));
    }
    file.warn("The second column was read as labels; if it holds durations, give " +
              mention("columns", "start,duration") + ".");
    return std::nullopt;
}

}  // namespace

bool resemblesChroma(std::span<const TableRow> rows) {
    const RowSample sample(rows);
    return sample.columnsWhere([&](std::size_t column) { return sample.holdsTimes(column); }).size() >=
           kPitchClasses;
}

TableLayout layoutNamed(std::string_view columns) {
    TableLayout layout;
    Place start;
    const std::map<std::string_view, Place*> places = {
        {"start", &start},        {"end", &layout.end},   {"duration", &layout.duration},
        {"label", &layout.label}, {"role", &layout.role}, {"layer", &layout.layer}};
    const std::vector<std::string_view> names = split(columns, ',');
    bool valid = true;
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (const auto place = places.find(names[column]); place != places.end() && !*place->second) {
            *place->second = column;
        } else {
            valid = valid && names[column] == "skip";
        }
    }
    if (!start && !layout.end) {
        start = std::exchange(layout.duration, std::nullopt);
        layout.lengthsOnly = true;
    }
    if (!valid || !start) {
        throw UsageError(
            fmt::format("{} takes start or duration, and any of end, label, role, layer and skip, "
                        "with commas between them, not {}.",
                        mention("columns"), excerpt(columns)));
    }
    layout.start = *start;
    return layout;
}

std::optional<TableLayout> layoutByHeader(const TableRow& header, std::span<const TableRow> rows) {
    std::vector<Column> meanings(header.cells.size());
    std::ranges::transform(header.cells, meanings.begin(), columnNamed);
    if (std::ranges::count(meanings, Column::Start) + std::ranges::count(meanings, Column::Time) == 0) {
        return std::nullopt;
    }
    const RowSample sample(rows);
    // Of the columns with one meaning, the first of those that suit it best.
    const auto find = [&](Column meaning, const auto& merit) {
        Place best;
        for (std::size_t column = 0; column < meanings.size(); ++column) {
            if (meanings[column] == meaning && (!best || merit(column) > merit(*best))) {
                best = column;
            }
        }
        return best;
    };
    const auto asTimes = [&](std::size_t column) {
        return std::tuple(sample.holdsTimes(column), unitNamed(header.cells[column]) != Seconds(0),
                          isOneOf(lowerCase(header.cells[column]), "start end"),
                          lowerCase(header.cells[column]) != "tempo");
    };
    const auto asText = [&](std::size_t column) {
        return std::tuple(lowerCase(header.cells[column]) == "label", sample.holdsText(column),
                          sample.varies(column));
    };
    const auto countsBars = [&](Place column) {
        return column && unitNamed(header.cells[*column]) == Seconds(0);
    };
    const Place start = find(Column::Start, asTimes);
    const Place time = find(Column::Time, asTimes);
    const bool byTime = !start || (time && countsBars(start) && !countsBars(time));
    TableLayout layout{(byTime ? time : start).value_or(0), find(Column::End, asTimes),
                       find(Column::Duration, asTimes),     find(Column::Label, asText),
                       find(Column::Role, asText),          find(Column::Layer, asText)};

    for (Place* extent : {&layout.end, &layout.duration}) {
        if (countsBars(*extent) && sample.mostly(layout.start, isClockTime)) {
            extent->reset();
        }
    }
    const auto unnamed = [&](std::size_t column) {
        return column >= meanings.size() || meanings[column] == Column::Unknown;
    };
    if (!layout.extent()) {
        const auto others = sample.columnsWhere([&](std::size_t column) {
            return unnamed(column) && sample.holdsTimes(column) && !sample.counts(column);
        });
        if (const ColumnGuess best = sample.bestGuess({&layout.start, 1}, others); best.joinsUp()) {
            apply(best, layout);
        }
    }
    // A column "segment" may only number them.
    if (const Place other = labelColumn(sample, layout, unnamed);
        !layout.label || (other && sample.counts(*layout.label) && sample.holdsText(*other) &&
                          isOneOf(lowerCase(header.cell(*layout.label)), "segment section part"))) {
        layout.label = other;
    }
    for (std::size_t column = 0; column < meanings.size() && !layout.comment; ++column) {
        if (column != layout.label && isOneOf(lowerCase(header.cells[column]), "comment comments")) {
            layout.comment = column;
        }
    }
    return layout;
}

TableLayout layoutByContent(std::span<const TableRow> rows, char delimiter, bool hasIndex, TextFile& file) {
    const RowSample sample(rows);
    std::vector<std::size_t> numeric = sample.columnsWhere(
        [&](std::size_t column) { return sample.holdsTimes(column) && (column > 0 || !hasIndex); });
    if (!rows.empty() && std::ranges::any_of(rows.back().cells, isTimecode)) {
        file.refuse("it holds timecode; give the length of a frame, as in " + mention("time-unit", "1/25"));
    }
    // Between blanks, times that neither begin nor end their lines are numbers in prose.
    if (numeric.empty() || (delimiter == kBlanks && numeric.front() > 1)) {
        file.refuse("no column holds times in seconds, m:ss or h:mm:ss (bars are not read)");
    }
    if (const std::optional<TableLayout> known = delimiter == kBlanks ? std::nullopt : sonicLayout(sample)) {
        return *known;
    }
    // In "12.5 verse 1", the last number is part of the label.
    if (delimiter == kBlanks && numeric.size() == 2 && numeric.front() == 0 && sample.holdsText(1) &&
        !sample.counts(0) && sample.mostly(numeric[1], allDigits) &&
        !sample.guess(0, numeric[1]).flawless() && !sample.guess(0, numeric[1]).joinsUp() &&
        !sample.guess(0, numeric[1], true).joinsUp()) {
        numeric.pop_back();
    }
    std::vector<std::size_t> times = timeColumns(sample, numeric);
    // Numbers with decimals are times if nothing else is. A file that is mostly other lines is refused for
    // those.
    const auto hasDecimals = [](std::string_view cell) { return !allDigits(cell) && !cell.ends_with('.'); };
    if (times.empty() &&
        (isEndMark(sample.rows().back()->cells.back()) || sample.mostly(numeric.front(), hasDecimals) ||
         2 * sample.rows().size() < rows.size())) {
        times = {numeric.front()};
    } else if (times.empty()) {
        file.refuse("its numbers only count the rows; if they are times, give " +
                    mention("columns", "start,label"));
    }
    if (times.size() > 1 && delimiter == ',' && times[0] == numeric[0] && !hasIndex &&
        commasMayBeDecimal(sample, sample.guess(times[0], times[1], false))) {
        file.refuse(
            "its commas may both part the columns and begin the decimals; save it with semicolons or "
            "tabs, or if all numbers are whole, name the columns with " +
            mention("columns"));
    }
    TableLayout layout{.start = times[0]};
    if (times.size() > 1) {
        if (const std::optional<ColumnGuess> guess = chooseGuess(sample, times, file)) {
            apply(*guess, layout);
        }
    }
    // Between blanks a label may begin with a number, unless that only repeats the section's length.
    const std::size_t next = layout.afterTimes();
    const bool labelBetween = layout.extent() == layout.start + 2 && sample.holdsText(layout.start + 1);
    if (delimiter == kBlanks && !sample.holdsText(0) && !labelBetween) {
        const bool repeats = layout.extent() &&
                             sample.guess(layout.start, next, layout.end.has_value()).joinsUp() &&
                             sample.holdsTimes(next);
        layout.label = next + (repeats && sample.width() > next + 1 ? 1 : 0);
    } else if (const Place label =
                   delimiter == '\t' ? elanLabelColumn(sample, layout, numeric.size()) : std::nullopt) {
        layout.layer = 0;
        layout.label = label;
    } else {
        layout.label = labelColumn(sample, layout, [](std::size_t) { return true; });
    }
    return layout;
}

}  // namespace refrain
