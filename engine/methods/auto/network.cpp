#include "engine/methods/auto/network.h"

#include <algorithm>

#include "engine/core/error.h"

namespace refrain::automatic {
namespace {

constexpr std::size_t kCounts = 3;

std::size_t layerSize(int inputs, int outputs) { return static_cast<std::size_t>(inputs + 1) * outputs; }

void applyLayer(std::span<const float> weights, std::span<const float> in, std::span<float> out) {
    std::ranges::copy(weights.subspan(in.size() * out.size(), out.size()), out.begin());
    for (std::size_t from = 0; from < in.size(); ++from) {
        const float value = in[from];
        const auto row = weights.subspan(from * out.size(), out.size());
        for (std::size_t to = 0; to < out.size(); ++to) {
            out[to] += value * row[to];
        }
    }
}

}  // namespace

Network::Network(std::span<const float> numbers) {
    if (numbers.size() > kCounts) {
        inputs_ = static_cast<int>(numbers[0]);
        hidden_ = static_cast<int>(numbers[1]);
        outputs_ = static_cast<int>(numbers[2]);
        weights_ = numbers.subspan(kCounts);
    }
    if (std::min({inputs_, hidden_, outputs_}) < 1 ||
        weights_.size() != layerSize(inputs_, hidden_) + layerSize(hidden_, outputs_)) {
        throw Error("A model of the method auto does not have as many weights as it states.");
    }
}

Grid<float> Network::logOdds(const Grid<float>& inputs) const {
    if (!inputs.empty() && inputs.columns() != inputs_) {
        throw Error("A model of the method auto was trained on other inputs, and has to be rebuilt.");
    }
    Grid<float> result(inputs.rows(), outputs_);
    std::vector<float> hidden(hidden_);
    for (int row = 0; row < inputs.rows(); ++row) {
        applyLayer(weights_, inputs.row(row), hidden);
        for (float& unit : hidden) {
            unit = std::max(unit, 0.0F);
        }
        applyLayer(weights_.subspan(layerSize(inputs_, hidden_)), hidden, result.row(row));
    }
    return result;
}

}  // namespace refrain::automatic
