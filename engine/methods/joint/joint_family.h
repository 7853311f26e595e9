#pragma once

#include <optional>

#include "engine/fitness/path_family.h"

namespace refrain {

/// Paths over two segments, no two of whose induced segments overlap (Jiang and Müller 2015, section 4.1).
struct JointFamily {
    PathFamily first;   ///< The paths over the first segment, with the measures of those paths alone.
    PathFamily second;  ///< Likewise. Either may be left without a path.
    Fitness fitness;    ///< The joint measures, equations 11 to 14.
};

/// The sums over the paths of both.
[[nodiscard]] constexpr FamilySums operator+(const FamilySums& a, const FamilySums& b) {
    return {a.score + b.score, a.cells + b.cells, a.coverage + b.coverage};
}

/// The joint family of the highest score (section 4.2), or nothing if the segments overlap. They may come in
/// either order, and must lie in the matrix. Ties fall as in optimalPathFamily(), then to `first`.
/// O(frames × both lengths) in time and memory, on the calling thread, from any thread.
[[nodiscard]] std::optional<JointFamily> optimalJointFamily(const SimilarityMatrix& ssm, Segment first,
                                                            Segment second, Steps steps = kDefaultSteps,
                                                            const Task& task = {});

}  // namespace refrain
