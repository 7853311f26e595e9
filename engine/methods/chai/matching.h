#pragma once

#include <vector>

#include "engine/methods/chai/sequence.h"

/// From features to tuples (Chai 2003, sections 2.1.2 to 2.1.4).
namespace refrain::chai {

struct MatchingParameters {
    Frame length;        ///< Of the segments, l in the paper.
    Frame hop;           ///< From one segment to the next.
    double gapCost;      ///< Of an insertion or a deletion, e, in mean distances between frames.
    double repetitions;  ///< For each segment, on average: what the depth h is adapted to.
    double leastDepth;   ///< Below which h is not adapted.
};

/// The segment that begins at `start` is heard again `shift` frames later.
struct Match {
    Frame start = 0;
    Frame shift = 0;
    double depth = 0;  ///< How far its cost lies below that of unrelated music, as a share of it.
    Frame length = 0;  ///< Of the music that it matches.
};

/// The frames of `source` are heard again `shift` frames later.
struct Tuple {
    Segment source;
    Frame shift = 0;

    friend bool operator==(const Tuple&, const Tuple&) = default;
};

/// How each segment matches the music from its own start on.
struct Matching {
    std::vector<Match> minima;  ///< Of the cost, however shallow. Ordered by start.
    /// For each segment, d[r] of the paper as a share of the cost of unrelated music: the least of every
    /// `costStep` frames.
    std::vector<std::vector<float>> costs;
    int costStep = 1;
};

/// Matches each segment of `range` against the rest of `range` after it. O(frames² × length / hop), on all
/// threads.
[[nodiscard]] Matching matchSegments(const Sequence& sequence, Segment range,
                                     const MatchingParameters& parameters, const Task& task);

/// The minima that are deep enough.
[[nodiscard]] std::vector<Match> detectRepetitions(const Matching& matching,
                                                   const MatchingParameters& parameters);

/// Joins the matches of consecutive segments with about the same shift, and drops those that stand alone.
[[nodiscard]] std::vector<Tuple> mergeMatches(const std::vector<Match>& matches,
                                              const MatchingParameters& parameters);

}  // namespace refrain::chai
