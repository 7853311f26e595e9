#pragma once

#include <optional>

#include "engine/fitness/search.h"
#include "engine/methods/joint/joint_family.h"

namespace refrain {

/// The pairs of segments among which to search.
struct PairBounds {
    Frame shortest = 1;
    Frame longest = 1 << 30;
    Frame mainShortest = 1;        ///< At least one of the two is so long.
    std::optional<Segment> fixed;  ///< If given, the first of every pair, whatever its length.
    Steps steps = kDefaultSteps;
};

/// The pair of maximal joint fitness (Jiang and Müller 2015, equation 15), by trying every one. Nothing if no
/// pair has a positive fitness. O(frames⁶), on all threads.
[[nodiscard]] std::optional<JointFamily> exactJointSearch(const SimilarityMatrix& ssm,
                                                          const PairBounds& bounds, const Task& task);

/// The same by sampling and refinement. It may miss the maximum, but what it reports is exact. About
/// O(frames²), on all threads; the result does not depend on their number.
[[nodiscard]] std::optional<JointFamily> fastJointSearch(const SimilarityMatrix& ssm,
                                                         const PairBounds& bounds, const Task& task);

}  // namespace refrain
