#include "engine/features/chroma_table.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include <fmt/format.h>

#include "engine/audio/mono_stream.h"
#include "engine/core/files.h"
#include "engine/core/notes.h"
#include "engine/text/column_names.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"
#include "engine/text/table.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

constexpr Seconds kLatestRow{1e7};

struct Layout {
    std::size_t time = 0;
    std::array<std::size_t, kPitchClasses> classes{};  ///< The column of each pitch class, from C.
    std::size_t width = 0;
    Seconds unit{1};
    bool namesFiles = false;  ///< Sonic Annotator's first column, filled where a recording begins.
};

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
        names.push_back(lowerCase(simplified(cell.substr(0, cell.find('/')))));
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

/// Mostly numbers, and not a header that numbers the pitch classes.
bool holdsValues(const TableRow& row) {
    std::vector<double> numbers;
    for (const std::string_view cell : row.cells) {
        if (const std::optional<double> number = numberOf(cell)) {
            numbers.push_back(*number);
        }
    }
    const bool counts =
        std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) == numbers.end();
    const bool numbersClasses = counts && numbers.size() == kPitchClasses && !timeOf(row.cell(0));
    return numbers.size() > kPitchClasses / 2 && !numbersClasses && !row.isComment();
}

std::optional<Layout> layoutByHeader(TableRow header) {
    if (header.cell(0) == "#" && header.text.starts_with("# ")) {
        header.cells.erase(header.cells.begin());
    }
    const auto classes = namedClasses(header);
    if (!classes) {
        return std::nullopt;
    }
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < header.cells.size(); ++column) {
        if (std::ranges::count(*classes, column) == 0) {
            others.push_back(column);
        }
    }
    const auto time = std::ranges::find_if(others, [&](std::size_t column) {
        const Column meaning = columnNamed(header.cells[column]);
        return meaning == Column::Time || meaning == Column::Start;
    });
    if (time == others.end() && others.size() != 1) {
        return std::nullopt;
    }
    return Layout{time == others.end() ? others.front() : *time, *classes, header.cells.size()};
}

/// NNLS chroma counts from A, and where it gives bass and treble the treble comes last.
Layout layoutByWidth(const TableRow& row, const fs::path& file) {
    Layout layout;
    layout.width = row.cells.size();
    layout.namesFiles = !timeOf(row.cell(0)) && layout.width % kPitchClasses == 2;
    layout.time = layout.namesFiles ? 1 : 0;
    const std::size_t values = layout.width - layout.time - 1;
    if (values != kPitchClasses && values != 2 * kPitchClasses) {
        throw InputError(file,
                         fmt::format("line {} has {} columns, where a chroma table has a time and twelve "
                                     "pitch classes (or 24, for NNLS bass and treble)",
                                     row.line, layout.width));
    }
    const std::size_t placeOfC = layout.namesFiles || values > kPitchClasses ? 3 : 0;
    for (std::size_t pitch = 0; pitch < kPitchClasses; ++pitch) {
        layout.classes[pitch] = layout.width - kPitchClasses + (pitch + placeOfC) % kPitchClasses;
    }
    return layout;
}

/// Reads past titles and headers, and leaves the first row of values in `row`.
Layout findLayout(TableReader& reader, TableRow& row, const fs::path& file) {
    constexpr std::size_t kMostTitleRows = 1000;
    std::vector<TableRow> titles;
    while (titles.size() < kMostTitleRows && reader.next(row)) {
        if (!holdsValues(row)) {
            titles.push_back(row);
            continue;
        }
        std::optional<Layout> layout;
        for (auto title = titles.rbegin(); title != titles.rend() && !layout; ++title) {
            layout = layoutByHeader(*title);
        }
        if (!layout) {
            layout = layoutByWidth(row, file);
        }
        for (const TableRow& title : titles) {
            if (title.cells.size() >= kPitchClasses &&
                unitNamed(title.cell(layout->time)) == Seconds(0.001)) {
                layout->unit = Seconds(0.001);
            }
        }
        return *layout;
    }
    throw InputError(file, "it is text, but no chroma table: no row holds a time and twelve pitch classes");
}

struct Rows {
    std::vector<std::pair<Seconds, int>> times;  ///< Each with its line.
    std::vector<float> values;
};

[[noreturn]] void refuseCell(const fs::path& file, const TableRow& row, std::size_t column,
                             std::string_view wanted) {
    const std::string_view cell = row.cell(column);
    throw InputError(file, fmt::format("line {}, column {} {}, where {} belongs", row.line, column + 1,
                                       cell.empty() ? "is empty" : "holds " + excerpt(cell), wanted));
}

void requireOneFrame(const TableRow& row, const Layout& layout, std::size_t rowsBefore,
                     const fs::path& file) {
    if (row.cells.size() > layout.width) {
        throw InputError(file, fmt::format("line {} has {} columns, not {}; numbers with decimal commas need "
                                           "semicolons or tabs between them",
                                           row.line, row.cells.size(), layout.width));
    }
    if (rowsBefore == kMaxChromaTableRows) {
        throw InputError(file, fmt::format("it has more than the limit of {} rows", kMaxChromaTableRows));
    }
}

