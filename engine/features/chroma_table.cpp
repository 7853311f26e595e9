#include "engine/features/chroma_table.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "engine/audio/mono_stream.h"
#include "engine/core/files.h"
#include "engine/core/notes.h"
#include "engine/features/chroma_layout.h"
#include "engine/features/feature_series.h"
#include "engine/features/matrix_file.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

constexpr Seconds kLatestRow{1e7};
constexpr std::size_t kTableHeadBytes = 1 << 15;

struct Rows {
    std::vector<std::pair<Seconds, int>> times;  ///< Each with its line. None in a table without times.
    std::vector<float> values;
    bool namesTime = false;
};

void requireOneFrame(const TableRow& row, const ChromaLayout& layout, std::size_t rowsBefore,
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

[[noreturn]] void refuseCell(const ChromaFrames& frames, const TableRow& row, std::size_t column,
                             std::string_view wanted, const fs::path& file) {
    const std::string_view cell = row.cell(column);
    throw InputError(file, fmt::format("{} {}, where {} belongs", frames.placeOf(row, column),
                                       cell.empty() ? "is empty" : "holds " + excerpt(cell), wanted));
}

float valueIn(const ChromaFrames& frames, const TableRow& row, std::size_t column, DecimalMark mark,
              const fs::path& file) {
    const std::optional<double> value = numberOf(row.cell(column), mark);
    if (!value || !(std::abs(*value) <= kLargestChromaValue)) {
        refuseCell(frames, row, column,
                   value && std::isfinite(*value) ? "a number up to 1e30" : "a finite number", file);
    }
    return static_cast<float>(*value);
}

Rows readRows(std::string_view text, const fs::path& file, DecimalMark mark) {
    ChromaFrames frames(text, file);
    const ChromaLayout& layout = frames.layout();
    TableRow row;
    DecimalCheck decimals;
    Rows rows{.namesTime = layout.namesTime};
    std::optional<std::string_view> recording;
    std::optional<double> index;
    while (frames.next(row)) {
        recording = recording.value_or(row.cell(0));
        if (!layout.namesFiles && row.isComment()) {
            continue;
        }
        if (layout.namesFiles && !row.cell(0).empty() && row.cell(0) != recording) {
            throw InputError(file, fmt::format("a second recording begins in line {}", row.line));
        }
        requireOneFrame(row, layout, rows.values.size() / kPitchClasses, file);
        if (layout.time) {
            const std::optional<Seconds> time = timeOf(row.cell(*layout.time), mark, layout.unit);
            if (!time || std::chrono::abs(*time) > kLatestRow) {
                refuseCell(frames, row, *layout.time, "a time", file);
            }
            rows.times.emplace_back(*time, row.line);
            decimals.note(row.cell(*layout.time), row.line);
        } else if (layout.index) {
            const std::optional<double> before =
                std::exchange(index, numberOf(row.cell(*layout.index), mark));
            if (!index || (before && index != *before + 1)) {
                refuseCell(frames, row, *layout.index, "the number of the next frame", file);
            }
        }
        for (const std::size_t column : layout.classes) {
            rows.values.push_back(valueIn(frames, row, column, mark, file));
            decimals.note(row.cell(column), row.line);
        }
    }
    decimals.verify(file, mark);
    return rows;
}

/// librosa has a row for each pitch class.
Rows readArray(const fs::path& file) {
    const Grid<float> array = readMatrix(file, kMaxChromaTableRows);
    requireValuesWithin(array.cells(), array.columns(), -kLargestChromaValue, kLargestChromaValue, file);
    if (array.columns() == kPitchClasses) {
        return {.values = {array.cells().begin(), array.cells().end()}};
    }
    Rows rows{.values = std::vector<float>(array.cells().size())};
    for (std::size_t index = 0; index < rows.values.size(); ++index) {
        rows.values[index] =
            array(static_cast<int>(index % kPitchClasses), static_cast<int>(index / kPitchClasses));
    }
    return rows;
}

Rows inOrderOfTime(Rows rows) {
    if (std::ranges::is_sorted(rows.times)) {
        return rows;
    }
    std::vector<std::size_t> order(rows.times.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t index) { return rows.times[index]; });
    Rows sorted{.namesTime = rows.namesTime};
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
    const auto frames = static_cast<Frame>(times.size());
    return {{first, first + Seconds(frames / rate)}, rate, frames};
}

