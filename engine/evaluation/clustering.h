#pragma once

#include <map>
#include <span>
#include <utility>

#include "engine/core/section.h"
#include "engine/evaluation/labels.h"
#include "engine/evaluation/overlap.h"

namespace refrain {

/// How often each part of a reference meets each part of an estimate, sampled every 0.1 s of the reference,
/// and the scores that compare two clusterings by that table. All follow mir_eval.
class Contingency {
public:
    Contingency(std::span<const Section> reference, std::span<const Section> estimate, LabelMatch match);

    /// The scores need at least two samples.
    [[nodiscard]] double samples() const { return samples_; }

    [[nodiscard]] PrecisionRecall pairwise() const;
    [[nodiscard]] double randIndex() const;
    [[nodiscard]] double adjustedRandIndex() const;
    /// In nats.
    [[nodiscard]] double mutualInformation() const;
    [[nodiscard]] double adjustedMutualInformation() const;
    [[nodiscard]] double normalizedMutualInformation() const;
    /// Lukashevich's over-segmentation score as precision, and her under-segmentation score as recall.
    [[nodiscard]] PrecisionRecall conditionalEntropyScores() const;
    [[nodiscard]] PrecisionRecall vMeasure() const;

private:
    [[nodiscard]] bool bothUniform() const { return reference_.size() == 1 && estimate_.size() == 1; }
    [[nodiscard]] double expectedMutualInformation() const;

    std::map<std::pair<int, int>, int> cells_;
    std::map<int, int> reference_;
    std::map<int, int> estimate_;
    double samples_ = 0;
};

}  // namespace refrain
