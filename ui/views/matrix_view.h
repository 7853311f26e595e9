#pragma once

#include "ui/model/document/heatmaps.h"
#include "ui/views/matrix_drawings.h"
#include "ui/views/plot_view.h"

namespace refrain::ui {

/// The self-similarity matrix with the selection's path family and its projections on both axes, or one of
/// its other views, or one of the method's own pictures. The marked sections run along its other two sides.
class MatrixPlotView : public PlotView {
    Q_OBJECT

public:
    MatrixPlotView(const Document& document, Viewport& viewport, const Selection& selection,
                   const Playback& playback, const Lanes& lanes, Gestures& gestures,
                   const Heatmaps& heatmaps);

    /// The name of a view, for people, and what it shows.
    [[nodiscard]] static QString titleOf(MatrixView view);
    [[nodiscard]] static QString meaningOf(MatrixView view);
    [[nodiscard]] std::vector<LegendEntry> legend(const Theme& theme, bool showsSelection) const override;
    /// How to read what it shows now, in whole sentences.
    [[nodiscard]] QString caption() const;

    /// Where the elevator column and the curves lie beside `area`, if they are shown.
    [[nodiscard]] static QRectF elevatorBeside(const PlotArea& area);
    [[nodiscard]] QRectF curvesBelow(const PlotArea& area) const;

protected:
    [[nodiscard]] PlotFrame frame(const Theme& theme, bool figure) const override;
    void drawContent(const Canvas& canvas) const override;
    void drawOverlay(const Canvas& canvas) const override;
    [[nodiscard]] QString readoutAt(QPointF place) const override;
    void magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) override;
    void pan(QPointF pixels) override;
    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void doubleClicked(const Pointer& pointer) override;

private:
    /// Whether an axis is the recording's time. That of a picture may be a lag or a shift instead.
    [[nodiscard]] bool timeRunsAcross() const {
        return heatmaps_.matrix() ? heatmaps_.matrix()->timeAcross : tree().has_value();
    }
    [[nodiscard]] bool timeRunsUp() const {
        return heatmaps_.matrix() && timeRunsAcross() && heatmaps_.matrix()->timeUp;
    }
    [[nodiscard]] bool showsAccumulation() const {
        return heatmaps_.matrix() && heatmaps_.matrix()->kind == Heatmap::Kind::Accumulated;
    }
    /// Empty unless it is chosen, and there is one.
    [[nodiscard]] std::optional<LevelTree> tree() const;
    /// There must be a matrix.
    [[nodiscard]] CurveStrip curves() const;
    [[nodiscard]] QString whyNothing() const;
    /// Those that the cell at `place` compares.
    [[nodiscard]] std::optional<std::pair<Seconds, Seconds>> momentsAt(QPointF place) const;
    [[nodiscard]] TimeSpot spotOf(const Pointer& pointer) const;
    void drawFamily(const Canvas& canvas, const Passage& passage, const QColor& colour) const;

    const Heatmaps& heatmaps_;
};

}  // namespace refrain::ui