/// `advice` says where the rate came from.
void requireAxisWithinLimits(const TimeAxis& axis, std::string_view advice, const fs::path& file) {
    if (axis.rate < kSlowestTableRate || axis.rate > kFastestTableRate) {
        throw InputError(
            file,
            fmt::format("its rows are {:g} s apart, outside the limits of {:g} to {:g} rows a second; {}",
                        1 / axis.rate, kSlowestTableRate, kFastestTableRate, advice));
    }
    if (const Seconds length((axis.frames - 1) / axis.rate); length > kLongestInput) {
        throw InputError(file, fmt::format("its rows span {}, more than the limit of {} hours; {}",
                                           clockText(length), kLongestInput / std::chrono::hours(1), advice));
    }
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

/// Enough to tell the layout by. Empty unless it is text.
std::string textHeadOf(const fs::path& file) {
    std::string head = readHead(file, kTableHeadBytes);
    if (!looksLikeText(head)) {
        return {};
    }
    std::erase(head, '\0');  // Digits in UTF-16 then read as in any other encoding.
    std::ranges::replace(head, '\r', head.find('\n') == std::string::npos ? '\n' : ' ');
    return head.erase(0, head.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"));
}

}  // namespace

bool looksLikeTable(const fs::path& file) { return looksLikeText(readHead(file, kTextHeadBytes)); }

bool looksLikeChroma(const fs::path& file) {
    try {
        const std::optional<MatrixShape> shape = matrixShapeOf(file);
        return shape ? (shape->rows == kPitchClasses) != (shape->columns == kPitchClasses)
                     : holdsChromaLine(textHeadOf(file));
    } catch (const InputError&) {
        return false;
    }
}

bool lacksTimes(const fs::path& file) {
    if (!looksLikeChroma(file)) {
        return false;
    }
    try {
        std::string head = matrixShapeOf(file) ? "" : textHeadOf(file);
        if (std::error_code ignored; fs::file_size(file, ignored) > kTableHeadBytes) {
            // The head of a table on its side does not reach its last line.
            constexpr std::ptrdiff_t kMostLines = kPitchClasses + 2;
            head.resize(std::ranges::count(head, '\n') < kMostLines ? 0 : head.rfind('\n'));
        }
        return head.empty() || !ChromaFrames(head, file).layout().time;
    } catch (const InputError&) {
        return false;
    }
}

ChromaTable readChromaTable(const fs::path& file, const TextOptions& options, std::optional<double> rate) {
    Rows rows;
    if (matrixShapeOf(file)) {
        if (!looksLikeChroma(file)) {
            throw InputError(file, "it is a NumPy array, but not of twelve pitch classes");
        }
        rows = readArray(file);
    } else {
        Warnings onEncoding;  // Numbers are the same in every code page.
        const std::string text = decodeText(readBytes(file, kMaxChromaTableBytes), file, options, onEncoding);
        rows = inOrderOfTime(readRows(text, file, options.decimal));
    }
    if (rows.times.empty() && !rate) {
        throw InputError(
            file, fmt::format("it holds chroma without times; give its frames a second with {}, which is "
                              "43.066 at the defaults of librosa",
                              mention("rate")));
    }
    ChromaTable table;
    // NumPy writes the numbers of the frames with decimals, and pandas keeps those of every second frame.
    const auto isWhole = [](const auto& time) {
        return time.first == std::chrono::floor<std::chrono::seconds>(time.first);
    };
    if (!rows.times.empty() && !rows.namesTime && std::ranges::all_of(rows.times, isWhole)) {
        static_cast<void>(axisOf(rows, file));  // Refuses a gap.
        if (rate) {
            rows.times.clear();
        } else {
            table.warnings.push_back("The first column was read as seconds; if it counts frames, give " +
                                     mention("rate") + ".");
        }
    }
    table.axis = rows.times.empty()
                     ? axisFromZero(static_cast<Frame>(rows.values.size() / kPitchClasses), *rate)
                     : axisOf(rows, file);
    requireAxisWithinLimits(table.axis,
                            rows.times.empty() ? "see " + mention("rate") : "times must be in seconds", file);
    if (rate && std::abs(*rate / table.axis.rate - 1) > 0.001) {
        table.warnings.push_back(
            fmt::format("The table has times of its own, with {:g} frames a second, so {} has no effect.",
                        table.axis.rate, mention("rate")));
    }
    dropNegatives(rows.values, file, table.warnings);
    table.values = Grid<float>::fromRows(std::move(rows.values), kPitchClasses);
    return table;
}

}  // namespace refrain
