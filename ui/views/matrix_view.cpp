#include "ui/views/matrix_view.h"

#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kProjection = 4;  ///< The width of a segment's bar along an axis.
constexpr int kMargin = 2;

int stripHeight() { return QFontMetrics(smallFont()).height(); }

ColourBar colourBarOf(const Heatmap& heatmap, const Theme& theme) {
    if (heatmap.kind != Heatmap::Kind::KeyShift) {
        const bool similarity = heatmap.kind == Heatmap::Kind::Similarity;
        return {{theme.matrix.begin(), theme.matrix.end()},
                heatmap.low,
                heatmap.high,
                similarity ? MatrixPlotView::tr("Similarity") : QString()};
    }
    ColourBar bar{{}, -5.5, 6.5, MatrixPlotView::tr("Semitones"), true};
    for (int semitones = -5; semitones <= 6; ++semitones) {
        bar.colours.push_back(theme.keyShift(semitones).rgb());
    }
    return bar;
}

/// Through the centres of the cells, with no more points than can be seen.
QPolygonF lineOf(const PlotArea& area, const TimeAxis& axis, const Path& path) {
    const Seconds half(0.5 / axis.rate);
    QPolygonF line;
    for (const Cell& cell : path.cells) {
        const QPointF point = area.pointOf(axis.timeOf(cell.column) + half, axis.timeOf(cell.row) + half);
        if (line.isEmpty() || (point - line.back()).manhattanLength() >= 5 || &cell == &path.cells.back()) {
            line << point;
        }
    }
    return line;
}

}  // namespace

MatrixPlotView::MatrixPlotView(const Document& document, Viewport& viewport, const Selection& selection,
                               const Playback& playback, const Lanes& lanes, Gestures& gestures,
                               const Heatmaps& heatmaps)
    : PlotView(document, viewport, selection, playback, lanes, gestures), heatmaps_(heatmaps) {
    setObjectName("matrix");
    setAccessibleName(tr("Self-similarity matrix"));
    setAccessibleDescription(tr("Arrow keys move and resize the selection, and Space plays it."));
    setMinimumSize(240, 170);
    connect(&heatmaps, &Heatmaps::matrixChanged, this, &MatrixPlotView::contentChanged);
}

PlotFrame MatrixPlotView::frame(const Theme& theme, bool /*figure*/) const {
    const auto& heatmap = heatmaps_.matrix();
    if (!heatmap) {
        return {};
    }
    const int strip = markedLane() != nullptr ? stripHeight() + kMargin : 0;
    const int projection = kProjection + 2 * kMargin;
    return {timeRunsAcross() ? viewport_.visible() : heatmap->patches.front()->x,
            timeRunsUp() ? viewport_.rows() : heatmap->patches.front()->y,
            heatmap->xLabel,
            heatmap->yLabel,
            colourBarOf(*heatmap, theme),
            {projection, timeRunsAcross() ? strip : 0, timeRunsUp() ? strip : 0, projection},
            timeRunsUp()};
}

void MatrixPlotView::drawContent(const Canvas& canvas) const {
    if (canvas.area.empty()) {
        canvas.placeholder(document_.scapes().empty() ? whyEmpty() : QString());
        return;
    }
    const QRectF rect = canvas.area.rect;
    canvas.heatmap(*heatmaps_.matrix(), rect);
    const bool several = document_.part() == nullptr;
    if (!canvas.theme.isDark || several) {
        canvas.painter.setPen(canvas.theme.line);
        canvas.painter.drawRect(rect.adjusted(-0.5, -0.5, 0.5, 0.5));
    }
    if (several && !canvas.figure && !viewport_.zoom().visible) {
        canvas.painter.setPen(canvas.theme.dimText);
        canvas.painter.drawText(QRectF(rect.center(), rect.bottomRight() - QPointF(8, 6)),
                                Qt::AlignRight | Qt::AlignBottom | Qt::TextWordWrap,
                                tr("Each piece is analysed alone."));
    }
    const Lane* marked = markedLane();
    if (marked == nullptr || !timeRunsAcross()) {
        return;
    }
    QFont font = canvas.painter.font();
    font.setPixelSize(font.pixelSize() - 1);
    canvas.painter.setFont(font);
    canvas.sections(*marked, rect.top() - kMargin - stripHeight(), stripHeight());
    if (timeRunsUp()) {
        const PainterScope scope(canvas.painter);
        canvas.painter.translate(rect.bottomRight());
        canvas.painter.rotate(-90);
        const Canvas turned{
            canvas.painter, canvas.theme, {{0, 0, rect.height(), 1}, canvas.area.y}, canvas.density};
        turned.sections(*marked, kMargin, stripHeight());
    }
}

