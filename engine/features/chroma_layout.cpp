#include "engine/features/chroma_layout.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/features/chroma_table.h"
#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr std::size_t kMostTitleRows = 1000;
constexpr std::size_t kMostOtherColumns = 3;
/// A line with more cells is no frame, and a table with more lines has no pitch class in each.
constexpr std::size_t kWidestFrame = 2 * kPitchClasses + kMostOtherColumns;

/// The columns of a header that names each pitch class once, in English, German or solfège.
std::optional<std::array<std::size_t, kPitchClasses>> namedClasses(const TableRow& header) {
    constexpr std::array<std::string_view, kPitchClasses> kNames = {"c do ut",
                                                                    "c# db c♯ d♭ cs cis des do# reb",
                                                                    "d re",
                                                                    "d# eb d♯ e♭ ds dis es re# mib",
                                                                    "e mi",
                                                                    "f fa",
                                                                    "f# gb f♯ g♭ fs fis ges fa# solb",
                                                                    "g sol",
                                                                    "g# ab g♯ a♭ gs gis as sol# lab",
                                                                    "a la",
                                                                    "a# bb a♯ b♭ ais la# sib",
                                                                    "b h si"};
    std::vector<std::string> names;
    names.reserve(header.cells.size());
    for (const std::string_view cell : header.cells) {
        const std::string_view name = cell.substr(0, cell.find('/'));  // As in "chroma_C#/Db".
        names.push_back(lowerCase(simplified(name.substr(name.rfind('_') + 1))));
    }
    if (std::ranges::count(names, "h") == 1) {
        std::ranges::replace(names, std::string("b"), std::string("bb"));
    }
    std::array<std::size_t, kPitchClasses> columns{};
    for (std::size_t pitch = 0; pitch < kPitchClasses; ++pitch) {
        const auto matches = [&](const std::string& name) { return isOneOf(name, kNames[pitch]); };
        if (std::ranges::count_if(names, matches) != 1) {
            return std::nullopt;
        }
        columns[pitch] = std::ranges::find_if(names, matches) - names.begin();
    }
    return columns;
}

std::size_t numbersIn(const TableRow& row) {
    return row.isComment() ? 0 : std::ranges::count_if(row.cells, [](std::string_view cell) {
        return numberOf(cell).has_value();
    });
}

/// Mostly numbers, and not a header that numbers the pitch classes or the frames.
bool holdsValues(const TableRow& row) {
    const std::size_t numbers = numbersIn(row);
    const auto first =
        std::ranges::find_if(row.cells, [](std::string_view cell) { return numberOf(cell).has_value(); });
    const bool isHeader =
        (numbers == kPitchClasses || numbers > kWidestFrame) && isRunningNumber(std::span(first, numbers));
    return numbers > kPitchClasses / 2 && !isHeader;
}

/// The last title that has a cell for each of `width` columns, or else an empty row.
TableRow headerAmong(std::span<const TableRow> titles, std::size_t width, bool hasIndex) {
    for (auto title = titles.rbegin(); title != titles.rend(); ++title) {
        TableRow header = *title;
        if (header.cell(0) == "#" && header.text.starts_with("# ")) {
            header.cells.erase(header.cells.begin());
        } else if (header.cell(0).starts_with("# ")) {
            header.cells[0].remove_prefix(2);
        }
        // R gives the names of the rows no cell in the header.
        if (header.cells.size() + 1 == width && hasIndex) {
            header.cells.insert(header.cells.begin(), "");
        }
        // A row of units may stand below the names.
        if (namedClasses(header) ||
            (header.cells.size() == width && std::none_of(title + 1, titles.rend(), namedClasses))) {
            return header;
        }
    }
    return {};
}

bool namesTime(std::string_view name) {
    const Column meaning = columnNamed(name);
    return (meaning == Column::Time || meaning == Column::Start) &&
           (unitNamed(name) != Seconds(0) || lowerCase(name).ends_with("time"));
}

std::vector<std::string_view> cellsOf(std::span<const TableRow> frames, std::size_t column) {
    std::vector<std::string_view> cells(frames.size());
    std::ranges::transform(frames, cells.begin(), [&](const TableRow& frame) { return frame.cell(column); });
    return cells;
}

