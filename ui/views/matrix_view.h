#pragma once

#include "ui/model/document/heatmaps.h"
#include "ui/views/plot_view.h"

namespace refrain::ui {

/// The self-similarity matrix with the selection's path family and its projections on both axes, or one of
/// the method's own pictures. The marked sections run along its other two sides.
class MatrixPlotView : public PlotView {
    Q_OBJECT

public:
    MatrixPlotView(const Document& document, Viewport& viewport, const Selection& selection,
                   const Playback& playback, const Lanes& lanes, Gestures& gestures,
                   const Heatmaps& heatmaps);

protected:
    [[nodiscard]] PlotFrame frame(const Theme& theme, bool figure) const override;
    void drawContent(const Canvas& canvas) const override;
    void drawOverlay(const Canvas& canvas) const override;
    void magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) override;
    void pan(QPointF pixels) override;
    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void doubleClicked(const Pointer& pointer) override;

private:
    /// Whether an axis is the recording's time. That of a picture may be a lag or a shift instead.
    [[nodiscard]] bool timeRunsAcross() const { return heatmaps_.matrix() && heatmaps_.matrix()->timeAcross; }
    [[nodiscard]] bool timeRunsUp() const { return timeRunsAcross() && heatmaps_.matrix()->timeUp; }
    [[nodiscard]] TimeSpot spotOf(const Pointer& pointer) const;
    void drawFamily(const Canvas& canvas, const Passage& passage, const QColor& colour) const;

    const Heatmaps& heatmaps_;
};

}  // namespace refrain::ui