Rows readRows(std::string_view text, const fs::path& file, DecimalMark mark) {
    TableReader reader(text);
    TableRow row;
    const Layout layout = findLayout(reader, row, file);
    const std::string_view recording = row.cell(0);
    Rows rows;
    DecimalCheck decimals;
    do {
        if (!layout.namesFiles && row.isComment()) {
            continue;
        }
        if (layout.namesFiles && !row.cell(0).empty() && row.cell(0) != recording) {
            throw InputError(file, fmt::format("a second recording begins in line {}", row.line));
        }
        requireOneFrame(row, layout, rows.times.size(), file);
        const std::optional<Seconds> time = timeOf(row.cell(layout.time), mark, layout.unit);
        if (!time || std::chrono::abs(*time) > kLatestRow) {
            refuseCell(file, row, layout.time, "a time");
        }
        rows.times.emplace_back(*time, row.line);
        decimals.note(row.cell(layout.time), row.line);
        for (const std::size_t column : layout.classes) {
            const std::optional<double> value = numberOf(row.cell(column), mark);
            if (!value || !(std::abs(*value) <= kLargestChromaValue)) {
                refuseCell(file, row, column,
                           value && std::isfinite(*value) ? "a number up to 1e30" : "a finite number");
            }
            rows.values.push_back(static_cast<float>(*value));
            decimals.note(row.cell(column), row.line);
        }
    } while (reader.next(row));
    decimals.verify(file, mark);
    return rows;
}

Rows inOrderOfTime(Rows rows) {
    if (std::ranges::is_sorted(rows.times)) {
        return rows;
    }
    std::vector<std::size_t> order(rows.times.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t index) { return rows.times[index]; });
    Rows sorted;
    for (const std::size_t index : order) {
        sorted.times.push_back(rows.times[index]);
        const auto first = rows.values.begin() + index * kPitchClasses;
        sorted.values.insert(sorted.values.end(), first, first + kPitchClasses);
    }
    return sorted;
}

/// Times are often rounded, so each may be off by some of a step; a missing or doubled row is not let pass.
TimeAxis axisOf(const Rows& rows, const fs::path& file) {
    const auto& times = rows.times;
    if (times.size() < 2) {
        throw InputError(file, "it has only one row, which gives no frame rate");
    }
    const Seconds first = times.front().first;
    const Seconds length = times.back().first - first;
    const Seconds step = length / (times.size() - 1);
    const auto refuse = [&](std::size_t index) {
        throw InputError(
            file, fmt::format("its rows are not at a steady rate: line {} is at {:g} s after {:g} s, "
                              "and the mean step is {:g} s",
                              times[index].second, times[index].first.count(), times[index - 1].first.count(),
                              step.count()));
    };
    const auto stumble = [&](std::size_t index) {
        return std::chrono::abs(times[index].first - times[index - 1].first - step);
    };
    std::size_t worst = 1;
    for (std::size_t index = 2; index < times.size(); ++index) {
        worst = stumble(index) > stumble(worst) ? index : worst;
    }
    if (stumble(worst) >= 0.75 * step) {
        refuse(worst);
    }
    for (std::size_t index = 1; index < times.size(); ++index) {
        if (std::chrono::abs(times[index].first - first - index * step) > step) {
            refuse(index);
        }
    }
    double rate = Seconds(1) / step;
    constexpr double kNegligibleFrames = 0.01;
    if (std::abs(rate - std::round(rate)) * length.count() < kNegligibleFrames) {
        rate = std::round(rate);
    }
    if (rate < kSlowestTableRate || rate > kFastestTableRate) {
        throw InputError(file,
                         fmt::format("its rows are {:g} s apart, outside the limits of {:g} to {:g} rows a "
                                     "second; times must be in seconds",
                                     step.count(), kSlowestTableRate, kFastestTableRate));
    }
    if (length > kLongestInput) {
        throw InputError(
            file, fmt::format("its rows span {}, more than the limit of {} hours; times must be in seconds",
                              clockText(length), kLongestInput / std::chrono::hours(1)));
    }
    const auto frames = static_cast<Frame>(times.size());
    return {{first, first + Seconds(frames / rate)}, rate, frames};
}

void dropNegatives(std::vector<float>& values, const fs::path& file, Warnings& warnings) {
    const auto negative = [](float value) { return value < 0; };
    const auto count = std::ranges::count_if(values, negative);
    if (count == 0) {
        return;
    }
    if (std::ranges::max(values) <= 0) {
        throw InputError(file,
                         "its values are negative, as decibels are; chroma must be energies or magnitudes");
    }
    std::ranges::replace_if(values, negative, 0.0F);
    warnings.push_back(fmt::format("Negative values in the table ({} of them) were taken as 0.", count));
}

}  // namespace

bool looksLikeTable(const fs::path& file) { return looksLikeText(readHead(file, 4096)); }

ChromaTable readChromaTable(const fs::path& file, const TextOptions& options) {
    Warnings onEncoding;  // Numbers are the same in every code page.
    const std::string text = decodeText(readBytes(file, kMaxChromaTableBytes), file, options, onEncoding);
    Rows rows = inOrderOfTime(readRows(text, file, options.decimal));
    ChromaTable table;
    table.axis = axisOf(rows, file);
    dropNegatives(rows.values, file, table.warnings);
    table.values = Grid<float>::fromRows(std::move(rows.values), kPitchClasses);
    return table;
}

}  // namespace refrain
