#include "ui/views/matrix_drawings.h"

namespace refrain::ui {

void drawAccumulation(const Canvas& canvas, const Heatmap& scores, const QRectF& elevator) {
    canvas.heatmap(scores, canvas.area.rect);
    Canvas column = canvas;
    column.area = {elevator, {scores.patches.front()->x.start, canvas.area.x.start}, canvas.area.y};
    column.heatmap(scores, elevator);
    canvas.painter.setPen(canvas.theme.line);
    for (const QRectF& rect : {canvas.area.rect, elevator}) {
        canvas.painter.drawRect(rect.adjusted(-0.5, -0.5, 0.5, 0.5));
    }
}

void drawTracedPath(const Canvas& canvas, const Heatmap& scores, const QRectF& elevator) {
    const TimeAxis& axis = scores.axis;
    const QColor colour = canvas.theme.selection;
    const auto pointOf = [&](Frame row, Frame column) {
        return canvas.area.pointOf(axis.timeOf(column) + Seconds(0.5 / axis.rate),
                                   axis.timeOf(row) + Seconds(0.5 / axis.rate));
    };
    const auto inElevator = [&](Frame row) {
        return QPointF(elevator.center().x(), pointOf(std::min(row, axis.frames - 1), 0).y());
    };
    const auto line = [&](const QPolygonF& points, double width, Qt::PenStyle style) {
        canvas.painter.setPen(QPen(translucent(canvas.theme.ground, 0.8), width + 1.8));
        canvas.painter.drawPolyline(points);
        canvas.painter.setPen(QPen(colour, width, style));
        canvas.painter.drawPolyline(points);
    };
    Frame reached = 0;
    for (const Path& path : scores.family.paths) {
        const Cell first = path.cells.front();
        const Cell last = path.cells.back();
        line(QList{inElevator(reached), inElevator(first.row), pointOf(first.row, first.column)}, 2.2,
             Qt::SolidLine);
        reached = last.row + 1;
        if (reached < axis.frames) {
            line(QList{pointOf(last.row, last.column), inElevator(reached)}, 1, Qt::DashLine);
        }
        canvas.path(path, axis, colour);
    }
    if (reached < axis.frames) {
        line(QList{inElevator(reached), inElevator(axis.frames)}, 2.2, Qt::SolidLine);
    }
}

}  // namespace refrain::ui
