#pragma once

#include <optional>

#include "engine/annotations/levels.h"
#include "engine/evaluation/labels.h"
#include "engine/evaluation/overlap.h"

namespace refrain {

/// How alike two forms in levels rank the instants around each instant: by the finest level at which two
/// instants lie in one section (T), or in sections of one part (L). McFee, Nieto, Farbood and Bello 2017.
struct HierarchyScores {
    PrecisionRecall reduced;  ///< T, between neighbouring levels only.
    PrecisionRecall full;     ///< T, between all levels.
    PrecisionRecall labels;   ///< L.
};

inline constexpr std::size_t kMostScoredLevels = 32;
inline constexpr std::size_t kMostScoredSections = 5000;

/// With the frames of 0.1 s and the window of 15 s that mir_eval uses. Nothing for a form beyond the limits
/// above, or longer than a recording can be.
[[nodiscard]] std::optional<HierarchyScores> hierarchyScores(const Levels& reference, const Levels& estimate,
                                                             LabelMatch match);

}  // namespace refrain
