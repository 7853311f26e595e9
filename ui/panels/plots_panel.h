#pragma once

#include <QSplitter>

class QBoxLayout;

namespace refrain::ui {

class MatrixPlotView;
class ScapeView;
class TimelineView;
struct Workspace;

/// The middle of the window: the scape plot and the matrix, each under its title and controls, above the
/// timeline and its scroll bar. The timeline grows with its lanes until the user moves the divider.
class PlotsPanel : public QSplitter {
    Q_OBJECT

public:
    explicit PlotsPanel(Workspace& workspace);

    [[nodiscard]] ScapeView& scape() const { return *scape_; }
    [[nodiscard]] MatrixPlotView& matrix() const { return *matrix_; }
    [[nodiscard]] TimelineView& timeline() const { return *timeline_; }

    /// Puts a button for `action` at the end of the scape plot's title bar.
    void addScapeAction(QAction* action);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] QWidget* measureChoice();
    [[nodiscard]] QWidget* matrixChoice();
    [[nodiscard]] QWidget* timeScrollBar();
    void fitTimeline();

    Workspace& workspace_;
    ScapeView* scape_;
    MatrixPlotView* matrix_;
    TimelineView* timeline_;
    QBoxLayout* scapeBar_;
    bool dividedByHand_ = false;
};

/// The names of the stages of the matrix, in the order of MatrixView.
[[nodiscard]] QStringList matrixViewTitles();

}  // namespace refrain::ui
