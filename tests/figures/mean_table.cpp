#include "tests/figures/mean_table.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/evaluation/means.h"

namespace refrain::figures {

void MeanTable::add(const std::string& row, const std::string& column, std::optional<double> value) {
    const std::scoped_lock lock(mutex_);
    if (std::ranges::find(rows_, row) == rows_.end()) {
        rows_.push_back(row);
    }
    if (std::ranges::find(columns_, column) == columns_.end()) {
        columns_.push_back(column);
    }
    if (value) {
        values_[{row, column}].push_back(*value);
    }
}

std::string MeanTable::text() {
    std::string text = fmt::format("| | {} | Songs |\n|---|---|", fmt::join(columns_, " | "));
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        text += "---|";
    }
    for (const std::string& row : rows_) {
        text += fmt::format("\n| {} |", row);
        std::vector<std::string>& published = published_[row];
        published.resize(columns_.size());
        std::set<int> counts;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            if (const std::vector<double>& values = values_[{row, columns_[column]}]; !values.empty()) {
                const MeanScore mean = meanOf(columns_[column], values);
                text += fmt::format(" {:.3f}", mean.mean);
                text += mean.margin && mean.name == marginsOf_ ? fmt::format(" ± {:.3f}", *mean.margin) : "";
                counts.insert(mean.count);
            }
            text += published[column].empty() ? " |" : fmt::format(" ({}) |", published[column]);
        }
        text += counts.size() > 1 ? fmt::format(" {} to {} |", *counts.begin(), *counts.rbegin())
                                  : fmt::format(" {} |", counts.empty() ? 0 : *counts.begin());
    }
    return text + "\n";
}

}  // namespace refrain::figures
