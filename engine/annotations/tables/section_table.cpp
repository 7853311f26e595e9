#include "engine/annotations/tables/section_table.h"

#include <algorithm>
#include <functional>
#include <utility>

#include <fmt/format.h>

#include "engine/annotations/tables/row_repairs.h"
#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// Whether `cell` is a view of the row's own text, as all are but those with doubled quotes.
bool liesIn(const TableRow& row, std::string_view cell) {
    return !cell.empty() && std::less_equal()(row.text.data(), cell.data()) &&
           std::less_equal()(cell.data() + cell.size(), row.text.data() + row.text.size());
}

bool isQuoted(const TableRow& row, std::string_view cell) {
    return !liesIn(row, cell) || (cell.data() != row.text.data() && cell.data()[-1] == '"');
}

/// Makes one cell of the `count` cells from `first` on, as they were written.
void join(TableRow& row, std::size_t first, std::size_t count) {
    if (count < 2 || first + count > row.cells.size()) {
        return;
    }
    const std::string_view head = row.cells[first];
    const std::string_view tail = row.cells[first + count - 1];
    if (liesIn(row, head) && liesIn(row, tail)) {
        const char* const lineEnd = row.text.data() + row.text.size();
        const char* const end = tail.data() + tail.size();
        row.cells[first] = {head.data() - (isQuoted(row, head) ? 1 : 0),
                            end + (end != lineEnd && *end == '"' ? 1 : 0)};
    }
    row.cells.erase(row.cells.begin() + first + 1, row.cells.begin() + first + count);
}

std::size_t filledCells(const TableRow& row) { return row.cells.size() - std::ranges::count(row.cells, ""); }

/// The row without the "#" that numpy and others put before a header.
TableRow uncommented(TableRow row, char delimiter) {
    if (delimiter == kBlanks && row.cells.front() == "#") {
        row.cells.erase(row.cells.begin());
    } else if (row.cells.front().size() > 1 && row.cells.front().starts_with('#')) {
        row.cells.front() = trimmed(row.cells.front().substr(1));
    }
    return row;
}

std::ptrdiff_t knownNames(const TableRow& row) {
    return holdsTime(row) ? 0 : std::ranges::count_if(row.cells, [](std::string_view cell) {
        return columnNamed(cell) != Column::Unknown;
    });
}

/// R and the printout of pandas give the numbers of the rows no cell in the header.
bool lacksIndexName(const TableRow& header, std::span<const TableRow> rows) {
    std::vector<std::string_view> firsts;
    for (const TableRow& row : rows) {
        firsts.push_back(row.cells.size() > header.cells.size() ? row.cell(0) : "");
    }
    return isRunningNumber(firsts) && !header.cell(0).empty() && columnNamed(header.cell(0)) != Column::Index;
}

/// What programs and people write for an end that is not known.
bool meansNoTime(std::string_view cell) {
    return isOneOf(lowerCase(cell), "end na n/a #n/a nan none null inf - \u2013 ? ...");
}

}  // namespace

SectionTable::SectionTable(TextFile& file) : file_(file), reader_(file.text()) {
    const std::string& named = file.options().columns;
    readRows();
    if (named.empty() && resemblesChroma(rows_)) {
        file.refuse("it looks like a chroma table; if it is an annotation, name its columns with " +
                    mention("columns"));
    }
    if (named.empty()) {
        turnSingleRow(rows_);
    }
    if (reader_.delimiter() == kBlanks) {
        removeDashes(rows_);
    }
    convertTimecode(rows_, file, converted_);
    const bool hasIndex = removeUnnamedHeader(rows_);
    const bool headed = takeHeader();
    if (!headed && (named.empty() || named.starts_with("label"))) {
        joinLeadingWords();
    }
    if (!named.empty()) {
        layout_ = layoutNamed(named);
        units_ = headed ? units_ : TableRow();
    } else if (!headed) {
        layout_ = layoutByContent(rows_, reader_.delimiter(), hasIndex, file);
        heedCaption();
    }
    openLastEnd();
    dropRowsWithoutTimes();
    joinLabels();
}

void SectionTable::readRows() {
    constexpr std::size_t kOtherRows = 1000;
    std::size_t cells = 0;
    for (TableRow row; reader_.next(row);) {
        if (row.cell(0) != "\\") {  // Audacity's range of frequencies for the label above.
            cells += row.cells.size();
            file_.requireAtMost(cells, kMaxValues, "cells");
            file_.requireAtMost(rows_.size() - std::min(rows_.size(), kOtherRows), kMaxSections, "sections");
            rows_.push_back(row);
        }
    }
}

