#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "ui/views/canvas.h"

class QWidget;

namespace refrain::ui {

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
class FigurePage {
public:
    /// `scale` is the device's units for each of the page's. `density` is the pixels that heat maps get for
    /// each of the page's units: the scale for an image, and as fine as is wanted for a vector format.
    FigurePage(QPaintDevice& device, const Theme& theme, double scale, double density, bool showsSelection);
    ~FigurePage();
    FigurePage(const FigurePage&) = delete;
    FigurePage& operator=(const FigurePage&) = delete;

    /// For grounds, titles and whatever else surrounds the views. It ends with the page.
    [[nodiscard]] QPainter& painter();

private:
    friend class Plot;
    struct Painter;

    std::unique_ptr<Painter> painter_;
    const Theme& theme_;
    double density_;
    bool showsSelection_;
};

/// All that Refrain asks of QCustomPlot: axes, a colour bar, and two layers, of which the upper can be
/// redrawn alone within a frame's time. Heat maps are drawn by Canvas, as QCPColorMap has no level of detail.
class Plot {
public:
    struct Source {
        std::function<PlotFrame(const Theme& theme, bool figure)> frame;
        std::function<void(const Canvas&)> drawContent;
        std::function<void(const Canvas&)>
            drawOverlay;  ///< Not called for an empty area, or without the selection.
    };

    /// It lies in `host`, and leaves the pointer and the focus to it.
    Plot(QWidget& host, Source source);
    ~Plot();
    Plot(const Plot&) = delete;
    Plot& operator=(const Plot&) = delete;

    /// As last drawn on the screen.
    [[nodiscard]] const PlotArea& area() const;

    void resize(QSize size);
    void setShowsFocus(bool shows);
    void redrawAll();
    void redrawOverlay();
    /// Draws a figure into `rect` of `page`. The screen needs redrawAll() afterwards.
    void drawOn(FigurePage& page, const QRect& rect);

private:
    class Widget;

    std::unique_ptr<Widget> widget_;
};

}  // namespace refrain::ui
