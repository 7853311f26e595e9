#pragma once

#include <vector>

#include "engine/fitness/measure.h"
#include "engine/similarity/similarity.h"

namespace refrain {

struct Cell {
    Frame row = 0;
    Frame column = 0;

    friend bool operator==(const Cell&, const Cell&) = default;
};

/// An alignment of a segment (its columns) with one repetition (its rows), from first cell to last.
struct Path {
    std::vector<Cell> cells;

    [[nodiscard]] Segment induced() const { return {cells.front().row, cells.back().row}; }
    friend bool operator==(const Path&, const Path&) = default;
};

/// Paths over one segment whose induced segments do not overlap, in order of time. The induced
/// segments are the segment family of equation (1).
struct PathFamily {
    Segment segment;
    std::vector<Path> paths;
    FamilySums sums;
    Fitness fitness;
};

/// `paths` with their sums and fitness.
[[nodiscard]] PathFamily familyOf(const SimilarityMatrix& ssm, Segment segment, std::vector<Path> paths);

/// The steps, in rows and columns, that a path may take: the paper's Ω.
enum class Steps {
    Warping,   ///< (1,1), (2,1) and (1,2): from half to double tempo.
    Diagonal,  ///< (1,1) alone.
};
inline constexpr Steps kDefaultSteps = Steps::Warping;

/// The repetitions of `segment` that together score highest, no two overlapping in time (Müller, Jiang and
/// Grosche 2013, equation 4). At most O(frames × segment length), on the calling thread, from any thread.
[[nodiscard]] PathFamily optimalPathFamily(const SimilarityMatrix& ssm, Segment segment,
                                           Steps steps = kDefaultSteps, const Task& task = {});

/// plain_recursion.cpp: optimalPathFamily() as the paper writes it in equations (5) to (8): the whole
/// accumulated score matrix in double precision, then a backtrace. It is the explanation, the tests' oracle
/// and the benchmark's baseline.
[[nodiscard]] PathFamily plainPathFamily(const SimilarityMatrix& ssm, Segment segment,
                                         Steps steps = kDefaultSteps);

/// The accumulated score matrix D of those equations. Column 0 is the elevator, and column m the segment's
/// m-th frame. A cell that no path reaches is minus infinity.
[[nodiscard]] Grid<float> accumulatedScores(const SimilarityMatrix& ssm, Segment segment, Steps steps,
                                            const Task& task);

/// The two halves of plainPathFamily(), for a segment's `columns` alone: D in double precision, and the paths
/// that it holds. Their columns count from the segment's first. Neither matrix may be empty.
[[nodiscard]] Grid<double> accumulatedScores(const Grid<double>& columns);
[[nodiscard]] std::vector<Path> tracedPaths(const Grid<double>& accumulated);

/// The sums of plainPathFamily() for every segment, as [length - 1][start]. O(frames⁴) on one thread.
[[nodiscard]] Grid<FamilySums> plainScapePlot(const SimilarityMatrix& ssm, Steps steps = kDefaultSteps);

/// The sum of `cells`, which for a path is its score in equation (2).
[[nodiscard]] double scoreAlong(const SimilarityMatrix& ssm, std::span<const Cell> cells);

/// The mean of `cells`, of which there is at least one.
[[nodiscard]] inline float meanAlong(const SimilarityMatrix& ssm, std::span<const Cell> cells) {
    return static_cast<float>(scoreAlong(ssm, cells) / static_cast<double>(cells.size()));
}

/// The key shift on most of the cells of `path`: how many semitones the repetition sounds above the segment.
[[nodiscard]] double semitonesAlong(const Similarity& similarity, const Path& path);

}  // namespace refrain
