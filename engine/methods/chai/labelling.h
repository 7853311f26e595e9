#pragma once

#include <vector>

#include "engine/methods/chai/matching.h"

/// From tuples to a form, and from that to coarser forms (Chai 2003, sections 2.1.5 and 3.2).
namespace refrain::chai {

/// A section. Those with the same symbol are restatements of each other.
struct Labelled {
    Segment frames;
    int symbol = 0;

    friend bool operator==(const Labelled&, const Labelled&) = default;
};

/// In order of time, without overlap.
using Structure = std::vector<Labelled>;

/// Which of the tuples that hold the most repeated frame is labelled first.
enum class TupleOrder {
    Shift,   ///< The smallest shift, as in the paper.
    Length,  ///< The shortest.
};

/// More lanes than this would not be read.
inline constexpr std::size_t kMostRollUps = 4;

/// The repeated sections within `range`, which holds the tuples' sources, each at least `shortest` frames
/// long.
[[nodiscard]] Structure labelTuples(std::vector<Tuple> tuples, Segment range, Frame shortest,
                                    TupleOrder order, const Task& task = {});

/// Without the sections whose symbol occurs only once.
[[nodiscard]] Structure repeatedOnly(const Structure& structure);

/// `structure` with each gap of at least `shortest` frames in `range` made a section with a symbol of its
/// own.
[[nodiscard]] Structure withGapsLabelled(const Structure& structure, Segment range, Frame shortest);

/// Ever coarser structures, each with one repeated run of symbols merged, until no run repeats or there are
/// kMostRollUps.
[[nodiscard]] std::vector<Structure> rollUp(Structure structure, const Task& task = {});

}  // namespace refrain::chai
