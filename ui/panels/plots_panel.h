#pragma once

#include <QSplitter>

#include "ui/views/views.h"

class QBoxLayout;

namespace refrain::ui {

/// The middle of the window: the scape plot and the matrix, each under its title and controls, above the
/// timeline's pane. The timeline grows with its lanes until the user moves the divider.
class PlotsPanel : public QSplitter {
    Q_OBJECT

public:
    PlotsPanel(Views& views, QWidget* timelinePane, const Document& document, Viewport& viewport,
               Heatmaps& heatmaps, const Lanes& lanes, const PlotPeak& peak);

    /// How to read the scape plot, between it and its title. Hidden until it is asked for.
    [[nodiscard]] QWidget& guide() const { return *guide_; }

    /// Puts a button for `action` at the end of that plot's title bar.
    void addScapeAction(QAction* action);
    void addMatrixAction(QAction* action);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitTimeline();

    const TimelineView& timeline_;
    const Viewport& viewport_;
    QWidget* guide_;
    QBoxLayout* scapeBar_;
    QBoxLayout* matrixBar_;
    bool dividedByHand_ = false;
};

}  // namespace refrain::ui
