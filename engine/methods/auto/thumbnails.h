#pragma once

#include "engine/methods/auto/outline.h"

namespace refrain::automatic {

struct ThumbnailRules {
    Segment lengths;  ///< The least and the greatest, in frames.
    int count;
    Steps steps;
};

/// The best section of each part that repeats, best first, with its path family. A section that is too long
/// is cut, and one that is too short takes in the sections after it. `favourites` are the families that the
/// search for fitness found: they count as a second opinion.
[[nodiscard]] std::vector<PathFamily> sectionThumbnails(const Outline& outline,
                                                        const SimilarityMatrix& matrix,
                                                        std::span<const PathFamily> favourites,
                                                        const ThumbnailRules& rules, const Task& task);

}  // namespace refrain::automatic
