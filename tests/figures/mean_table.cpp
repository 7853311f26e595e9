#include "tests/figures/mean_table.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace refrain::figures {

MeanTable::Entry& MeanTable::entry(const std::string& row, const std::string& column) {
    if (std::ranges::find(rows_, row) == rows_.end()) {
        rows_.push_back(row);
    }
    if (std::ranges::find(columns_, column) == columns_.end()) {
        columns_.push_back(column);
    }
    return entries_[{row, column}];
}

void MeanTable::add(const std::string& row, const std::string& column, std::optional<double> value) {
    const std::scoped_lock lock(mutex_);
    Entry& cell = entry(row, column);
    cell.sum += value.value_or(0);
    cell.count += value ? 1 : 0;
}

void MeanTable::published(const std::string& row, const std::string& column, std::string figure) {
    entry(row, column).published = std::move(figure);
}

std::string MeanTable::text() const {
    std::string text = fmt::format("| | {} | Songs |\n|---|---|", fmt::join(columns_, " | "));
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        text += "---|";
    }
    for (const std::string& row : rows_) {
        text += fmt::format("\n| {} |", row);
        std::set<int> counts;
        for (const std::string& column : columns_) {
            const auto found = entries_.find({row, column});
            const Entry cell = found == entries_.end() ? Entry() : found->second;
            if (cell.count > 0) {
                text += fmt::format(" {:.3f}", cell.sum / cell.count);
                counts.insert(cell.count);
            }
            text += cell.published.empty() ? " |" : fmt::format(" ({}) |", cell.published);
        }
        text += counts.size() > 1 ? fmt::format(" {} to {} |", *counts.begin(), *counts.rbegin())
                                  : fmt::format(" {} |", counts.empty() ? 0 : *counts.begin());
    }
    return text + "\n";
}

}  // namespace refrain::figures