/// Finds the time and the running numbers among the columns that hold no pitch class. Returns how many.
std::size_t placeOthers(ChromaLayout& layout, const std::vector<std::size_t>& others, const TableRow& header,
                        std::span<const TableRow> frames) {
    std::size_t indexes = 0;
    for (const std::size_t column : others) {
        const std::string_view name = header.cell(column);
        const std::vector<std::string_view> cells = cellsOf(frames, column);
        const auto secondsIn = [](std::string_view cell) { return timeOf(cell); };
        // Beside the time a table may have other features, such as the tempo or the loudness.
        const bool isOther =
            !name.empty() && cells.size() > 2 &&
            (namesTime(name) ? lowerCase(name) == "tempo" && cells[0] == cells[2]
                             : !std::ranges::is_sorted(cells, {}, secondsIn) &&
                                   !std::ranges::is_sorted(cells, std::greater(), secondsIn));
        // Alone, a count with decimals may be seconds.
        const bool counts = isRunningNumber(cells) && (others.size() > 1 || allDigits(cells.back()));
        if (namesTime(name) && !isOther && !layout.namesTime) {
            layout.time = column;
            layout.namesTime = true;
        } else if (counts || unitNamed(name) == Seconds(0)) {
            layout.index = column;
            ++indexes;
        } else if (!layout.time && !isOther &&
                   (timeOf(cells.front()) || (others.size() == 1 && timeOf(cells.back())))) {
            layout.time = column;
        }
    }
    return indexes + (layout.time ? 1 : 0);
}

/// Without names the pitch classes are the last columns. NNLS chroma counts from A, and where it gives bass
/// and treble the treble comes last. Gives the columns that are left.
std::vector<std::size_t> placeByWidth(ChromaLayout& layout, const TableRow& header, const TableRow& first) {
    const std::size_t extra = layout.width % kPitchClasses;
    const bool timeLast = extra > 0 && namesTime(header.cell(layout.width - 1));
    std::vector<std::size_t> others(extra);
    std::iota(others.begin(), others.end(), 0);
    if (timeLast) {
        others.back() = layout.width - 1;
    }
    layout.namesFiles = extra == 2 && !timeOf(first.cell(0));
    const std::size_t placeOfC =
        (layout.namesFiles && header.cells.empty()) || layout.width >= 2 * kPitchClasses ? 3 : 0;
    for (std::size_t pitch = 0; pitch < kPitchClasses; ++pitch) {
        layout.classes[pitch] =
            layout.width - kPitchClasses - (timeLast ? 1 : 0) + (pitch + placeOfC) % kPitchClasses;
    }
    return others;
}

ChromaLayout layoutOf(std::span<const TableRow> titles, std::span<const TableRow> frames,
                      const std::filesystem::path& file) {
    const TableRow& first = frames.front();
    const TableRow header = headerAmong(titles, first.cells.size(), isRunningNumber(cellsOf(frames, 0)));
    const auto named = namedClasses(header);
    ChromaLayout layout{.width = named ? header.cells.size() : first.cells.size()};
    std::vector<std::size_t> others;
    if (named) {
        layout.classes = *named;
        for (std::size_t column = 0; column < layout.width; ++column) {
            others.insert(others.end(), std::ranges::count(*named, column) == 0 ? 1 : 0, column);
        }
    } else {
        others = placeByWidth(layout, header, first);
    }
    const std::size_t explained = placeOthers(layout, others, header, frames) + (layout.namesFiles ? 1 : 0);
    if (!named && frames.size() > 2 && isRunningNumber(cellsOf(frames, layout.classes[0]))) {
        throw InputError(file,
                         "its first column numbers the rows, and one of the twelve pitch classes is missing");
    }
    if (!named && (layout.width < kPitchClasses || layout.width > kWidestFrame || others.size() > explained ||
                   (!layout.time && namesTime(header.cell(0))))) {
        throw InputError(
            file, fmt::format("line {} has {} columns, where a chroma table has twelve pitch classes (or 24, "
                              "for NNLS bass and treble), and perhaps an index and a time",
                              first.line, layout.width));
    }
    for (const TableRow& title : titles) {
        if (layout.time && title.cells.size() >= kPitchClasses &&
            unitNamed(title.cell(*layout.time)) == Seconds(0.001)) {
            layout.unit = Seconds(0.001);
        }
    }
    return layout;
}

}  // namespace

