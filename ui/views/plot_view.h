#pragma once

#include <QWidget>

#include "ui/model/navigation/gestures.h"
#include "ui/views/plot.h"

namespace refrain::ui {

/// A view with a time axis. It redraws its Plot when the model changes. The wheel zooms, and the middle
/// button or Shift with the wheel pans. Subclasses draw on a Canvas and forward gestures.
class PlotView : public QWidget {
    Q_OBJECT

public:
    /// As last drawn on the screen.
    [[nodiscard]] const PlotArea& area() const { return plot_.area(); }

    /// Draws the view as a figure into `rect` of `page`. The view need never have been shown.
    void drawOn(FigurePage& page, const QRect& rect);
    /// What the marks of such a figure stand for, apart from those of the parts.
    [[nodiscard]] virtual std::vector<LegendEntry> legend(const Theme& theme, bool showsSelection) const = 0;
    /// The colours of the marked lane's parts.
    [[nodiscard]] std::vector<LegendEntry> partsLegend(const Theme& theme) const;

    /// The time and the value that are shown beside the pointer; empty where there is nothing.
    [[nodiscard]] QString readout() const {
        return pointer_ && !area().empty() ? readoutAt(*pointer_) : QString();
    }

signals:
    /// A layer has been drawn anew, and is about to reach the screen.
    void redrawn();

protected:
    PlotView(const Document& document, Viewport& viewport, const Selection& selection,
             const Playback& playback, const Lanes& lanes, Gestures& gestures);

    [[nodiscard]] virtual PlotFrame frame(const Theme& theme, bool figure) const = 0;
    virtual void drawContent(const Canvas& canvas) const = 0;
    virtual void drawOverlay(const Canvas& canvas) const = 0;
    [[nodiscard]] virtual QString readoutAt(QPointF place) const = 0;
    /// By default, both only concern the time across.
    virtual void magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers);
    virtual void pan(QPointF pixels);

    /// The left button and the pointer. A drag begins only once the pointer has clearly moved.
    struct Pointer {
        QPointF place;
        bool second = false;  ///< The key for picking a second segment is held.
        bool hear = false;    ///< That for hearing a cell is.
    };
    virtual void hovered(const Pointer& pointer) = 0;
    virtual void pressed(const Pointer& pointer) = 0;
    virtual void dragged(const Pointer& pointer) = 0;
    virtual void doubleClicked(const Pointer& pointer) = 0;

    /// Any number of calls lead to one redraw, when the window is next idle.
    void contentChanged();
    void overlayChanged();

    /// Null if no sections are marked.
    [[nodiscard]] const Lane* markedLane() const;
    /// What to say in place of a result that is not there.
    [[nodiscard]] QString whyEmpty() const;
    /// Whether there is a playhead to draw on `canvas`.
    [[nodiscard]] bool showsPlayhead(const Canvas& canvas) const;

    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

    const Document& document_;
    Viewport& viewport_;
    const Selection& selection_;
    const Playback& playback_;
    const Lanes& lanes_;
    Gestures& gestures_;

private:
    void redraw();
    void followPlayhead();
    void drawUpperLayer(const Canvas& canvas) const;
    void setPointer(std::optional<QPointF> place);
    [[nodiscard]] static Pointer pointerOf(const QMouseEvent& event);

    Plot plot_;
    QTimer redrawTimer_;
    bool contentStale_ = true;
    long playheadPixel_ = 0;
    std::optional<QPointF> pointer_;
    std::optional<QPointF> pressedAt_;
    std::optional<QPointF> pannedTo_;
    bool dragging_ = false;
};

}  // namespace refrain::ui
