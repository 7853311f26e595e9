#include "engine/annotations/section_table.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

bool isTime(std::string_view cell) { return timeOf(cell).has_value(); }

bool holdsTime(const TableRow& row) { return std::ranges::any_of(row.cells, isTime); }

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

}  // namespace

SectionTable::SectionTable(TextFile& file) : file_(file), reader_(file.text()) {
    const std::string& named = file.options().columns;
    readRows();
    if (named.empty() && resemblesChroma(rows_)) {
        file.refuse("it looks like a chroma table; if it is an annotation, name its columns with " +
                    mention("columns"));
    }
    const bool headed = takeHeader();
    if (!named.empty()) {
        layout_ = layoutNamed(named);
    } else if (!headed) {
        joinLeadingWords();
        layout_ = layoutByContent(rows_, reader_.delimiter(), file);
    }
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
    std::erase_if(rows_, [&](const TableRow& row) { return row.isComment() || row.line == header_.line; });
    alignCells();
    const auto below = std::ranges::upper_bound(rows_, header_.line, {}, &TableRow::line);
    const std::optional<TableLayout> layout = layoutByHeader(header_, {below, rows_.end()});
    layout_ = layout.value_or(TableLayout{});
    const auto isSection = [&](const TableRow& row) { return isComplete(row); };
    const bool borneOut = layout && std::count_if(below, rows_.end(), isSection) > (rows_.end() - below) / 2;
    if (!layout || !(plainlyHeader || borneOut)) {
        header_ = {};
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

/// People line columns up with as many tabs as it takes.
void SectionTable::alignCells() {
    if (reader_.delimiter() != '\t') {
        return;
    }
    const auto fitsHeader = [&](const TableRow& row) {
        return !holdsTime(row) || filledCells(row) == filledCells(header_);
    };
    if (!hasHeader() || std::ranges::all_of(rows_, fitsHeader)) {
        std::erase(header_.cells, "");
        for (TableRow& row : rows_) {
            std::erase(row.cells, "");
        }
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
    std::size_t notes = 0;
    std::erase_if(rows_, [&](const TableRow& row) {
        const RowKind kind = isComplete(row) ? RowKind::Section : kindOfIncomplete(row, firstLine);
        if (kind == RowKind::Note) {
            ++notes;
            file_.warn(fmt::format("The text {} in line {} is no section and was passed over.",
                                   excerpt(row.text), row.line));
        }
        return kind != RowKind::Section;
    });
    if (rows_.size() < std::max<std::size_t>(notes, 1)) {
        file_.refuse("most of its lines hold no time in seconds, m:ss or h:mm:ss");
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

bool SectionTable::countsUnknownUnits() const {
    return !unitOf(layout_.start) && std::ranges::all_of(rows_, [&](const TableRow& row) {
        return std::ranges::all_of(row.cell(layout_.start), isDigit) &&
               std::ranges::all_of(row.cell(layout_.extentOrStart()), isDigit);
    });
}

std::vector<RawSection> SectionTable::sections(Seconds unit) const {
    const DecimalMark decimal = file_.options().text.decimal;
    const Seconds startUnit = unitOf(layout_.start).value_or(unit);
    const Seconds extentUnit = unitOf(layout_.extentOrStart()).value_or(startUnit);
    if (startUnit <= Seconds(0) || extentUnit <= Seconds(0)) {
        file_.refuse("its times count samples, frames or beats; give the seconds of one with " +
                     mention("time-unit"));
    }
    DecimalCheck decimals;
    const auto timeIn = [&](const TableRow& row, std::size_t column, Seconds columnUnit) {
        const std::string_view cell = row.cell(column);
        const std::optional<Seconds> time = timeOf(cell, decimal, columnUnit);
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
        RawSection section{row.line, timeIn(row, layout_.start, startUnit), std::nullopt,
                           textIn(row, layout_.label), textIn(row, layout_.role)};
        const std::string_view extent = layout_.extent() ? row.cell(*layout_.extent()) : std::string_view();
        if (!extent.empty() && lowerCase(extent) != "end") {
            const Seconds time = timeIn(row, *layout_.extent(), extentUnit);
            section.end = layout_.end ? time : endAfter(section.start, time);
        }
        sections.push_back(std::move(section));
    }
    decimals.verify(file_.path(), decimal);
    return sections;
}

}  // namespace refrain
