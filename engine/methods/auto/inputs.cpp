#include "engine/methods/auto/inputs.h"

#include <fmt/format.h>

namespace refrain::automatic {

void Inputs::name(std::string_view name, int count) {
    if (rows_ == 0) {
        groups_.push_back({fmt::format("{}{}{}", heading_, heading_.empty() ? "" : ": ", name), count});
    }
}

void Inputs::addAll(std::string_view name, std::span<const float> numbers) {
    this->name(name, static_cast<int>(numbers.size()));
    cells_.insert(cells_.end(), numbers.begin(), numbers.end());
}

void Inputs::include(const Inputs& other, int row) {
    for (const InputGroup& group : other.groups_) {
        name(group.name, group.count);
    }
    const std::span<const float> numbers = other.row(row);
    cells_.insert(cells_.end(), numbers.begin(), numbers.end());
}

void Inputs::endRow() {
    ++rows_;
    heading_ = {};
}

void Inputs::standardize() {
    const auto width = static_cast<std::size_t>(columns());
    Curve curve(rows_);
    for (std::size_t column = 0; column < width; ++column) {
        for (int row = 0; row < rows_; ++row) {
            curve[row] = cells_[row * width + column];
        }
        curve = standardized(std::move(curve));
        for (int row = 0; row < rows_; ++row) {
            cells_[row * width + column] = curve[row];
        }
    }
}

void Inputs::linkNeighbours(int step, int run) {
    std::vector<Link>& before = links(fmt::format("{} before", step));
    std::vector<Link>& after = links(fmt::format("{} after", step));
    for (int row = 0; row < rows_; ++row) {
        if (row % run >= step) {
            before.push_back({row, row - step});
            after.push_back({row - step, row});
        }
    }
}

std::span<const float> Inputs::row(int index) const {
    const auto width = static_cast<std::size_t>(columns());
    return cells().subspan(index * width, width);
}

void linkByWeights(std::vector<Link>& links, int row, std::span<const float> weights) {
    const std::size_t first = links.size();
    float sum = 0;
    for (int other = 0; other < std::ssize(weights); ++other) {
        if (weights[other] > 0) {
            links.push_back({row, other, weights[other]});
            sum += weights[other];
        }
    }
    for (Link& link : std::span(links).subspan(first)) {
        link.weight /= std::max(sum, 1.0F);
    }
}

}  // namespace refrain::automatic
