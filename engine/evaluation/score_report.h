#pragma once

#include <string>

#include "engine/evaluation/scores.h"

namespace refrain {

/// For people to read: how labels were matched, then a line for each score.
[[nodiscard]] std::string scoresAsText(const Scores& scores, LabelMatch match);

/// The same as one flat object.
[[nodiscard]] std::string scoresAsJson(const Scores& scores, LabelMatch match);

}  // namespace refrain
