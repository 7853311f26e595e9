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
    /// Give these after the values, so that they do not decide the order.
    void published(const std::string& row, const std::string& column, std::string figure);

    /// As Markdown. The last column counts the songs, as a range where the cells of a row differ.
    [[nodiscard]] std::string text() const;

private:
    struct Entry {
        double sum = 0;
        int count = 0;
        std::string published;
    };

    Entry& entry(const std::string& row, const std::string& column);

    std::mutex mutex_;
    std::vector<std::string> rows_;
    std::vector<std::string> columns_;
    std::map<std::pair<std::string, std::string>, Entry> entries_;
};

}  // namespace refrain::figures
