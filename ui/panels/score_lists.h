#pragma once

#include "ui/panels/widgets.h"

namespace refrain::ui {

struct Workspace;

/// Every score of the lane in front against the reference, the chief ones first.
class ScoreList : public ListPanel {
    Q_OBJECT

public:
    explicit ScoreList(Workspace& workspace);

protected:
    void fill() final;

private:
    Workspace& workspace_;
};

/// A row for each method: its chief scores, or without a reference, what it found. The current row is the
/// current lane, and Enter or a double click makes that method the window's.
class ComparisonList : public ListPanel {
    Q_OBJECT

public:
    explicit ComparisonList(Workspace& workspace);

protected:
    void fill() final;

private:
    [[nodiscard]] QStringList cellsOf(int row) const;
    void markBest();

    Workspace& workspace_;
};

}  // namespace refrain::ui
