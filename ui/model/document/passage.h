#pragma once

#include <optional>
#include <vector>

#include "engine/methods/method_result.h"
#include "engine/playback/matching_times.h"

namespace refrain::ui {

/// A stretch of the piece with its repetitions.
struct Passage {
    TimeSpan span;
    std::optional<Fitness> fitness;
    std::vector<Repetition> repetitions;  ///< In order of time, the passage's own occurrence included.
    TimeAxis axis;                        ///< Of `paths`.
    std::vector<Path> paths;

    /// The repetition that holds `time`.
    [[nodiscard]] std::optional<int> repetitionAt(Seconds time) const;
    /// The repetition that overlaps `span` most: the passage itself.
    [[nodiscard]] std::optional<int> ownRepetition() const;

    /// The same musical moments in two repetitions, rising from their starts to their ends: along their
    /// paths, or evenly for a repetition that has none.
    [[nodiscard]] std::vector<MatchingTimes> alignment(int first, int second) const;
    /// The moment in repetition `to` that matches `time` in repetition `from`.
    [[nodiscard]] Seconds matchingMoment(int from, int to, Seconds time) const;
};

/// `span` with the repetitions that `family` induces.
[[nodiscard]] Passage passageOf(TimeSpan span, const Similarity& similarity, const PathFamily& family);

}  // namespace refrain::ui
