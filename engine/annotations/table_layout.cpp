#include "engine/annotations/table_layout.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "engine/core/notes.h"
#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

using Place = TableLayout::Place;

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

    void applyTo(TableLayout& layout) const {
        layout.start = start;
        (isDuration ? layout.duration : layout.end) = extent;
    }
};

/// The first rows that hold any time, by column.
class RowSample {
public:
    explicit RowSample(std::span<const TableRow> rows) {
        constexpr std::size_t kMostRows = 200;
        for (const TableRow& row : rows.first(std::min(rows.size(), 10 * kMostRows))) {
            std::vector<std::optional<Seconds>> times(row.cells.size());
            std::ranges::transform(row.cells, times.begin(),
                                   [](std::string_view cell) { return timeOf(cell); });
            if (rows_.size() < kMostRows &&
                std::ranges::any_of(times, [](auto time) { return time.has_value(); })) {
                width_ = std::max(width_, times.size());
                rows_.push_back(&row);
                times_.push_back(std::move(times));
            }
        }
    }

    [[nodiscard]] const std::vector<const TableRow*>& rows() const { return rows_; }
    [[nodiscard]] std::size_t width() const { return width_; }

    [[nodiscard]] bool holdsTimes(std::size_t column) const {
        const auto count = std::ranges::count_if(
            times_, [&](const auto& times) { return column < times.size() && times[column].has_value(); });
        return 2 * count > std::ssize(times_);
    }

    [[nodiscard]] bool holdsText(std::size_t column) const {
        return !holdsTimes(column) &&
               std::ranges::any_of(rows_, [&](const TableRow* row) { return !row->cell(column).empty(); });
    }

    [[nodiscard]] bool varies(std::size_t column) const {
        return std::ranges::any_of(
            rows_, [&](const TableRow* row) { return row->cell(column) != rows_[0]->cell(column); });
    }

    /// Whether it numbers the rows, from 0 or 1.
    [[nodiscard]] bool counts(std::size_t column) const {
        int expected = !rows_.empty() && rows_[0]->cell(column) == "0" ? 0 : 1;
        return rows_.size() >= 3 && std::ranges::all_of(rows_, [&](const TableRow* row) {
                   return row->cell(column) == std::to_string(expected++);
               });
    }

    [[nodiscard]] ColumnGuess guess(std::size_t start, std::size_t extent, bool isDuration) const {
        constexpr Seconds kSame{0.0151};
        std::vector<TimeSpan> spans;
        for (const auto& times : times_) {
            if (std::max(start, extent) < times.size() && times[start] && times[extent]) {
                spans.push_back({*times[start], *times[extent] + (isDuration ? *times[start] : Seconds(0))});
            }
        }
        std::ranges::sort(spans, {}, &TimeSpan::start);
        ColumnGuess result{start, extent, isDuration, static_cast<int>(spans.size())};
        for (const TimeSpan span : spans) {
            result.backward += span.end < span.start ? 1 : 0;
            result.points += span.end == span.start ? 1 : 0;
            const auto next = std::ranges::upper_bound(spans, span.start, {}, &TimeSpan::start);
            if (next != spans.end()) {
                result.joints += std::chrono::abs(span.end - next->start) <= kSame ? 1 : 0;
                result.overlaps += span.end > next->start + kSame ? 1 : 0;
            }
        }
        return result;
    }

