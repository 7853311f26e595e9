#pragma once

#include "ui/model/annotations/lane_scores.h"
#include "ui/model/navigation/navigator.h"
#include "ui/panels/widgets.h"

namespace refrain::ui {

/// Every score of the lane in front against the reference, the chief ones first.
class ScoreList : public ListPanel {
    Q_OBJECT

public:
    ScoreList(const Selection& selection, const Lanes& lanes, const LaneScores& scores);

protected:
    void fill() final;

private:
    const Lanes& lanes_;
    const LaneScores& scores_;
};

/// A row for each method: its chief scores, or without a reference, what it found. The current row is the
/// current lane, and Enter or a double click makes that method the window's.
class ComparisonList : public ListPanel {
    Q_OBJECT

public:
    ComparisonList(Document& document, MethodComparison& comparison, const Lanes& lanes,
                   const LaneScores& scores, Navigator& navigator);

protected:
    void fill() final;

private:
    [[nodiscard]] QStringList cellsOf(int row) const;
    void markBest();

    const MethodComparison& comparison_;
    const Lanes& lanes_;
    const LaneScores& scores_;
};

}  // namespace refrain::ui
