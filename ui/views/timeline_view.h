#pragma once

#include "ui/model/annotations/lane_scores.h"
#include "ui/model/document/heatmaps.h"
#include "ui/views/plot_view.h"

class QScrollBar;

namespace refrain::ui {

/// Rows over one time axis: the waveform, the chroma, the selection's repetitions, and the lanes, which
/// scroll if they do not all fit.
class TimelineView : public PlotView {
    Q_OBJECT

public:
    TimelineView(const Document& document, Viewport& viewport, const Selection& selection,
                 const Playback& playback, const Lanes& lanes, Gestures& gestures, const Heatmaps& heatmaps,
                 const LaneScores& scores);

    /// High enough for every lane.
    [[nodiscard]] QSize sizeHint() const override;

    /// Where the rows lie. One that is not shown is empty.
    struct Rows {
        QRectF waveform;
        QRectF chroma;
        QRectF repetitions;
        int firstLane = 0;
        std::vector<QRectF> lanes;  ///< From `firstLane` on.

        [[nodiscard]] QRectF lane(int index) const;
    };
    [[nodiscard]] Rows rows() const { return rowsIn(area().rect, false, true); }

protected:
    [[nodiscard]] PlotFrame frame(const Theme& theme, bool figure) const override;
    void drawContent(const Canvas& canvas) const override;
    void drawOverlay(const Canvas& canvas) const override;
    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void doubleClicked(const Pointer& pointer) override;
    bool event(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    [[nodiscard]] bool showsWaveform() const { return document_.holds(InputKind::Recording); }
    [[nodiscard]] bool showsChroma() const;
    [[nodiscard]] Rows rowsIn(const QRectF& rect, bool figure, bool repetitions) const;
    [[nodiscard]] TimeSpot spotOf(const Pointer& pointer) const;
    [[nodiscard]] QString toolTipAt(QPointF place) const;
    void fitScrollBar();
    void revealCurrentLane();
    void drawWaveform(const Canvas& canvas, const QRectF& row) const;
    void drawLanes(const Canvas& canvas, const Rows& rows) const;
    void drawRepetitions(const Canvas& canvas, const Rows& rows) const;

    const Heatmaps& heatmaps_;
    const LaneScores& scores_;
    QScrollBar* laneScroll_;
};

}  // namespace refrain::ui
