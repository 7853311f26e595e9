#include "ui/views/matrix_drawings.h"

namespace refrain::ui {

double LevelTree::heightOf(const PlotArea& area, int row) const {
    return area.rect.top() + area.rect.height() * (row + 0.3) / (static_cast<double>(levels_.size()) + 0.7);
}

QPointF LevelTree::parentOf(const PlotArea& area, int row, Seconds time) const {
    while (--row > 0) {
        const Layer& above = *lanes_[levels_[row - 1]].layer;
        if (const auto section = sectionAt(above, time)) {
            return {area.xOf(above.sections[*section].span.centre()), heightOf(area, row)};
        }
    }
    return {area.rect.center().x(), heightOf(area, 0)};
}

void LevelTree::draw(const Canvas& canvas) const {
    constexpr double kWidestNode = 64;
    const PlotArea& area = canvas.area;
    const double height = QFontMetricsF(canvas.painter.font()).height() + 4;
    const PainterScope scope(canvas.painter, area.rect);
    // From the leaves up, so that each node lies on the edges to its children.
    for (auto row = static_cast<int>(levels_.size()); row > 0; --row) {
        const Lane& lane = lanes_[levels_[row - 1]];
        double drawnTo = -1;
        for (const Section& section : lane.layer->sections) {
            const QPointF centre(area.xOf(section.span.centre()), heightOf(area, row));
            if (overlap(section.span, area.x) <= Seconds(0) || std::abs(centre.x() - drawnTo) < 1) {
                continue;
            }
            drawnTo = centre.x();
            canvas.painter.setPen(QPen(canvas.theme.dimText, 1));
            canvas.painter.drawLine(centre - QPointF(0, height / 2),
                                    parentOf(area, row, section.span.centre()) + QPointF(0, height / 2));
            const double width = std::clamp(section.span.length() / area.across() - 1, 1.0, kWidestNode);
            canvas.section(lane, section, {centre - QPointF(width, height) / 2, QSizeF(width, height)});
        }
    }
    canvas.painter.setPen(Qt::NoPen);
    canvas.painter.setBrush(canvas.theme.dimText);
    canvas.painter.drawEllipse(QPointF(area.rect.center().x(), heightOf(area, 0) + height / 2), 4, 4);
}

std::optional<int> LevelTree::laneAt(const PlotArea& area, QPointF place) const {
    const auto row = std::lround((place.y() - heightOf(area, 0)) / (heightOf(area, 1) - heightOf(area, 0)));
    return row >= 1 && row <= std::ssize(levels_) ? std::optional(levels_[row - 1]) : std::nullopt;
}

}  // namespace refrain::ui
