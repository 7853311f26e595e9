#pragma once

#include <cmath>
#include <span>

#include "engine/core/grid.h"

namespace refrain::automatic {

/// A perceptron with one hidden layer of rectified units. It is a view of numbers that must outlive it: the
/// counts of inputs, hidden units and outputs, then for each layer a row of weights for each of its inputs
/// and a row of biases.
class Network {
public:
    /// Throws Error unless there are as many numbers as the counts call for.
    explicit Network(std::span<const float> numbers);

    /// A row of log-odds for each row of `inputs`. Throws Error if the network was trained on other inputs.
    [[nodiscard]] Grid<float> logOdds(const Grid<float>& inputs) const;

private:
    int inputs_ = 0;
    int hidden_ = 0;
    int outputs_ = 0;
    std::span<const float> weights_;
};

[[nodiscard]] inline float probabilityOf(float logOdds) { return 1 / (1 + std::exp(-logOdds)); }

}  // namespace refrain::automatic