/// Removes the header, all above it, and comments. The header is the row with the most known names, if the
/// rows below bear it out.
bool SectionTable::takeHeader() {
    constexpr std::ptrdiff_t kMostTitleRows = 100;
    const auto top = rows_.begin() + std::min(std::ssize(rows_), kMostTitleRows);
    const auto best = std::ranges::max_element(rows_.begin(), top, {}, [&](const TableRow& row) {
        return knownNames(uncommented(row, reader_.delimiter()));
    });
    if (best != top && knownNames(uncommented(*best, reader_.delimiter())) > 0) {
        header_ = uncommented(*best, reader_.delimiter());
    }
    const bool plainlyHeader = hasHeader() && knownNames(header_) > 1 && reader_.delimiter() != kBlanks &&
                               (!best->isComment() || best->cell(0) == "#");
    // Where rows begin with their labels, one may be "#1 Hit".
    const auto beginsWithText = [](const TableRow& row) {
        return !isTime(row.cell(0).substr(row.cell(0).starts_with('#') ? 1 : 0)) && holdsTime(row);
    };
    const auto beginsWithHash = [](const TableRow& row) {
        return row.cell(0).starts_with('#') && !row.cell(0).starts_with("# ");
    };
    const bool labelsFirst =
        reader_.delimiter() != kBlanks && std::ranges::any_of(rows_, beginsWithHash) &&
        2 * std::ranges::count_if(rows_, beginsWithText) > std::ranges::count_if(rows_, holdsTime);
    std::erase_if(rows_, [&](const TableRow& row) {
        const bool isLabel = labelsFirst && beginsWithHash(row) && holdsTime(row);
        return (row.isComment() && !isLabel) || row.line == header_.line;
    });
    const auto below = std::ranges::upper_bound(rows_, header_.line, {}, &TableRow::line);
    if (hasHeader() && lacksIndexName(header_, {below, rows_.end()})) {
        header_.cells.insert(header_.cells.begin(), "");
    }
    alignCells();
    const std::optional<TableLayout> layout = layoutByHeader(header_, {below, rows_.end()});
    layout_ = layout.value_or(TableLayout{});
    const auto isSection = [&](const TableRow& row) { return isComplete(row); };
    const bool borneOut = layout && std::count_if(below, rows_.end(), isSection) > (rows_.end() - below) / 2;
    if (!layout || !(plainlyHeader || borneOut)) {
        units_ = std::exchange(header_, {});
        alignCells();
        return false;
    }

    if (below != rows_.end() && !holdsTime(*below) && unitNamed(below->cell(layout_.start))) {
        units_ = *below;
    }
    // Sections above a header are kept: files that were joined have one in their middle.
    rows_.erase(std::remove_if(rows_.begin(), below,
                               [&](const TableRow& row) {
                                   return !isSection(row) || row.cells.size() != header_.cells.size();
                               }),
                below);
    std::erase_if(rows_,
                  [&](const TableRow& row) { return row.line == units_.line || row.cells == header_.cells; });
    return true;
}

void SectionTable::alignCells() {
    const auto fitsHeader = [&](const TableRow& row) {
        return !holdsTime(row) || filledCells(row) == filledCells(header_);
    };
    if (reader_.delimiter() != '\t') {
        return;
    }
    if (!hasHeader()) {
        removePadding(rows_);
    } else if (std::ranges::all_of(rows_, fitsHeader)) {
        std::erase(header_.cells, "");
        for (TableRow& row : rows_) {
            std::erase(row.cells, "");
        }
    }
}

/// A header without a start may still say that the times are no starts, or no seconds.
void SectionTable::heedCaption() {
    const auto first = std::ranges::find_if(rows_, holdsTime);
    const auto fits = [&](const TableRow& row) {
        return reader_.delimiter() != kBlanks && row.cells.size() == first->cells.size();
    };
    if (first != rows_.begin() && fits(*(first - 1)) && unitNamed((first - 1)->cell(layout_.start))) {
        units_ = *(first - 1);
        rows_.erase(first - 1);
    } else if (!fits(units_)) {
        units_ = {};
    }
    const Column meaning = layout_.extent() ? Column::Start : columnNamed(units_.cell(layout_.start));
    if (meaning == Column::End) {
        file_.refuse("it gives ends but no starts; name its columns with " + mention("columns"));
    }
    layout_.lengthsOnly = meaning == Column::Duration;
}

