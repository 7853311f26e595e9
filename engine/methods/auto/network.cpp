#include "engine/methods/auto/network.h"

#include <charconv>
#include <utility>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/parallel.h"
#include "engine/methods/auto/eigen_views.h"

namespace refrain::automatic {
namespace {

/// The kind of link that gives every row the mean of all rows.
constexpr std::string_view kAllRows = "all";

/// Takes the whole numbers, each followed by a space or the end, off the front of `text`.
std::vector<int> takeNumbers(std::string_view& text, std::size_t most = SIZE_MAX) {
    std::vector<int> numbers;
    while (numbers.size() < most) {
        int number = 0;
        const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (fault != std::errc()) {
            break;
        }
        numbers.push_back(number);
        text.remove_prefix(std::min<std::size_t>(end - text.data() + 1, text.size()));
    }
    return numbers;
}

bool takeWord(std::string_view& text, std::string_view word) {
    const bool found = text.starts_with(word);
    text.remove_prefix(found ? word.size() : 0);
    return found;
}

template <class Dense>
Matrix affine(const Dense& rows, const Grid<float>& weights) {
    Matrix result(rows.rows(), weights.columns());
    multiply(cellsOf(rows), weights.cells().first(rows.cols() * weights.columns()),
             static_cast<int>(rows.cols()), cellsOf(result));
    result.rowwise() += mapped(weights).row(rows.cols());
    return result;
}

/// Each row of `units`, and beside it what each kind of link brings to it.
Matrix withLinked(const Matrix& units, std::span<const std::string> kinds, const Inputs& inputs) {
    const Eigen::Index width = units.cols();
    Matrix all = Matrix::Zero(units.rows(), width * (std::ssize(kinds) + 1));
    all.leftCols(width) = units;
    Eigen::Index column = 0;
    for (const std::string& kind : kinds) {
        auto block = all.middleCols(column += width, width);
        if (kind == kAllRows) {
            block.rowwise() = units.colwise().mean().eval();
            continue;
        }
        for (const auto [row, other, weight] : inputs.allLinks().at(kind)) {
            block.row(row) += weight * units.row(other);
        }
    }
    return all;
}

}  // namespace

Network::Network(std::string_view name, std::span<const std::string_view> lines) : name_(name) {
    constexpr double kUnit = 1e-7;
    std::vector<std::string> links;
    int filled = 0;
    for (std::string_view line : lines) {
        if (takeWord(line, "input ")) {
            const std::vector<int> count = takeNumbers(line, 1);
            groups_.push_back({std::string(line), count.empty() ? 0 : count[0]});
        } else if (takeWord(line, "member")) {
            members_.emplace_back();
        } else if (takeWord(line, "link ")) {
            links.emplace_back(line);
        } else if (takeWord(line, "layer ") && !members_.empty()) {
            std::vector<int> shape = takeNumbers(line);
            shape.resize(2);
            members_.back().push_back({std::exchange(links, {}), Grid<float>(shape[0], shape[1])});
            filled -= shape[0];
        } else {
            const std::vector<int> numbers = takeNumbers(line);
            Grid<float>* weights = filled < 0 ? &members_.back().back().weights : nullptr;
            if (weights == nullptr || -filled > weights->rows() ||
                std::ssize(numbers) != weights->columns() + 1) {
                throw Error(fmt::format("The model \"{}\" has a line that does not belong there.", name_));
            }
            std::transform(numbers.begin() + 1, numbers.end(),
                           weights->row(weights->rows() + filled++).begin(),
                           [&](int number) { return static_cast<float>(kUnit * numbers[0] * number); });
        }
    }
    if (filled != 0) {
        members_.clear();
    }
    requireWhole();
}

void Network::requireWhole() const {
    int inputs = 0;
    for (const InputGroup& group : groups_) {
        inputs += group.count;
    }
    const auto isWhole = [&](const Member& member) {
        const auto fits = [&](const Layer& layer) {
            const int width = member.front().weights.columns();
            const auto& last = members_.front().back().weights;
            return layer.weights.rows() ==
                       1 + (&layer == &member.front() ? inputs : width * (std::ssize(layer.links) + 1)) &&
                   layer.weights.columns() == (&layer == &member.back() ? last.columns() : width);
        };
        return member.size() >= 2 && member.back().links.empty() && std::ranges::all_of(member, fits);
    };
    if (members_.empty() || !std::ranges::all_of(members_, isWhole)) {
        throw Error(fmt::format("The model \"{}\" does not have as many weights as it states.", name_));
    }
}

void Network::requireFit(const Inputs& inputs) const {
    const auto refuse = [&](std::string_view what, std::string_view which) {
        throw Error(fmt::format("The model \"{}\" and the program differ in the {} \"{}\". Train it again.",
                                name_, what, which));
    };
    if (const auto [own, given] = std::ranges::mismatch(groups_, inputs.groups());
        groups_ != inputs.groups()) {
        refuse("input", own != groups_.end() ? own->name : given->name);
    }
    for (const Member& member : members_) {
        for (const Layer& layer : member) {
            for (const std::string& kind : layer.links) {
                if (kind != kAllRows && !inputs.allLinks().contains(kind)) {
                    refuse("link", kind);
                }
            }
        }
    }
}

Grid<float> Network::answerOf(const Member& member, const Inputs& inputs) {
    const Eigen::Map<const Matrix> rows(inputs.cells().data(), inputs.rows(), inputs.columns());
    Matrix units = affine(rows, member.front().weights).cwiseMax(0);
    for (const Layer& layer : std::span(member).subspan(1, member.size() - 2)) {
        units += affine(withLinked(units, layer.links, inputs), layer.weights).cwiseMax(0);
    }
    return gridOf(affine(units, member.back().weights));
}

Grid<float> Network::logOdds(const Inputs& inputs) const {
    Grid<float> mean(inputs.rows(), members_.front().back().weights.columns());
    if (inputs.rows() == 0) {
        return mean;
    }
    requireFit(inputs);
    std::vector<Grid<float>> answers(members_.size());
    parallelFor(static_cast<int>(members_.size()),
                [&](int index) { answers[index] = answerOf(members_[index], inputs); });
    for (const Grid<float>& answer : answers) {
        mapped(mean) += mapped(answer) / static_cast<float>(answers.size());
    }
    return mean;
}

}  // namespace refrain::automatic