void MatrixPlotView::drawFamily(const Canvas& canvas, const Passage& passage, const QColor& colour) const {
    QPainter& painter = canvas.painter;
    const QRectF rect = canvas.area.rect;
    const QRectF column = canvas.columnOf(passage.span);
    painter.fillRect(canvas.columnOf(passage.span, rect.bottom() + kMargin, kProjection), colour);
    painter.fillRect(column, translucent(colour, 0.13));
    if (!timeRunsUp()) {
        return;
    }
    const double reach =
        std::clamp(canvas.area.xOf(passage.span.start), rect.left(), rect.right()) - rect.left();
    for (const Repetition& repetition : passage.repetitions) {
        const QRectF bar = canvas.rowOf(repetition.span, rect.left() - kMargin - kProjection, kProjection);
        painter.fillRect(bar.height() > 2 ? bar.adjusted(0, 1, 0, 0) : bar,
                         translucent(colour, isDoubtful(repetition) ? 0.35 : 1));
        painter.fillRect(canvas.rowOf(repetition.span, rect.left(), reach), translucent(colour, 0.07));
    }
    const PainterScope scope(painter, rect);
    for (const Path& path : passage.paths) {
        const QPolygonF line = lineOf(canvas.area, passage.axis, path);
        painter.setPen(QPen(canvas.theme.ground, 4, Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin));
        painter.drawPolyline(line);
        const auto index = passage.repetitionAt(passage.axis.spanOf(path.induced()).centre());
        const bool doubtful = index && isDoubtful(passage.repetitions[*index]);
        painter.setPen(
            QPen(colour, 2.2, doubtful ? Qt::DotLine : Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin));
        painter.drawPolyline(line);
    }
}

void MatrixPlotView::drawOverlay(const Canvas& canvas) const {
    if (!timeRunsAcross()) {
        return;
    }
    const Theme& theme = canvas.theme;
    const bool previews =
        !canvas.figure && selection_.preview() && selection_.preview()->span != selection_.span();
    canvas.painter.setOpacity(previews ? 0.45 : 1);
    if (selection_.passage()) {
        drawFamily(canvas, *selection_.passage(), theme.selection);
    }
    if (selection_.partner()) {
        drawFamily(canvas, *selection_.partner(), theme.partner);
    }
    canvas.painter.setOpacity(1);
    if (previews) {
        drawFamily(canvas, *selection_.preview(), theme.preview);
    }
    if (showsPlayhead(canvas)) {
        const Seconds time = playback_.position();
        canvas.verticalLine(time, theme.playhead);
        if (timeRunsUp() && canvas.area.y.contains(time)) {
            const QRectF rect = canvas.area.rect;
            canvas.painter.fillRect(
                QRectF(rect.left(), canvas.snapped(canvas.area.yOf(time) - 0.5), rect.width(), 1),
                theme.playhead);
        }
    }
}

void MatrixPlotView::magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) {
    if (timeRunsUp()) {
        viewport_.magnify(factor, area().timeAtX(around.x()), area().timeAtY(around.y()));
    } else if (timeRunsAcross()) {
        PlotView::magnify(factor, around, modifiers);
    }
}

void MatrixPlotView::pan(QPointF pixels) {
    if (timeRunsAcross()) {
        viewport_.pan(-area().across() * pixels.x(), timeRunsUp() ? area().up() * pixels.y() : Seconds(0));
    }
}

TimeSpot MatrixPlotView::spotOf(const Pointer& pointer) const {
    TimeSpot spot{
        .time = area().timeAtX(pointer.place.x()), .reach = area().across() * 3, .second = pointer.second};
    const std::optional<int> marked = lanes_.marked(viewport_.options());
    if (marked && pointer.place.y() < area().rect.top()) {
        spot = {TimeSpot::Row::Lane, *marked, spot.time, {}, pointer.second};
    }
    return spot;
}

void MatrixPlotView::hovered(const Pointer& pointer) {
    if (timeRunsAcross()) {
        setCursor(gestures_.grips(spotOf(pointer)) ? Qt::SizeHorCursor : Qt::ArrowCursor);
        gestures_.hover(spotOf(pointer));
    }
}

void MatrixPlotView::pressed(const Pointer& pointer) {
    if (timeRunsAcross() && area().x.contains(spotOf(pointer).time)) {
        gestures_.press(spotOf(pointer));
    }
}

void MatrixPlotView::dragged(const Pointer& pointer) { gestures_.drag(spotOf(pointer).time); }

void MatrixPlotView::doubleClicked(const Pointer& pointer) {
    if (timeRunsAcross() && area().x.contains(spotOf(pointer).time)) {
        gestures_.doubleClick(spotOf(pointer));
    }
}

}  // namespace refrain::ui
