#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace refrain::figures {

/// Means over songs, by row and column, beside the published figures. add() is safe from any thread.
class MeanTable {
public:
    /// Rows and columns are printed in the order in which they are first named.
    void add(const std::string& row, const std::string& column, std::optional<double> value);
    /// A figure for each column in turn; an empty one stands for none.
    void published(const std::string& row, std::vector<std::string> figures) {
        published_[row] = std::move(figures);
    }
    /// The means of this column are printed with their 95 % intervals.
    void showMargins(std::string column) { marginsOf_ = std::move(column); }

    [[nodiscard]] bool empty() const { return rows_.empty(); }
    /// As Markdown. The last column counts the songs, as a range where the cells of a row differ.
    [[nodiscard]] std::string text();

private:
    std::mutex mutex_;
    std::vector<std::string> rows_;
    std::vector<std::string> columns_;
    std::map<std::pair<std::string, std::string>, std::vector<double>> values_;
    std::map<std::string, std::vector<std::string>> published_;
    std::string marginsOf_;
};

}  // namespace refrain::figures
