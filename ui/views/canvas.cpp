#include "ui/views/canvas.h"

#include "ui/model/annotations/lanes.h"
#include "ui/model/document/heatmap.h"

namespace refrain::ui {
namespace {

Raster::Range cellsOf(TimeSpan shown, TimeSpan whole, int cells) {
    return {(shown.start - whole.start) / whole.length() * cells,
            (shown.end - whole.start) / whole.length() * cells};
}

/// One colour map for each tag of a heatmap; a single one where tags mean nothing.
std::vector<ColourMap> mapsOf(const Heatmap& heatmap, const Theme& theme) {
    if (heatmap.kind != Heatmap::Kind::KeyShift) {
        return {heatmap.kind == Heatmap::Kind::Chroma     ? theme.chroma
                : heatmap.kind == Heatmap::Kind::Spectrum ? theme.scape
                                                          : theme.matrix};
    }
    const Similarity octave{.bins = heatmap.bins};
    std::vector<ColourMap> maps(heatmap.bins);
    for (int shift = 0; shift < heatmap.bins; ++shift) {
        const QColor colour = theme.keyShift(octave.semitonesOf(shift));
        for (std::size_t strength = 0; strength < maps[shift].size(); ++strength) {
            maps[shift][strength] = mixed(theme.matrix.front(), colour, std::sqrt(strength / 255.0)).rgb();
        }
    }
    return maps;
}

/// "B" of "12B", whose number is that of its piece. A number alone cannot be shortened.
QString initialOf(const QString& label) {
    const auto first = std::ranges::find_if_not(label, [](QChar each) { return each.isDigit(); });
    return first != label.end() ? QString(*first) : label;
}

/// The longest first: with its role, its label alone, as much of that as fits in `width`, and its initial.
/// The phrase "refrain a" is cut to "a", which tells it from its neighbours.
QStringList captionsOf(const Section& section, const QFont& font, double width) {
    constexpr double kNarrowest = 8;
    constexpr int kShortestStump = 4;
    if (width < kNarrowest) {
        return {};
    }
    const QString label = captionOf({section.span, section.label});
    if (const QString last = label.section(' ', -1); last != label && last.size() == 1 && last[0].isLower()) {
        return {captionOf(section), label, last};
    }
    const QString stump = QFontMetricsF(font).elidedText(label, Qt::ElideRight, width - 4);
    return {captionOf(section), label, stump.size() >= kShortestStump ? stump : initialOf(label)};
}

}  // namespace

QSize Canvas::pixelsIn(const QRectF& rect) const {
    return (rect.size() * density).toSize().expandedTo({1, 1});
}

QRectF Canvas::columnOf(TimeSpan span, double top, double height) const {
    const double left = std::max(area.xOf(span.start), area.rect.left());
    const double right = std::min(area.xOf(span.end), area.rect.right());
    if (right <= left) {
        return {};
    }
    return {snapped(left), top, std::max(snapped(right) - snapped(left), 1 / density), height};
}

QRectF Canvas::rowOf(TimeSpan span, double left, double width) const {
    const double top = std::max(area.yOf(span.end), area.rect.top());
    const double bottom = std::min(area.yOf(span.start), area.rect.bottom());
    if (bottom <= top) {
        return {};
    }
    return {left, snapped(top), width, std::max(snapped(bottom) - snapped(top), 1 / density)};
}

void Canvas::verticalLine(Seconds time, const QColor& colour, double width) const {
    if (time >= area.x.start && time <= area.x.end) {
        painter.fillRect(
            QRectF(snapped(area.xOf(time) - width / 2), area.rect.top(), width, area.rect.height()), colour);
    }
}

void Canvas::block(const QRectF& rect, const QColor& colour, const QStringList& captions) const {
    constexpr double kRadius = 2.5;
    constexpr double kPadding = 2;
    if (rect.width() < 2 * kRadius || rect.height() < 2) {
        painter.fillRect(rect, colour);
        return;
    }
    // The gap tells two neighbours of one colour apart.
    const QRectF inner = rect.adjusted(0, 0, -1, 0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawRoundedRect(inner, kRadius, kRadius);
    const QFontMetricsF metrics(painter.font());
    const auto fitting = std::ranges::find_if(captions, [&](const QString& caption) {
        return metrics.horizontalAdvance(caption) + kPadding <= inner.width();
    });
    if (fitting != captions.end()) {
        painter.setPen(inkOn(colour));
        painter.drawText(inner, Qt::AlignCenter | Qt::TextSingleLine | Qt::TextDontClip, *fitting);
    }
}

void Canvas::section(const Lane& lane, const Section& section, const QRectF& rect) const {
    block(rect, theme.part(lane.colours->of(section.label)),
          captionsOf(section, painter.font(), rect.width()));
}

void Canvas::sections(const Lane& lane, double top, double height) const {
    double drawnTo = -1;
    for (const Section& section : lane.layer->sections) {
        const QRectF rect = columnOf(section.span, top, height);
        // Of many sections within one pixel, only the first can be seen.
        if (!rect.isEmpty() && rect.right() != drawnTo) {
            drawnTo = rect.right();
            this->section(lane, section, rect);
            if (!section.comment.empty() && !figure && rect.width() > 12) {
                const QPointF corner = rect.topRight() + QPointF(-3, 2);
                painter.setPen(Qt::NoPen);
                painter.setBrush(inkOn(theme.part(lane.colours->of(section.label))));
                painter.drawPolygon(QList<QPointF>{corner, corner + QPointF(-6, 0), corner + QPointF(0, 6)});
            }
        }
    }
}

void Canvas::markers(const Lane& lane, double top, double height) const {
    const std::vector<Section>& all = lane.layer->sections;
    for (auto marker = all.begin(); marker != all.end(); ++marker) {
        const double x = area.xOf(marker->span.start);
        const double next = marker + 1 != all.end() ? area.xOf(marker[1].span.start) : area.rect.right() + 5;
        if (x < area.rect.left() || x > area.rect.right() || next - x < 0.5) {
            continue;
        }
        const QPointF centre(x, top + height / 2);
        const int colour = lane.colours->of(marker->label);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour == PartColours::kNone ? theme.dimText : theme.part(colour));
        painter.drawPolygon(QList<QPointF>{centre + QPointF(0, -7), centre + QPointF(5, 0),
                                           centre + QPointF(0, 7), centre + QPointF(-5, 0)});
        const QRectF room(x + 8, top, std::max(0.0, std::min(next - 6, area.rect.right()) - x - 8), height);
        painter.setPen(theme.text);
        painter.drawText(
            room, Qt::AlignVCenter | Qt::TextSingleLine,
            QFontMetricsF(painter.font()).elidedText(captionOf(*marker), Qt::ElideRight, room.width()));
    }
}

void Canvas::heatmap(const Heatmap& heatmap, const QRectF& rect) const {
    const std::vector<ColourMap> maps = mapsOf(heatmap, theme);
    for (const auto& patch : heatmap.patches) {
        const Raster& raster = patch->raster;
        const bool rowsAreTimes = patch->y.length() > Seconds(0);
        QRectF place = columnOf(patch->x, rect.top(), rect.height());
        place = rowsAreTimes && !place.isEmpty() ? rowOf(patch->y, place.left(), place.width()) : place;
        if (raster.rows() == 0 || raster.columns() == 0 || place.isEmpty()) {
            continue;
        }
        const QSize size = pixelsIn(place);
        const Grid<Raster::Value> pixels = raster.sample(
            rowsAreTimes
                ? cellsOf({area.timeAtY(place.bottom()), area.timeAtY(place.top())}, patch->y, raster.rows())
                : Raster::Range{0, 1.0 * raster.rows()},
            cellsOf({area.timeAtX(place.left()), area.timeAtX(place.right())}, patch->x, raster.columns()),
            size.height(), size.width());
        QImage image = newImage(size);
        for (int row = 0; row < size.height(); ++row) {
            std::ranges::transform(pixels.row(row),
                                   reinterpret_cast<QRgb*>(image.scanLine(size.height() - 1 - row)),
                                   [&maps](Raster::Value value) {
                                       const std::size_t tag = Raster::tagOf(value);
                                       return maps[tag < maps.size() ? tag : 0][Raster::strengthOf(value)];
                                   });
        }
        painter.drawImage(place, image);
    }
}

void Canvas::path(const Path& path, const TimeAxis& axis, const QColor& colour, Qt::PenStyle style) const {
    const Seconds half(0.5 / axis.rate);
    QPolygonF line;
    for (const Cell& cell : path.cells) {
        // No more points than can be seen.
        const QPointF point = area.pointOf(axis.timeOf(cell.column) + half, axis.timeOf(cell.row) + half);
        if (line.isEmpty() || (point - line.back()).manhattanLength() >= 5 || &cell == &path.cells.back()) {
            line << point;
        }
    }
    painter.setPen(QPen(theme.ground, 4, Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin));
    painter.drawPolyline(line);
    painter.setPen(QPen(colour, 2.2, style, Qt::RoundCap, Qt::BevelJoin));
    painter.drawPolyline(line);
}

void Canvas::note(const QString& text, QPointF place, const QRectF& bounds) const {
    constexpr double kAway = 12;
    QRectF box({}, QFontMetricsF(painter.font()).size(0, text) + QSizeF(10, 4));
    box.moveBottomLeft(place + QPointF(kAway, -kAway));
    if (box.right() > bounds.right()) {
        box.moveLeft(std::max(bounds.left(), place.x() - kAway - box.width()));
    }
    if (box.top() < bounds.top()) {
        box.moveTop(place.y() + 2 * kAway);
    }
    painter.setPen(theme.line);
    painter.setBrush(translucent(theme.ground, 0.9));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(theme.text);
    painter.drawText(box.adjusted(5, 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip, text);
}

void Canvas::placeholder(const QString& text) const {
    painter.setPen(theme.dimText);
    painter.drawText(area.rect, Qt::AlignCenter | Qt::TextWordWrap, text);
}

void drawCross(QPainter& painter, QPointF centre, const Theme& theme) {
    constexpr double kArm = 4;
    for (const QPen& pen : {QPen(theme.ground, 4.5, Qt::SolidLine, Qt::RoundCap),
                            QPen(theme.text, 1.8, Qt::SolidLine, Qt::RoundCap)}) {
        painter.setPen(pen);
        painter.drawLine(centre - QPointF(kArm, kArm), centre + QPointF(kArm, kArm));
        painter.drawLine(centre - QPointF(kArm, -kArm), centre + QPointF(kArm, -kArm));
    }
}

QImage newImage(QSize size, QImage::Format format) {
    QImage image(size, format);
    return image.isNull() ? throw std::bad_alloc() : image;
}

QString captionOf(const Section& section) {
    constexpr int kLongest = 200;
    const QString label = toQString(section.label).left(kLongest);
    return section.role.empty() ? label : label + ' ' + engineText(section.role);
}

}  // namespace refrain::ui
