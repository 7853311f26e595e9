#pragma once

#include "engine/fitness/path_family.h"

namespace refrain {

/// The same family as the plain recursion's, ties included, from one pass over the segment's columns and in a
/// sixty-fourth of its memory. Made for segments of thousands of frames, where keeping a value for every cell
/// costs more than computing it. On the calling thread, from any thread.
[[nodiscard]] PathFamily streamedPathFamily(const SimilarityMatrix& ssm, Segment segment, Steps steps,
                                            const Task& task);

}  // namespace refrain
