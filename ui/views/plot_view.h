#pragma once

#include <QTimer>
#include <QWidget>
#include <memory>
#include <optional>

#include "ui/views/canvas.h"

namespace refrain::ui {

struct Workspace;

struct ColourBar {
    std::vector<QRgb> colours;  ///< From `low` to `high`.
    double low = 0;
    double high = 1;
    QString label;
    bool stepped = false;  ///< Each colour stands for a whole number.
};

/// What surrounds a plot's area.
struct PlotFrame {
    TimeSpan x;  ///< Of no length while there is nothing to show; the axes are then hidden.
    TimeSpan y;  ///< Of no length for no axis.
    QString xLabel;
    QString yLabel;
    std::optional<ColourBar> colourBar;
    QMargins room;  ///< Between the area and the axes, for the view to draw in.
    bool square = false;
};

/// A paint device that views are drawn on as a figure: an image, an SVG file, a PDF page.
class Sheet {
public:
    /// `scale` is the device's units for each of the sheet's. `density` is the pixels that heat maps get for
    /// each of the sheet's units: the scale for an image, and as fine as is wanted for a vector format.
    Sheet(QPaintDevice& device, const Theme& theme, double scale, double density);
    ~Sheet();
    Sheet(const Sheet&) = delete;
    Sheet& operator=(const Sheet&) = delete;

    /// For grounds, titles and whatever else surrounds the views. It ends with the sheet.
    [[nodiscard]] QPainter& painter();

private:
    friend class PlotView;
    struct Painter;

    std::unique_ptr<Painter> painter_;
    const Theme& theme_;
    double density_;
};

/// A view with a time axis. QCustomPlot draws its axes and colour bar and keeps its two layers: the content,
/// and an overlay that can be redrawn alone within a frame's time. The wheel zooms, and the middle button or
/// Shift with the wheel pans. Subclasses draw on a Canvas and forward gestures, and know nothing of
/// QCustomPlot.
class PlotView : public QWidget {
    Q_OBJECT

public:
    ~PlotView() override;

    /// As last drawn on the screen.
    [[nodiscard]] const PlotArea& area() const { return area_; }

    /// Draws the view as a figure into `rect` of `sheet`. The view need never have been shown.
    void drawOn(Sheet& sheet, const QRect& rect);

signals:
    /// A layer has been drawn anew, and is about to reach the screen.
    void redrawn();

protected:
    PlotView(Workspace& workspace, QWidget* parent);

    [[nodiscard]] Workspace& workspace() const { return workspace_; }

    [[nodiscard]] virtual PlotFrame frame(const Theme& theme, bool figure) const = 0;
    virtual void drawContent(const Canvas& canvas) const = 0;
    virtual void drawOverlay(const Canvas& canvas) const = 0;
    /// By default, both only concern the time across.
    virtual void magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers);
    virtual void pan(QPointF pixels);

    /// The left button and the pointer. A drag begins only once the pointer has clearly moved.
    struct Pointer {
        QPointF place;
        bool second = false;  ///< The key for picking a second segment is held.
    };
    virtual void hovered(const Pointer& pointer) = 0;
    virtual void pressed(const Pointer& pointer) = 0;
    virtual void dragged(const Pointer& pointer) = 0;
    virtual void doubleClicked(const Pointer& pointer) = 0;

    /// Any number of calls lead to one redraw, when the window is next idle.
    void contentChanged();
    void overlayChanged();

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

private:
    class Plot;

    void redraw();
    void followPlayhead();

    Workspace& workspace_;
    Plot* plot_;
    PlotArea area_;
    QTimer redrawTimer_;
    bool contentStale_ = true;
    long playheadPixel_ = 0;
    std::optional<QPointF> pressedAt_;
    std::optional<QPointF> pannedTo_;
    bool dragging_ = false;
};

}  // namespace refrain::ui
