#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "engine/methods/auto/inputs.h"

namespace refrain::automatic {

/// The learned steps of a piece in the order in which they run, and the one that finds the pieces. Each has
/// one network.
enum class Step { Boundary, Section, Pair, Placement, Phrase, Role, Thumbnail, Repetition, Join };

/// In the order of Step. They name the files of the models.
inline constexpr std::array<std::string_view, 9> kStepNames = {
    "boundary", "section", "pair", "placement", "phrase", "role", "thumbnail", "repetition", "join"};

/// Gives a row of log-odds for each row of its inputs. Training stands in here, to see the inputs.
using Models = std::function<Grid<float>(Step step, const Inputs& inputs)>;

/// The networks in resources/models. Safe from any thread.
[[nodiscard]] Grid<float> builtInModels(Step step, const Inputs& inputs);

[[nodiscard]] inline Grid<float> probabilitiesOf(Grid<float> logOdds) {
    std::ranges::transform(logOdds.cells(), logOdds.cells().begin(), probabilityOf);
    return logOdds;
}

}  // namespace refrain::automatic
