#pragma once

#include <QImage>
#include <QPainter>

#include "engine/core/section.h"
#include "engine/fitness/path_family.h"
#include "ui/views/theme.h"

namespace refrain::ui {

struct Heatmap;
struct Lane;

/// The rectangle inside a plot's axes, and the times that it spans. Time rises to the right and upwards.
struct PlotArea {
    QRectF rect;
    TimeSpan x;
    TimeSpan y;

    [[nodiscard]] bool empty() const { return rect.isEmpty() || x.length() <= Seconds(0); }
    /// What one pixel comes to.
    [[nodiscard]] Seconds across() const { return x.length() / std::max(rect.width(), 1.0); }
    [[nodiscard]] Seconds up() const { return y.length() / std::max(rect.height(), 1.0); }

    [[nodiscard]] double xOf(Seconds time) const { return rect.left() + (time - x.start) / across(); }
    [[nodiscard]] double yOf(Seconds time) const { return rect.bottom() - (time - y.start) / up(); }
    [[nodiscard]] QPointF pointOf(Seconds alongX, Seconds alongY) const { return {xOf(alongX), yOf(alongY)}; }
    [[nodiscard]] Seconds timeAtX(double place) const { return x.start + across() * (place - rect.left()); }
    [[nodiscard]] Seconds timeAtY(double place) const { return y.start + up() * (rect.bottom() - place); }
};

/// What a view draws on and with. It is the same for the screen and for a figure.
struct Canvas {
    QPainter& painter;
    const Theme& theme;
    PlotArea area;
    double density = 1;          ///< Pixels of an image for each unit of the painter.
    bool figure = false;         ///< A figure leaves out the playhead, the preview and hints.
    bool showsSelection = true;  ///< A figure may leave that out too.

    /// The size of an image that fills `rect` pixel for pixel.
    [[nodiscard]] QSize pixelsIn(const QRectF& rect) const;
    /// `place` moved to the nearest edge between two pixels.
    [[nodiscard]] double snapped(double place) const { return std::round(place * density) / density; }
    /// The visible part of `span` along the x axis, from `top` down by `height`. Empty if there is none.
    [[nodiscard]] QRectF columnOf(TimeSpan span, double top, double height) const;
    [[nodiscard]] QRectF columnOf(TimeSpan span) const {
        return columnOf(span, area.rect.top(), area.rect.height());
    }
    /// The same along the y axis.
    [[nodiscard]] QRectF rowOf(TimeSpan span, double left, double width) const;

    void verticalLine(Seconds time, const QColor& colour, double width = 1) const;
    /// A rounded block with the first of `captions` that fits.
    void block(const QRectF& rect, const QColor& colour, const QStringList& captions) const;
    /// One of the sections of `lane` as such a block, in the colour of its part.
    void section(const Lane& lane, const Section& section, const QRectF& rect) const;
    /// The sections of `lane` as blocks along the x axis, in the colours of their parts.
    void sections(const Lane& lane, double top, double height) const;
    /// The same for a lane of markers: diamonds, each with its label.
    void markers(const Lane& lane, double top, double height) const;
    /// What of `heatmap` lies in the area's times, over `rect`.
    void heatmap(const Heatmap& heatmap, const QRectF& rect) const;
    /// A line through the centres of the cells of `path`, with a rim that shows it on any colour.
    void path(const Path& path, const TimeAxis& axis, const QColor& colour,
              Qt::PenStyle style = Qt::SolidLine) const;
    /// `text` on a patch of ground beside `place`, on whichever side keeps it within `bounds`.
    void note(const QString& text, QPointF place, const QRectF& bounds) const;
    /// Dim text in the middle of the area, in place of what is not there.
    void placeholder(const QString& text) const;
};

/// Restores a painter's state at the end of a scope.
class PainterScope {
public:
    explicit PainterScope(QPainter& painter) : painter_(painter) { painter_.save(); }
    PainterScope(QPainter& painter, const QRectF& clip) : PainterScope(painter) {
        painter_.setClipRect(clip);
    }
    ~PainterScope() { painter_.restore(); }
    PainterScope(const PainterScope&) = delete;
    PainterScope& operator=(const PainterScope&) = delete;

private:
    QPainter& painter_;
};

/// What a mark in a figure stands for.
struct LegendEntry {
    enum class Mark { Block, Line, Ring, Badge, Cross };

    Mark mark = Mark::Block;
    QColor colour;
    QString text;
};

/// The mark of a plot's peak.
void drawCross(QPainter& painter, QPointF centre, const Theme& theme);

/// Its pixels are not set. Throws std::bad_alloc where QImage would be null.
[[nodiscard]] QImage newImage(QSize size, QImage::Format format = QImage::Format_RGB32);

/// "B chorus" for a section with a role, else its label.
[[nodiscard]] QString captionOf(const Section& section);

}  // namespace refrain::ui
