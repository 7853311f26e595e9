#pragma once

#include "engine/methods/auto/inputs.h"

namespace refrain::automatic {

/// Small graph networks whose log-odds are averaged. The first layer gives each row of the inputs some
/// rectified units. Each further layer adds to them what it makes of the row and of the rows linked to it.
/// Immutable, and so safe from any thread.
class Network {
public:
    /// Reads the lines of a model file (docs/training.md). Throws Error unless they are whole.
    Network(std::string_view name, std::span<const std::string_view> lines);

    /// A row of log-odds for each row of `inputs`. Throws Error, and names the first that differs, if the
    /// network was trained on other inputs or links.
    [[nodiscard]] Grid<float> logOdds(const Inputs& inputs) const;

private:
    struct Layer {
        std::vector<std::string> links;
        Grid<float> weights;  ///< A row for each input, and a last one of biases.
    };
    using Member = std::vector<Layer>;

    void requireWhole() const;
    void requireFit(const Inputs& inputs) const;
    [[nodiscard]] static Grid<float> answerOf(const Member& member, const Inputs& inputs);

    std::string name_;
    std::vector<InputGroup> groups_;
    std::vector<Member> members_;
};

}  // namespace refrain::automatic
