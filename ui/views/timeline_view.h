#pragma once

#include <QScopedValueRollback>

#include "ui/model/annotations/lane_scores.h"
#include "ui/model/annotations/repetition_offer.h"
#include "ui/model/document/spectrogram.h"
#include "ui/views/plot_view.h"

class QScrollBar;

namespace refrain::ui {

/// Rows over one time axis: the waveform, the spectrogram, the chroma, the selection's repetitions, and the
/// lanes, which scroll if they do not all fit.
class TimelineView : public PlotView {
    Q_OBJECT

public:
    TimelineView(const Document& document, Viewport& viewport, const Selection& selection,
                 const Playback& playback, const Lanes& lanes, Gestures& gestures, const Heatmaps& heatmaps,
                 const Spectrogram& spectrogram, const LaneScores& scores, const SnapPoints& snap,
                 const RepetitionOffer& offer);

    static constexpr int kRowSpace = 3;
    [[nodiscard]] static int laneHeight();
    /// Of the column on the left.
    [[nodiscard]] static int namesWidth();

    /// High enough for every lane.
    [[nodiscard]] QSize sizeHint() const override;

    /// How much of that height the sound can give up.
    [[nodiscard]] int spareHeight() const;

    /// Those of the sound, of the repetitions and of the lanes that are shown, from the top.
    [[nodiscard]] QStringList rowNames() const;
    /// For a figure: until the result is destroyed, the rows with these names are neither drawn nor measured.
    [[nodiscard]] QScopedValueRollback<QStringList> omitting(const QStringList& names) {
        return QScopedValueRollback(omitted_, names);
    }
    [[nodiscard]] std::vector<LegendEntry> legend(const Theme& theme, bool showsSelection) const override;

    /// Where the rows lie. One that is not shown is empty.
    struct Rows {
        QRectF waveform;
        QRectF spectrogram;
        QRectF chroma;
        QRectF repetitions;
        std::map<int, QRectF> lanes;  ///< By their numbers.

        [[nodiscard]] QRectF lane(int index) const {
            return lanes.contains(index) ? lanes.at(index) : QRectF();
        }
    };
    [[nodiscard]] Rows rows() const { return rowsIn(area().rect, false, true); }

signals:
    /// Both are about the current lane.
    void lockClicked();
    void nameDoubleClicked();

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
    bool event(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    /// Of the waveform, the spectrogram, the chroma and the repetitions.
    [[nodiscard]] static std::array<QString, 4> ownRowNames();
    [[nodiscard]] bool showsRepetitions() const { return !omitted_.contains(ownRowNames().back()); }
    /// Of the waveform, the spectrogram and the chroma; 0 for one that is not shown.
    [[nodiscard]] std::array<int, 3> usualSoundHeights() const;
    /// Those that are not hidden.
    [[nodiscard]] std::vector<int> listedLanes() const;
    [[nodiscard]] Rows rowsIn(const QRectF& rect, bool figure, bool repetitions) const;
    [[nodiscard]] TimeSpot spotOf(const Pointer& pointer) const;
    [[nodiscard]] QString toolTipAt(QPointF place) const;
    void fitScrollBar();
    void revealCurrentLane();
    void drawSound(const Canvas& canvas, const Rows& rows) const;
    void drawLanes(const Canvas& canvas, const Rows& rows) const;
    void drawCurrentSection(const Canvas& canvas, const Rows& rows) const;
    void drawOffer(const Canvas& canvas, const Rows& rows) const;
    void drawRepetitions(const Canvas& canvas, const Rows& rows) const;

    const Heatmaps& heatmaps_;
    const Spectrogram& spectrogram_;
    const LaneScores& scores_;
    const SnapPoints& snap_;
    const RepetitionOffer& offer_;
    QScrollBar* laneScroll_;
    QStringList omitted_;
};

}  // namespace refrain::ui
