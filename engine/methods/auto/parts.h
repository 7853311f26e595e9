#pragma once

#include <span>
#include <vector>

#include "engine/methods/auto/evidence.h"

namespace refrain::automatic {

/// How alike the sections of a song are. Each matrix has a row and a column a section.
struct Likeness {
    Grid<float> harmony;  ///< The shorter section aligned within the longer.
    Grid<float> detail;   ///< The same, for notes and rhythm.
    Grid<float>
        covered;  ///< How well the frames of the row's section are found, in any order, in the column's.
};

[[nodiscard]] Likeness likenessOf(const Evidence& evidence, std::span<const Segment> sections);

/// A row for each pair of sections, to tell whether they are the same part. The pairs come in the order
/// (0, 1), (0, 2), (1, 2), (0, 3) and so on.
[[nodiscard]] Grid<float> pairInputs(const Evidence& evidence, std::span<const Segment> sections,
                                     const Likeness& likeness);

/// A number for each section that the others of its part share: the index of the first of them. Groups are
/// joined, the likeliest first, while the mean probability of being the `same` part is high enough.
[[nodiscard]] std::vector<int> partsOf(std::span<const Segment> sections, const Grid<float>& same);

}  // namespace refrain::automatic
