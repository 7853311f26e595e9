#pragma once

#include "engine/fitness/path_family.h"

namespace refrain {

/// optimalPathFamily() as the paper writes it in equations (5) to (8): the whole accumulated score matrix in
/// double precision, then a backtrace. It is the explanation, the tests' oracle and the benchmark's baseline.
[[nodiscard]] PathFamily plainPathFamily(const SimilarityMatrix& ssm, Segment segment,
                                         Steps steps = Steps::Warping);

/// The sums of plainPathFamily() for every segment, as [length - 1][start]. O(frames⁴) on one thread.
[[nodiscard]] Grid<FamilySums> plainScapePlot(const SimilarityMatrix& ssm, Steps steps = Steps::Warping);

}  // namespace refrain