/// The last row may leave its end out, or have a word in its place.
void SectionTable::openLastEnd() {
    if (rows_.size() < 2 || !layout_.extent() || !isTime(rows_.back().cell(layout_.start))) {
        return;
    }
    TableRow& last = rows_.back();
    const std::size_t column = *layout_.extent();
    const std::string_view extent = last.cell(column);
    const bool labelFollows = layout_.label == column + 1;
    if (meansNoTime(extent) && (!labelFollows || last.cells.size() > column + 1)) {
        last.cells[column] = {};
    } else if (labelFollows && !extent.empty() && !isDigit(extent.front()) && !isTime(extent) &&
               (reader_.delimiter() == kBlanks || last.cells.size() == column + 1)) {
        last.cells.insert(last.cells.begin() + column, "");
    }
}

/// Where a label of any number of words stands before the times, as in "Verse 1 0:15 0:40".
void SectionTable::joinLeadingWords() {
    if (reader_.delimiter() != kBlanks) {
        return;
    }
    std::size_t times = kMaxColumns;
    std::ptrdiff_t votes = 0;
    for (const TableRow& row : rows_) {
        if (isTime(row.cell(0))) {
            --votes;
        } else if (isTime(row.cells.back())) {
            ++votes;
            const auto word = std::find_if_not(row.cells.rbegin(), row.cells.rend(), isTime);
            times = std::min<std::size_t>(times, word - row.cells.rbegin());
        }
    }
    // Prose has a number at the end of some lines too.
    if (2 * votes > std::ssize(rows_)) {
        for (TableRow& row : rows_) {
            join(row, 0, row.cells.size() - std::min(times, row.cells.size()));
        }
    }
}

/// A label may hold the delimiter without quotes around it, if that is a blank or a comma.
void SectionTable::joinLabels() {
    const char delimiter = reader_.delimiter();
    if (!layout_.label || (delimiter != kBlanks && delimiter != ',')) {
        return;
    }
    const std::size_t label = *layout_.label;
    const bool isLast = label >= std::max({layout_.start, layout_.extent().value_or(0),
                                           layout_.role.value_or(0), layout_.layer.value_or(0)});
    std::size_t width = hasHeader() ? header_.cells.size() : label + 1;
    if (!hasHeader() && !isLast) {
        return;
    }
    if (!hasHeader() && delimiter == ',') {
        width = std::max(width, std::ranges::min(rows_, {}, [](const TableRow& row) {
                                    return row.cells.size();
                                }).cells.size());
    }
    for (TableRow& row : rows_) {
        if (row.cells.size() <= width || (delimiter == ',' && isQuoted(row, row.cell(label)))) {
            continue;
        }
        if (delimiter == ',' && hasHeader() && (!isLast || numberOf(row.cell(label)))) {
            file_.refuse(
                fmt::format("line {} has {} columns and the header {}; text with commas needs quotes, and "
                            "decimal commas need semicolons or tabs between the columns",
                            row.line, row.cells.size(), width));
        }
        join(row, label, row.cells.size() - width + 1);
    }
}

bool SectionTable::isComplete(const TableRow& row) const {
    return isTime(row.cell(layout_.start)) && isTime(row.cell(layout_.extentOrStart()));
}

SectionTable::RowKind SectionTable::kindOfIncomplete(const TableRow& row, int firstLine) const {
    const std::string_view start = row.cell(layout_.start);
    const std::string_view extent = row.cell(layout_.extentOrStart());
    const bool startsWithNumber = numberOf(start) || (!start.empty() && isDigit(start.front()));
    const bool spoilt = startsWithNumber || (isTime(extent) && !labelOf(row).empty());
    // Between blanks any sentence has several cells.
    const bool inColumns = reader_.delimiter() != kBlanks && row.cells.size() > 1;
    if (row.line > firstLine) {
        return spoilt || (inColumns && row.line > firstLine + 1) ? RowKind::Section : RowKind::Note;
    }
    if ((numberOf(start) && numberOf(extent)) || (spoilt && (inColumns || isTime(extent)))) {
        return RowKind::Section;
    }
    // Above a list of starts, a header in an unknown language looks just like a row with a bad time.
    return spoilt || isTime(extent) || (inColumns && !layout_.extent()) ? RowKind::Note : RowKind::Title;
}

void SectionTable::dropRowsWithoutTimes() {
    const auto first = std::ranges::find_if(rows_, [&](const TableRow& row) { return isComplete(row); });
    const int firstLine = hasHeader() || first == rows_.end() ? header_.line : first->line;
    constexpr std::size_t kUsualTitles = 8;
    const std::size_t before = rows_.size();
    std::size_t notes = 0;
    std::erase_if(rows_, [&](const TableRow& row) {
        const RowKind kind = isComplete(row) ? RowKind::Section : kindOfIncomplete(row, firstLine);
        if (kind == RowKind::Note) {
            ++notes;
            file_.warnOfNote(row.text, row.line);
        }
        return kind != RowKind::Section;
    });
    if (rows_.size() < std::max<std::size_t>(notes, 1) ||
        (!hasHeader() && before - rows_.size() > 2 * rows_.size() + kUsualTitles)) {
        file_.refuse("most of its lines hold no time in seconds, m:ss or h:mm:ss");
    }
    const auto hasLabel = [&](const TableRow& row) { return !labelOf(row).empty(); };
    if (notes > 1 && 2 * notes >= rows_.size() && std::ranges::none_of(rows_, hasLabel) &&
        file_.options().columns.empty()) {
        file_.refuse("its text stands in other lines than its times; " + mention("columns") +
                     " reads the times alone");
    }
}

