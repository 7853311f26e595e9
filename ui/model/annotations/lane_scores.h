#pragma once

#include "engine/evaluation/scores.h"
#include "ui/model/annotations/lanes.h"
#include "ui/model/document/selection.h"

namespace refrain::ui {

/// The scores of the lanes and the selection against the reference annotation, kept up with every edit.
/// If only a range is analysed, only that range is scored.
class LaneScores : public QObject {
    Q_OBJECT

public:
    LaneScores(const Document& document, const Lanes& lanes, const Selection& selection, JobTracker& jobs);

    [[nodiscard]] LabelMatch match() const { return match_; }
    void setMatch(LabelMatch match);

    /// The lane whose scores are in front: the current one, or else the first, but never a level of the
    /// reference or a lane of markers.
    [[nodiscard]] std::optional<int> estimateLane() const;
    [[nodiscard]] std::optional<TimeSpan> range() const { return document_.input().excerpt.range; }
    /// Empty without a reference, for the reference itself, and until they are computed.
    [[nodiscard]] Scores scoresOf(int lane) const;
    /// Between estimateLane() and the reference, if that lane is a form.
    [[nodiscard]] const std::vector<TimeSpan>& disagreement() const { return disagreement_; }
    /// The selection's F-measure as a thumbnail. Empty if the reference repeats nothing.
    [[nodiscard]] std::optional<double> selectionScore() const;

signals:
    void changed();

private:
    void recompute();

    const Document& document_;
    const Lanes& lanes_;
    const Selection& selection_;
    LabelMatch match_ = kDefaultLabelMatch;
    std::optional<int> scoredLane_;
    std::vector<Scores> scores_;  ///< By lane.
    std::vector<TimeSpan> disagreement_;
    std::vector<TimeSpan> referenceFamily_;
    Worker worker_;
};

}  // namespace refrain::ui
