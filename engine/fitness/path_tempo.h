#pragma once

#include <optional>

#include "engine/fitness/path_family.h"

namespace refrain {

/// How a path runs through the matrix.
struct PathCourse {
    double tempo = 1;         ///< Of the repetition against the segment, by the line that fits the path best.
    double deviation = 0;     ///< Of the path from that line, in frames, as a root mean square.
    float alongPath = 0;      ///< The mean of its cells.
    float alongDiagonal = 0;  ///< The mean of the best diagonal near it, which stands for an equal tempo.
};

[[nodiscard]] PathCourse courseOf(const SimilarityMatrix& ssm, const Path& path);

/// The tempo of the repetition against the segment, if the path shows it; above 1 is faster. A path that
/// crosses a block of like frames may take any slope, and one that begins or ends in other music has a wrong
/// length.
[[nodiscard]] std::optional<double> supportedTempo(const SimilarityMatrix& ssm, const Path& path);

}  // namespace refrain
