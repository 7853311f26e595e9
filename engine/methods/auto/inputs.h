#pragma once

#include <array>
#include <map>
#include <string>

#include "engine/methods/auto/curve.h"

namespace refrain::automatic {

/// Neighbouring columns that are known by one name.
struct InputGroup {
    std::string name;
    int count = 0;

    friend bool operator==(const InputGroup&, const InputGroup&) = default;
};

/// The row `row` is told, with `weight`, what the network makes of the row `other`.
struct Link {
    int row = 0;
    int other = 0;
    float weight = 1;
};

/// What a network is given: a row of named numbers for each case, and named kinds of links between the rows.
/// Every row must add the same names in the same order.
class Inputs {
public:
    /// Puts `heading` before the names that follow in this row.
    void under(std::string_view heading) { heading_ = heading; }

    template <class... Numbers>
    void add(std::string_view name, Numbers... numbers) {
        addAll(name, std::array{static_cast<float>(numbers)...});
    }
    void addAll(std::string_view name, std::span<const float> numbers);
    /// Adds one row of `other`, with its names.
    void include(const Inputs& other, int row = 0);
    void endRow();

    /// Brings each column to a mean of 0 and a deviation of 1.
    void standardize();

    /// The links of one kind, at first none.
    [[nodiscard]] std::vector<Link>& links(const std::string& kind) { return links_[kind]; }
    /// Links each row to those `step` before and after it within its run of `run` rows, as "4 before" and
    /// "4 after".
    void linkNeighbours(int step, int run);

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return rows_ > 0 ? static_cast<int>(cells_.size()) / rows_ : 0; }
    [[nodiscard]] std::span<const float> cells() const { return cells_; }
    [[nodiscard]] std::span<const float> row(int index) const;
    [[nodiscard]] const std::vector<InputGroup>& groups() const { return groups_; }
    [[nodiscard]] const std::map<std::string, std::vector<Link>>& allLinks() const { return links_; }

    /// For each row, the passage that it is about, and a second one if it is about a pair. Only training
    /// reads them.
    std::vector<std::array<TimeSpan, 2>> subjects;

private:
    void name(std::string_view name, int count);

    std::string_view heading_;
    std::vector<InputGroup> groups_;
    std::vector<float> cells_;
    int rows_ = 0;
    std::map<std::string, std::vector<Link>> links_;
};

/// Adds to `links` those of `row` to each of `weights` that is positive. Together they weigh at most 1.
void linkByWeights(std::vector<Link>& links, int row, std::span<const float> weights);

}  // namespace refrain::automatic