std::optional<std::size_t> SectionTable::columnCalled(std::string_view name) const {
    const auto cell = std::ranges::find(header_.cells, name, lowerCase);
    return cell == header_.cells.end() ? std::nullopt
                                       : std::optional<std::size_t>(cell - header_.cells.begin());
}

std::string_view SectionTable::labelOf(const TableRow& row) const {
    return layout_.label ? row.cell(*layout_.label) : std::string_view();
}

std::optional<Seconds> SectionTable::unitOf(std::size_t column) const {
    if (file_.options().timeUnit) {
        return file_.options().timeUnit;
    }
    const std::optional<Seconds> unit = unitNamed(units_.cell(column));
    return unit ? unit : unitNamed(header_.cell(column));
}

bool SectionTable::hasClockTimes() const {
    return std::ranges::any_of(rows_, [&](const TableRow& row) {
        return isClockTime(row.cell(layout_.start)) || row.cell(layout_.start).ends_with('s');
    });
}

std::vector<RawSection> SectionTable::sectionsInSeconds() const {
    std::vector<RawSection> all = sections();
    if (!unitOf(layout_.start) && !hasClockTimes()) {
        const auto isWhole = [&](const TableRow& row) {
            return std::ranges::all_of(row.cell(layout_.start), isDigit) &&
                   std::ranges::all_of(row.cell(layout_.extentOrStart()), isDigit);
        };
        requireSeconds(all, std::ranges::all_of(rows_, isWhole), file_);
    }
    return all;
}

std::vector<RawSection> SectionTable::sections(Seconds unit) const {
    const DecimalMark decimal = file_.options().text.decimal;
    const Seconds startUnit = unitOf(layout_.start).value_or(unit);
    const Seconds extentUnit = unitOf(layout_.extentOrStart()).value_or(startUnit);
    if (columnCalled("start_fraction") && !file_.options().timeUnit) {
        file_.refuse("its times count measures, as TiLiA can import them; only times in seconds can be read");
    }
    if (startUnit <= Seconds(0) || extentUnit <= Seconds(0)) {
        file_.refuse("its times count samples, frames or beats; give the seconds of one with " +
                     mention("time-unit"));
    }
    DecimalCheck decimals;
    const auto timeIn = [&](const TableRow& row, std::size_t column, Seconds columnUnit) {
        const std::string_view cell = row.cell(column);
        const std::optional<Seconds> time = timeOf(cell, decimal, columnUnit);
        if (!time && isTimecode(cell)) {
            file_.refuse(fmt::format("line {} holds the timecode {}; give the length of a frame, as in {}",
                                     row.line, excerpt(cell), mention("time-unit", "1/25")));
        }
        if (!time) {
            file_.refuse(
                fmt::format("line {}, column {} {}, where a time in seconds, m:ss or h:mm:ss belongs",
                            row.line, column + 1, cell.empty() ? "is empty" : "holds " + excerpt(cell)));
        }
        decimals.note(cell, row.line);
        return *time;
    };
    const bool fromSpreadsheet = hasHeader();
    const auto textIn = [&](const TableRow& row, TableLayout::Place column) {
        const std::string_view cell = column ? row.cell(*column) : std::string_view();
        return std::string(fromSpreadsheet ? withoutFormulaGuard(cell) : cell);
    };
    std::vector<RawSection> sections;
    for (const TableRow& row : rows_) {
        RawSection section{row.line,
                           timeIn(row, layout_.start, startUnit),
                           std::nullopt,
                           textIn(row, layout_.label),
                           textIn(row, layout_.role),
                           textIn(row, layout_.comment)};
        const std::string_view extent = layout_.extent() ? row.cell(*layout_.extent()) : std::string_view();
        if (!extent.empty() && lowerCase(extent) != "end") {
            const Seconds time = timeIn(row, *layout_.extent(), extentUnit);
            section.end = layout_.end ? time : endAfter(section.start, time);
        }
        sections.push_back(std::move(section));
    }
    if (layout_.lengthsOnly) {
        layEndToEnd(sections);
    }
    decimals.verify(file_.path(), decimal);
    return sections;
}

}  // namespace refrain
