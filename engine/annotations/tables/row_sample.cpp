#include "engine/annotations/tables/row_sample.h"

#include <algorithm>

#include "engine/text/numbers.h"

namespace refrain {

RowSample::RowSample(std::span<const TableRow> rows) {
    constexpr std::size_t kMostRows = 200;
    for (const TableRow& row : rows.first(std::min(rows.size(), 10 * kMostRows))) {
        std::vector<std::optional<Seconds>> times(row.cells.size());
        std::ranges::transform(row.cells, times.begin(), [](std::string_view cell) { return timeOf(cell); });
        if (rows_.size() < kMostRows &&
            std::ranges::any_of(times, [](auto time) { return time.has_value(); })) {
            width_ = std::max(width_, times.size());
            rows_.push_back(&row);
            times_.push_back(std::move(times));
        }
    }
}

bool RowSample::mostly(std::size_t column, bool (*test)(std::string_view)) const {
    return 2 * std::ranges::count_if(rows_, test, [&](const TableRow* row) { return row->cell(column); }) >
           std::ssize(rows_);
}

bool RowSample::holdsTimes(std::size_t column) const {
    const auto count = std::ranges::count_if(
        times_, [&](const auto& times) { return column < times.size() && times[column].has_value(); });
    // Of two rows, the last may have no end. And a bad time between good ones must not pass for a label.
    const bool isSecondTime = times_.size() == 2 && column == 1 && count == 1 && rows_[1]->cells.size() > 2;
    return 2 * count > std::ssize(times_) || (isSecondTime && (rows_[1]->cell(1).empty() || holdsTimes(2)));
}

bool RowSample::holdsText(std::size_t column) const {
    return !holdsTimes(column) &&
           std::ranges::any_of(rows_, [&](const TableRow* row) { return !row->cell(column).empty(); });
}

bool RowSample::varies(std::size_t column) const {
    return std::ranges::any_of(
        rows_, [&](const TableRow* row) { return row->cell(column) != rows_[0]->cell(column); });
}

bool RowSample::counts(std::size_t column) const {
    std::vector<std::string_view> cells(rows_.size());
    std::ranges::transform(rows_, cells.begin(), [&](const TableRow* row) { return row->cell(column); });
    // The rows may have been sorted by another column.
    std::ranges::sort(cells, {}, [](std::string_view cell) { return timeOf(cell); });
    return isRunningNumber(cells) && (cells.size() > 2 || numberOf(cells.front()) <= 1);
}

ColumnGuess RowSample::guess(std::size_t start, std::size_t extent, bool isDuration) const {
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
        // Where several tracks are listed, the section that follows is not the next to start.
        const auto follower = std::ranges::lower_bound(spans, span.end - kSame, {}, &TimeSpan::start);
        const auto next = std::ranges::upper_bound(spans, span.start, {}, &TimeSpan::start);
        if (next != spans.end()) {
            result.joints +=
                follower != spans.end() && follower >= next && follower->start <= span.end + kSame ? 1 : 0;
            result.overlaps += span.end > next->start + kSame ? 1 : 0;
        }
    }
    return result;
}

ColumnGuess RowSample::bestGuess(std::span<const std::size_t> starts,
                                 std::span<const std::size_t> extents) const {
    ColumnGuess best;
    for (const std::size_t start : starts) {
        for (const std::size_t extent : extents) {
            for (const bool isDuration : {false, true}) {
                const ColumnGuess next = extent == start ? ColumnGuess{} : guess(start, extent, isDuration);
                best = next.joints > best.joints ? next : best;
            }
        }
    }
    return best;
}

}  // namespace refrain