    /// Of all readings the one with the most joints; of equals the leftmost, and an end before a duration.
    [[nodiscard]] ColumnGuess bestGuess(std::span<const std::size_t> starts,
                                        std::span<const std::size_t> extents) const {
        ColumnGuess best;
        for (const std::size_t start : starts) {
            for (const std::size_t extent : extents) {
                for (const bool isDuration : {false, true}) {
                    const ColumnGuess next =
                        extent == start ? ColumnGuess{} : guess(start, extent, isDuration);
                    best = next.joints > best.joints ? next : best;
                }
            }
        }
        return best;
    }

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

/// The first free column of text, by choice one whose text varies; failing that, of numbers after the times.
Place labelColumn(const RowSample& sample, const TableLayout& layout, const auto& isFree) {
    const std::vector<std::size_t> texts = sample.columnsWhere([&](std::size_t column) {
        return isFree(column) && column != layout.start && column != layout.extent() &&
               sample.holdsText(column);
    });
    const auto varied =
        std::ranges::find_if(texts, [&](std::size_t column) { return sample.varies(column); });
    const std::size_t next = layout.afterTimes();
    if (!texts.empty()) {
        return varied == texts.end() || texts.front() == next ? texts.front() : *varied;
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

/// Start and end unless the rows speak for something else; empty for a list of starts.
std::optional<ColumnGuess> chooseGuess(const RowSample& sample, const std::vector<std::size_t>& times,
                                       TextFile& file) {
    const ColumnGuess usual = sample.guess(times[0], times[1], false);
    const ColumnGuess best = sample.bestGuess(times, times);
    const bool better = best.joinsUp() && best.joints > usual.joints;
    if (usual.flawless() && (times.size() == 2 || !better)) {
        if (better && best.joints > 1) {
            file.warn("The second column was read as ends; if it holds durations, give " +
                      mention("columns", "start,duration,label") + ".");
        }
        return usual;
    }
    if (better) {
        return best;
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
    if (!valid || !start) {
        throw UsageError(
            fmt::format("{} takes start and any of end, duration, label, role, layer and skip, "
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
        return std::pair(sample.holdsTimes(column), unitNamed(header.cells[column]) != Seconds(0));
    };
    const auto asText = [&](std::size_t column) {
        return std::tuple(lowerCase(header.cells[column]) == "label", sample.holdsText(column),
                          sample.varies(column));
    };
    const Place start = find(Column::Start, asTimes);
    TableLayout layout{start ? *start : *find(Column::Time, asTimes),
                       find(Column::End, asTimes),
                       find(Column::Duration, asTimes),
                       find(Column::Label, asText),
                       find(Column::Role, asText),
                       find(Column::Layer, asText)};

    const auto unnamed = [&](std::size_t column) {
        return column >= meanings.size() || meanings[column] == Column::Unknown;
    };
    if (!layout.extent()) {
        const auto others = sample.columnsWhere([&](std::size_t column) {
            return unnamed(column) && sample.holdsTimes(column) && !sample.counts(column);
        });
        if (const ColumnGuess best = sample.bestGuess({&layout.start, 1}, others); best.joinsUp()) {
            best.applyTo(layout);
        }
    }
    if (!layout.label) {
        layout.label = labelColumn(sample, layout, unnamed);
    }
    return layout;
}

TableLayout layoutByContent(std::span<const TableRow> rows, char delimiter, TextFile& file) {
    const RowSample sample(rows);
    std::vector<std::size_t> times =
        sample.columnsWhere([&](std::size_t column) { return sample.holdsTimes(column); });
    // Between blanks, times that neither begin nor end their lines are numbers in prose.
    if (times.empty() || (delimiter == kBlanks && times.front() > 1)) {
        file.refuse("no column holds times in seconds, m:ss or h:mm:ss (bars and timecode are not read)");
    }
    if (times.size() > 1 && sample.counts(times[0]) && !sample.guess(times[0], times[1], false).joinsUp()) {
        times.erase(times.begin());
    } else if (times.size() > 1 && delimiter == ',' &&
               commasMayBeDecimal(sample, sample.guess(times[0], times[1], false))) {
        file.refuse(
            "its commas may both part the columns and begin the decimals; save it with semicolons or "
            "tabs, or if all numbers are whole, name the columns with " +
            mention("columns"));
    }
    TableLayout layout{.start = times[0]};
    if (times.size() > 1) {
        if (const std::optional<ColumnGuess> guess = chooseGuess(sample, times, file)) {
            guess->applyTo(layout);
        }
    }
    // Between blanks a label may begin with a number, unless that only repeats the section's length.
    const std::size_t next = layout.afterTimes();
    if (delimiter == kBlanks && !sample.holdsText(0)) {
        const bool repeats = layout.extent() &&
                             sample.guess(layout.start, next, layout.end.has_value()).joinsUp() &&
                             sample.holdsTimes(next);
        layout.label = next + (repeats && sample.width() > next + 1 ? 1 : 0);
    } else {
        layout.label = labelColumn(sample, layout, [](std::size_t) { return true; });
    }
    return layout;
}

}  // namespace refrain
