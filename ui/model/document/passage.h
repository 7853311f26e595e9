#pragma once

#include <optional>
#include <vector>

#include "engine/methods/method_result.h"

namespace refrain::ui {

/// What a fitness is made from. A method may list fewer repetitions than there are paths here.
struct FitnessTerms {
    struct PathScore {
        TimeSpan span;  ///< Of its induced segment.
        double score = 0;
        bool own = false;  ///< It is the passage itself.
    };

    FamilySums sums;
    Frame length = 0;  ///< Of the segment, or of both in a joint family.
    std::vector<PathScore> paths;
};

/// A stretch of the piece with its repetitions.
struct Passage {
    TimeSpan span;
    std::optional<Fitness> fitness;
    std::vector<Repetition> repetitions;  ///< In order of time, the passage's own occurrence included.
    TimeAxis axis;                        ///< Of `paths`.
    std::vector<Path> paths;
    FitnessTerms terms;

    /// The part of the score, from 0 to 1, that the path of `repetition` gives. Empty if it has no path.
    [[nodiscard]] std::optional<double> shareOf(const Repetition& repetition) const;
    /// The repetition that holds `time`.
    [[nodiscard]] std::optional<int> repetitionAt(Seconds time) const;
    /// The repetition that is the passage itself. A family need not have one.
    [[nodiscard]] std::optional<int> ownRepetition() const;
};

/// `span` with the repetitions that `family` induces or, if there are any, with those that a method has
/// `listed`. Each has a confidence, which its path gives unless the method does, and a tempo only if its path
/// supports one. The one that nearly coincides with `span` becomes `span`.
[[nodiscard]] Passage passageOf(TimeSpan span, const Similarity& similarity, const PathFamily& family,
                                std::vector<Repetition> listed = {});

/// The same with the exact family of `span`, however coarse `plot` is.
[[nodiscard]] Passage passageIn(const ScapePlot& plot, TimeSpan span, const Task& task,
                                std::vector<Repetition> listed = {});

/// Whether a listener may well hear another part there.
[[nodiscard]] inline bool isDoubtful(const Repetition& repetition) {
    constexpr double kLikely = 0.7;
    return repetition.confidence.value_or(1) < kLikely;
}

}  // namespace refrain::ui
