// What TimelineView draws.

#include <ranges>

#include "ui/model/document/repetition_text.h"
#include "ui/views/appearance.h"
#include "ui/views/sound_rows.h"
#include "ui/views/timeline_view.h"

namespace refrain::ui {
namespace {

constexpr int kLockSide = 13;
constexpr int kLevelIndent = 8;

/// The left of the names is for the locks.
QRectF nameCellOf(const QRectF& row) {
    return {row.left() - TimelineView::namesWidth() + kLockSide, row.top(),
            TimelineView::namesWidth() - kLockSide - 6.0, row.height()};
}

void drawName(const Canvas& canvas, const QRectF& cell, const QString& name, bool current = false) {
    if (cell.height() > 0) {
        canvas.painter.setPen(current ? canvas.theme.selection : canvas.theme.dimText);
        canvas.painter.drawText(
            cell, Qt::AlignVCenter | Qt::TextSingleLine,
            QFontMetricsF(canvas.painter.font()).elidedText(name, Qt::ElideMiddle, cell.width()));
    }
}

/// Each section of `coarser` reaches down behind the finer level in `row`.
void drawContainers(const Canvas& canvas, const Lane& coarser, const QRectF& row) {
    for (const Section& section : coarser.layer->sections) {
        const QRectF rect = canvas.columnOf(section.span, row.top() - TimelineView::kRowSpace - 2,
                                            row.height() + TimelineView::kRowSpace + 2);
        canvas.painter.fillRect(
            rect.adjusted(0, 0, rect.width() > 2 ? -1 : 0, 0),
            mixed(canvas.theme.ground, canvas.theme.part(coarser.colours->of(section.label)), 0.4));
    }
}

void drawBand(const Canvas& canvas, TimeSpan span, double height, const QColor& colour) {
    const QRectF band = canvas.columnOf(span, canvas.area.rect.top(), height);
    canvas.painter.fillRect(band, translucent(colour, 0.2));
    Canvas upper = canvas;
    upper.area.rect.setHeight(height);
    upper.verticalLine(span.start, colour);
    upper.verticalLine(span.end, colour);
}

}  // namespace

void TimelineView::drawSound(const Canvas& canvas, const Rows& rows) const {
    if (document_.recording() && !rows.waveform.isEmpty()) {
        drawWaveform(canvas, rows.waveform, *document_.recording());
    }
    if (spectrogram_.picture() && !rows.spectrogram.isEmpty()) {
        canvas.heatmap(*spectrogram_.picture(), rows.spectrogram);
        drawFrequencies(canvas, rows.spectrogram);
    }
    if (heatmaps_.chroma() && !rows.chroma.isEmpty()) {
        canvas.heatmap(*heatmaps_.chroma(), rows.chroma);
        drawNoteNames(canvas, rows.chroma);
    }
    drawName(canvas, nameCellOf(rows.waveform), ownRowNames()[0]);
    drawName(canvas, nameCellOf(rows.spectrogram), ownRowNames()[1]);
    drawName(canvas, nameCellOf(rows.chroma), ownRowNames()[2]);

    // Points so dense that they would hide the sound are not drawn.
    const auto first = std::ranges::lower_bound(snap_.all(), canvas.area.x.start);
    const std::span points(first, std::ranges::upper_bound(snap_.all(), canvas.area.x.end));
    if (!canvas.figure && 8.0 * static_cast<double>(points.size()) < canvas.area.rect.width()) {
        for (const Seconds point : points) {
            canvas.verticalLine(point, translucent(canvas.theme.text, 0.25));
        }
    }
}

void TimelineView::drawLanes(const Canvas& canvas, const Rows& rows) const {
    const std::vector<Lane>& all = lanes_.all();
    const bool oneOfSeveral = std::ssize(all) - lanes_.firstAnnotation() > 1;
    // From the bottom, so that each level lies on what it sends down.
    for (const auto& [index, row] : rows.lanes | std::views::reverse) {
        const Lane& lane = all[index];
        const int depth = index - levelsAround(all, index).first;
        canvas.painter.fillRect(row, translucent(canvas.theme.text, 0.035));
        if (depth > 0 && rows.lanes.contains(index - 1)) {
            drawContainers(canvas, all[index - 1], row);
        }
        lane.traits.markers ? canvas.markers(lane, row.top(), row.height())
                            : canvas.sections(lane, row.top(), row.height() - (depth > 0 ? 2 : 0));

        const QRectF cell = nameCellOf(row).adjusted(depth * kLevelIndent, 0, 0, 0);
        const QString name = toQString(lane.layer->name);
        drawName(canvas, cell, index == lanes_.referenceLane() && oneOfSeveral ? tr("★ %1").arg(name) : name,
                 !canvas.figure && lanes_.current() && lanes_.front() == index);
        if (depth > 0) {
            const QPointF corner(cell.left() - kLevelIndent + 2.5, row.center().y());
            canvas.painter.drawPolyline(
                QList<QPointF>{{corner.x(), row.top()}, corner, corner + QPointF(4, 0)});
        }
        if (lane.traits.locked && !canvas.figure) {
            iconOf(Glyph::Lock)
                .paint(&canvas.painter, QRectF(row.left() - namesWidth() - 2,
                                               row.center().y() - kLockSide / 2.0, kLockSide, kLockSide)
                                            .toRect());
        }
    }
    const std::optional<int> estimate = scores_.estimateLane();
    if (!estimate || !viewport_.options().shadeDisagreement) {
        return;
    }
    const QRectF row = rows.lane(*estimate);
    for (const TimeSpan span : scores_.disagreement()) {
        if (const QRectF part = canvas.columnOf(span, row.top(), row.height()); !part.isEmpty()) {
            canvas.painter.fillRect(part, QBrush(translucent(canvas.theme.ground, 0.3), Qt::BDiagPattern));
            canvas.painter.fillRect(part.adjusted(0, row.height() - 2, 0, 1), canvas.theme.failure);
        }
    }
}

void TimelineView::drawContent(const Canvas& canvas) const {
    if (canvas.area.empty()) {
        canvas.placeholder(whyEmpty());
        return;
    }
    const Rows rows = rowsIn(canvas.area.rect, canvas.figure, canvas.showsSelection);
    drawSound(canvas, rows);
    canvas.painter.fillRect(rows.repetitions, translucent(canvas.theme.text, 0.035));
    drawName(canvas, nameCellOf(rows.repetitions), ownRowNames()[3]);
    drawLanes(canvas, rows);
}

void TimelineView::drawCurrentSection(const Canvas& canvas, const Rows& rows) const {
    const Section* section = lanes_.currentSection();
    const QRectF row = rows.lane(lanes_.front());
    if (section == nullptr || row.isEmpty()) {
        return;
    }
    if (const QRectF block = canvas.columnOf(section->span, row.top(), row.height()); !block.isEmpty()) {
        canvas.painter.setPen(QPen(canvas.theme.text, 2));
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.drawRoundedRect(block.adjusted(0, 0, -1, 0), 3, 3);
    }
    // The current boundary runs up through the sound, and has a handle in its lane.
    if (const Seconds time = *lanes_.currentBoundary();
        lanes_.currentLane()->isAnnotation() && time >= canvas.area.x.start && time <= canvas.area.x.end) {
        const double x = canvas.snapped(canvas.area.xOf(time) - 0.5);
        canvas.painter.fillRect(QRectF(x, canvas.area.rect.top(), 1, row.top() - canvas.area.rect.top()),
                                canvas.theme.text);
        canvas.painter.setPen(canvas.theme.ground);
        canvas.painter.setBrush(canvas.theme.text);
        canvas.painter.drawRoundedRect(QRectF(x - 2.5, row.top() - 2, 6, row.height() + 4), 2, 2);
    }
}

void TimelineView::drawOffer(const Canvas& canvas, const Rows& rows) const {
    const QRectF row = offer_.lane() ? rows.lane(*offer_.lane()) : QRectF();
    if (row.isEmpty()) {
        return;
    }
    const QColor colour = canvas.theme.preview;
    for (const Section& label : offer_.labels()) {
        if (const QRectF block = canvas.columnOf(label.span, row.top(), row.height()); !block.isEmpty()) {
            canvas.block(block, canvas.theme.ground, {tr("%1?").arg(captionOf(label)), "?"});
            canvas.painter.setPen(QPen(colour, 2, Qt::DashLine));
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.drawRoundedRect(block.adjusted(1, 0, -2, 0), 3, 3);
        }
    }
    for (const auto& [from, to] : offer_.moves()) {
        canvas.painter.fillRect(
            canvas.columnOf({std::min(from, to), std::max(from, to)}, row.top(), row.height()),
            translucent(colour, 0.7));
        if (const double x = canvas.area.xOf(to); canvas.area.x.contains(to)) {
            canvas.painter.setPen(QPen(colour, 2, Qt::DashLine));
            canvas.painter.drawLine(QPointF(x, canvas.area.rect.top()), QPointF(x, row.bottom()));
        }
    }
}

void TimelineView::drawRepetitions(const Canvas& canvas, const Rows& rows) const {
    const Theme& theme = canvas.theme;
    const auto draw = [&](const Passage& passage, const QColor& colour, std::optional<int> marked) {
        const std::optional<int> own = passage.ownRepetition();
        for (int index = 0; index < std::ssize(passage.repetitions); ++index) {
            const Repetition& repetition = passage.repetitions[index];
            canvas.block(
                canvas.columnOf(repetition.span, rows.repetitions.top(), rows.repetitions.height()),
                index == marked ? colour : mixed(theme.ground, colour, isDoubtful(repetition) ? 0.15 : 0.42),
                index == own ? QStringList() : captionsOf(repetition));
        }
    };
    if (const auto& preview = selection_.preview();
        preview && !canvas.figure && preview->span != selection_.span()) {
        draw(*preview, theme.preview, preview->ownRepetition());
        return;
    }
    if (const auto& passage = selection_.passage()) {
        draw(*passage, theme.selection,
             selection_.repetition() ? selection_.repetition() : passage->ownRepetition());
    }
    if (const auto& partner = selection_.partner()) {
        draw(*partner, theme.partner, partner->ownRepetition());
    }
}

void TimelineView::drawOverlay(const Canvas& canvas) const {
    const Theme& theme = canvas.theme;
    const Rows rows = rowsIn(canvas.area.rect, canvas.figure, canvas.showsSelection);
    const QRectF sound = rows.waveform | rows.spectrogram | rows.chroma;
    const double soundHeight = sound.isEmpty() ? 0 : sound.height() + kRowSpace;
    for (const TimeSpan part : selection_.parts()) {
        drawBand(canvas, part, soundHeight, theme.selection);
    }
    if (selection_.second()) {
        drawBand(canvas, *selection_.second(), soundHeight, theme.partner);
    }
    if (selection_.hovered() && selection_.hovered() != selection_.span() && !canvas.figure) {
        drawBand(canvas, *selection_.hovered(), soundHeight, theme.preview);
    }
    if (!rows.repetitions.isEmpty()) {
        drawRepetitions(canvas, rows);
    }
    if (!canvas.figure) {
        drawCurrentSection(canvas, rows);
        drawOffer(canvas, rows);
    }
    if (const Seconds time = playback_.position(); showsPlayhead(canvas) && canvas.area.x.contains(time)) {
        canvas.verticalLine(time, theme.playhead);
        const QPointF tip(canvas.snapped(canvas.area.xOf(time) - 0.5) + 0.5, canvas.area.rect.top() + 1);
        canvas.painter.setPen(Qt::NoPen);
        canvas.painter.setBrush(theme.playhead);
        canvas.painter.drawPolygon(QList<QPointF>{tip, tip + QPointF(-5, -7), tip + QPointF(5, -7)});
    }
}

}  // namespace refrain::ui