ChromaFrames::ChromaFrames(std::string_view text, const std::filesystem::path& file)
    : reader_(text, kMaxChromaTableRows + kMostOtherColumns) {
    std::vector<TableRow> titles;
    std::size_t cells = 0;
    for (TableRow row;
         ahead_.size() <= kWidestFrame && titles.size() < kMostTitleRows && reader_.next(row);) {
        cells += row.cells.size();
        if (cells > (kPitchClasses + kMostOtherColumns) * kMaxChromaTableRows) {
            throw InputError(file,
                             fmt::format("it has more than the limit of {} frames", kMaxChromaTableRows));
        }
        if (ahead_.empty() && !holdsValues(row)) {
            titles.push_back(std::move(row));
        } else if (!row.isComment() || numberOf(row.cell(1))) {
            ahead_.push_back(std::move(row));
        }
    }
    if (ahead_.empty()) {
        throw InputError(file, "it is text, but no chroma table: no row holds twelve pitch classes");
    }
    if (ahead_.front().cells.size() > kWidestFrame && ahead_.size() <= kWidestFrame) {
        turn(titles, file);
    } else {
        layout_ = layoutOf(titles, ahead_, file);
    }
}

/// The first cell of each line may name or number its pitch class, and the first line may hold the times.
void ChromaFrames::turn(std::vector<TableRow>& titles, const std::filesystem::path& file) {
    onItsSide_ = true;
    if (ahead_.size() % kPitchClasses > 1) {
        throw InputError(file,
                         fmt::format("it has {} rows and {} columns, and neither are twelve pitch classes",
                                     ahead_.size(), ahead_.front().cells.size()));
    }
    TableRow names;
    for (const TableRow& line : ahead_) {
        names.cells.push_back(line.cell(0));
    }
    const auto lastNames = std::span(names.cells).last(std::min<std::size_t>(kPitchClasses, ahead_.size()));
    const bool hasNames = isRunningNumber(lastNames) || !numberOf(names.cells.back());
    titles.assign(hasNames && !isRunningNumber(lastNames) ? 1 : 0, names);
    for (const TableRow& line : ahead_) {
        if (line.cells.size() != ahead_.back().cells.size()) {
            throw InputError(
                file, fmt::format("line {} has {} columns, and line {} has {}", line.line, line.cells.size(),
                                  ahead_.back().line, ahead_.back().cells.size()));
        }
    }
    std::vector<TableRow> frames(kPitchClasses);
    next_ = hasNames ? 1 : 0;
    for (TableRow& frame : frames) {
        next(frame);
    }
    next_ -= frames.size();
    layout_ = layoutOf(titles, frames, file);
}

bool ChromaFrames::next(TableRow& frame) {
    if (onItsSide_) {
        frame.line = ahead_.front().line;
        frame.cells.resize(ahead_.size());
        std::ranges::transform(ahead_, frame.cells.begin(),
                               [&](const TableRow& line) { return line.cell(next_); });
        return next_++ < ahead_.front().cells.size();
    }
    if (next_ < ahead_.size()) {
        frame = ahead_[next_++];
        return true;
    }
    return reader_.next(frame);
}

std::string ChromaFrames::placeOf(const TableRow& frame, std::size_t cell) const {
    return fmt::format("line {}, column {}", onItsSide_ ? ahead_[cell].line : frame.line,
                       onItsSide_ ? next_ : cell + 1);
}

bool holdsChromaLine(std::string_view text) {
    TableReader reader(text);
    TableRow row;
    for (std::size_t count = 0; count < kMostTitleRows && reader.next(row); ++count) {
        if (numbersIn(row) >= kPitchClasses) {
            return true;
        }
    }
    return false;
}

}  // namespace refrain
