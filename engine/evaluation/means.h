#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/evaluation/scores.h"

namespace refrain {

/// The mean of one score over the recordings for which it is defined.
struct MeanScore {
    std::string_view name;
    int count = 0;
    double mean = 0;
    std::optional<double> margin;  ///< Half of Student's 95 % confidence interval; empty for one recording.
};

/// `values` is not empty.
[[nodiscard]] MeanScore meanOf(std::string_view name, std::span<const double> values);

/// In the order of scoreNames(), without the scores that no recording has.
[[nodiscard]] std::vector<MeanScore> meanScores(std::span<const Scores> recordings);

}  // namespace refrain
