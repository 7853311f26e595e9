#include "ui/views/timeline_view.h"

#include <QHelpEvent>
#include <QScrollBar>
#include <QToolTip>

#include "ui/model/annotations/layer_edits.h"
#include "ui/model/document/repetition_text.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kSpace = 3;  ///< Between two rows.
constexpr int kLeastSound = 22;
constexpr int kUsualWaveform = 58;
constexpr int kUsualChroma = 36;

int laneHeight() { return QFontMetrics(smallFont()).height() + 6; }
int namesWidth() { return QFontMetrics(smallFont()).averageCharWidth() * 15; }

void drawName(const Canvas& canvas, const QRectF& row, const QString& name, bool current = false) {
    if (!row.isEmpty()) {
        const QRectF cell(row.left() - namesWidth(), row.top(), namesWidth() - 8, row.height());
        canvas.painter.setPen(current ? canvas.theme.selection : canvas.theme.dimText);
        canvas.painter.drawText(
            cell, Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine,
            QFontMetricsF(canvas.painter.font()).elidedText(name, Qt::ElideMiddle, cell.width()));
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

QRectF TimelineView::Rows::lane(int index) const {
    return index >= firstLane && index - firstLane < std::ssize(lanes) ? lanes[index - firstLane] : QRectF();
}

TimelineView::TimelineView(const Document& document, Viewport& viewport, const Selection& selection,
                           const Playback& playback, const Lanes& lanes, Gestures& gestures,
                           const Heatmaps& heatmaps, const LaneScores& scores)
    : PlotView(document, viewport, selection, playback, lanes, gestures),
      heatmaps_(heatmaps),
      scores_(scores),
      laneScroll_(new QScrollBar(Qt::Vertical, this)) {
    setObjectName("timeline");
    setAccessibleName(tr("Timeline"));
    setAccessibleDescription(tr("Page Up and Page Down choose a lane, and the bracket keys a section."));
    setMinimumSize(300, 130);
    laneScroll_->setAccessibleName(tr("Lanes"));
    laneScroll_->setCursor(Qt::ArrowCursor);
    laneScroll_->hide();
    connect(laneScroll_, &QScrollBar::valueChanged, this, &TimelineView::contentChanged);
    connect(&document, &Document::recordingChanged, this, &TimelineView::contentChanged);
    connect(&document, &Document::waveformChanged, this, &TimelineView::contentChanged);
    connect(&heatmaps, &Heatmaps::chromaChanged, this, &TimelineView::contentChanged);
    connect(&scores, &LaneScores::changed, this, &TimelineView::contentChanged);
    connect(&lanes, &Lanes::currentChanged, this, &TimelineView::revealCurrentLane);
    connect(this, &PlotView::redrawn, this, &TimelineView::fitScrollBar);
}

bool TimelineView::showsChroma() const {
    return document_.isOpen() && !document_.holds(InputKind::Matrix) && viewport_.options().showChroma;
}

QSize TimelineView::sizeHint() const {
    const int rows = 1 + static_cast<int>(lanes_.all().size());
    const int sound =
        (showsWaveform() ? kUsualWaveform + kSpace : 0) + (showsChroma() ? kUsualChroma + kSpace : 0);
    return {900, sound + rows * (laneHeight() + kSpace) + laneHeight() + 12};
}

TimelineView::Rows TimelineView::rowsIn(const QRectF& rect, bool figure, bool repetitions) const {
    const int count = static_cast<int>(lanes_.all().size());
    const int soundRows = (showsWaveform() ? 1 : 0) + (showsChroma() ? 1 : 0);
    const double step = laneHeight() + kSpace;
    const double shared = rect.height() - soundRows * kSpace - (repetitions ? step : 0);
    const int shown = std::clamp(static_cast<int>((shared - soundRows * kLeastSound) / step), 0, count);
    const double sound = soundRows > 0 ? shared - shown * step : 0;

    double top = rect.top();
    const auto next = [&](double height) {
        return height > 0
                   ? QRectF(rect.left(), std::exchange(top, top + height + kSpace), rect.width(), height)
                   : QRectF();
    };
    const double chromaShare = showsWaveform() ? 1.0 * kUsualChroma / (kUsualChroma + kUsualWaveform) : 1;
    const double chroma = showsChroma() ? std::floor(sound * chromaShare) : 0;
    Rows rows{next(sound - chroma), next(chroma), next(repetitions ? laneHeight() : 0),
              figure ? 0 : std::min(laneScroll_->value(), count - shown)};
    for (int lane = 0; lane < shown; ++lane) {
        rows.lanes.push_back(next(laneHeight()));
    }
    return rows;
}

void TimelineView::fitScrollBar() {
    const Rows shown = rows();
    const int hidden = static_cast<int>(lanes_.all().size() - shown.lanes.size());
    laneScroll_->setRange(0, hidden);
    laneScroll_->setPageStep(static_cast<int>(shown.lanes.size()));
    laneScroll_->setVisible(hidden > 0 && !shown.lanes.empty());
    if (!shown.lanes.empty()) {
        const QRect lanes = shown.lanes.front().united(shown.lanes.back()).toRect();
        laneScroll_->setGeometry(lanes.right() + 4, lanes.top(), laneScroll_->sizeHint().width(),
                                 lanes.height());
    }
}

void TimelineView::revealCurrentLane() {
    fitScrollBar();
    if (const auto current = lanes_.current(); current && laneScroll_->pageStep() > 0) {
        laneScroll_->setValue(
            std::clamp(laneScroll_->value(), current->lane - laneScroll_->pageStep() + 1, current->lane));
    }
}

PlotFrame TimelineView::frame(const Theme& /*theme*/, bool figure) const {
    return {
        .x = viewport_.visible(), .xLabel = figure ? tr("Time") : QString(), .room = {namesWidth(), 0, 0, 0}};
}

void TimelineView::drawWaveform(const Canvas& canvas, const QRectF& row) const {
    const auto& recording = document_.recording();
    if (!recording || row.isEmpty()) {
        return;
    }
    // A quiet recording fills the row as a loud one does.
    const Peak whole = recording->waveform({Seconds(0), recording->duration()}, 1).front();
    const QSize size = canvas.pixelsIn(row);
    const double scale = size.height() / 2.0 / std::max({whole.high, -whole.low, 1e-6F});
    const std::vector<Peak> peaks = recording->waveform(canvas.area.x, size.width());
    QImage image = newImage(size, QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int x = 0; x < size.width(); ++x) {
        const double top = std::max(0.0, size.height() / 2.0 - peaks[x].high * scale - 0.5);
        const double bottom =
            std::min<double>(size.height(), size.height() / 2.0 - peaks[x].low * scale + 0.5);
        for (int y = static_cast<int>(top); y < bottom; ++y) {
            const double covered = std::clamp(std::min(bottom, y + 1.0) - std::max<double>(top, y), 0.0, 1.0);
            image.setPixel(x, y,
                           (canvas.theme.waveform.rgb() & RGB_MASK) | static_cast<QRgb>(qRound(covered * 255))
                                                                          << 24);
        }
    }
    canvas.painter.drawImage(row, image);
}

void TimelineView::drawLanes(const Canvas& canvas, const Rows& rows) const {
    for (int index = rows.firstLane; index < rows.firstLane + std::ssize(rows.lanes); ++index) {
        const QRectF row = rows.lane(index);
        const Layer& layer = *lanes_.all()[index].layer;
        canvas.painter.fillRect(row, translucent(canvas.theme.text, 0.035));
        canvas.sections(lanes_.all()[index], row.top(), row.height());
        const bool oneOfSeveral = lanes_.find(Lane::Kind::Annotation) != std::ssize(lanes_.all()) - 1;
        const QString name = toQString(layer.name);
        drawName(canvas, row, index == lanes_.referenceLane() && oneOfSeveral ? tr("★ %1").arg(name) : name,
                 !canvas.figure && lanes_.current() && lanes_.current()->lane == index);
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
    drawWaveform(canvas, rows.waveform);
    if (const auto& chroma = heatmaps_.chroma(); chroma && !rows.chroma.isEmpty()) {
        canvas.heatmap(*chroma, rows.chroma);
    }
    canvas.painter.fillRect(rows.repetitions, translucent(canvas.theme.text, 0.035));
    drawName(canvas, rows.waveform, tr("Waveform"));
    drawName(canvas, rows.chroma, tr("Chroma"));
    drawName(canvas, rows.repetitions, tr("Repetitions"));
    drawLanes(canvas, rows);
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
    const double soundHeight = rows.repetitions.top() - canvas.area.rect.top();
    for (const TimeSpan part : selection_.parts()) {
        drawBand(canvas, part, soundHeight, theme.selection);
    }
    if (selection_.second()) {
        drawBand(canvas, *selection_.second(), soundHeight, theme.partner);
    }
    if (selection_.hovered() && selection_.hovered() != selection_.span() && !canvas.figure) {
        drawBand(canvas, *selection_.hovered(), soundHeight, theme.preview);
    }
    drawRepetitions(canvas, rows);
    if (const Section* section = lanes_.currentSection(); section != nullptr && !canvas.figure) {
        const QRectF row = rows.lane(lanes_.current()->lane);
        if (const QRectF block = canvas.columnOf(section->span, row.top(), row.height()); !block.isEmpty()) {
            canvas.painter.setPen(QPen(theme.text, 2));
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.drawRoundedRect(block.adjusted(0, 0, -1, 0), 3, 3);
        }
    }
    if (const Seconds time = playback_.position(); showsPlayhead(canvas) && canvas.area.x.contains(time)) {
        canvas.verticalLine(time, theme.playhead);
        const QPointF tip(canvas.snapped(canvas.area.xOf(time) - 0.5) + 0.5, canvas.area.rect.top() + 1);
        canvas.painter.setPen(Qt::NoPen);
        canvas.painter.setBrush(theme.playhead);
        canvas.painter.drawPolygon(QList<QPointF>{tip, tip + QPointF(-5, -7), tip + QPointF(5, -7)});
    }
}

TimeSpot TimelineView::spotOf(const Pointer& pointer) const {
    TimeSpot spot{
        .time = area().timeAtX(pointer.place.x()), .reach = area().across() * 4, .second = pointer.second};
    const Rows shown = rows();
    const auto holds = [&](const QRectF& row) {
        return pointer.place.y() >= row.top() && pointer.place.y() < row.bottom() + kSpace;
    };
    if (holds(shown.repetitions)) {
        spot.row = TimeSpot::Row::Repetitions;
    } else if (const auto lane = std::ranges::find_if(shown.lanes, holds); lane != shown.lanes.end()) {
        spot.row = TimeSpot::Row::Lane;
        spot.lane = shown.firstLane + static_cast<int>(lane - shown.lanes.begin());
    }
    return spot;
}

void TimelineView::hovered(const Pointer& pointer) {
    const TimeSpot spot = spotOf(pointer);
    setCursor(gestures_.grips(spot) ? Qt::SizeHorCursor : Qt::ArrowCursor);
    area().x.contains(spot.time) ? gestures_.hover(spot) : gestures_.leave();
}

void TimelineView::pressed(const Pointer& pointer) {
    const TimeSpot spot = spotOf(pointer);
    if (spot.time >= area().x.start - spot.reach) {
        gestures_.press(spot);
    } else {
        gestures_.pickLane(spot, false);
    }
}

void TimelineView::dragged(const Pointer& pointer) { gestures_.drag(spotOf(pointer).time); }

void TimelineView::doubleClicked(const Pointer& pointer) {
    if (const TimeSpot spot = spotOf(pointer); area().x.contains(spot.time)) {
        gestures_.doubleClick(spot);
    }
}

QString TimelineView::toolTipAt(QPointF place) const {
    const TimeSpot spot = spotOf({place});
    if (spot.row == TimeSpot::Row::Lane) {
        const Layer& layer = *lanes_.all()[spot.lane].layer;
        const std::optional<int> index =
            area().x.contains(spot.time) ? sectionAt(layer, spot.time) : std::nullopt;
        return index ? captionOf(layer.sections[*index]) + '\n' + spanText(layer.sections[*index].span, 2)
                     : toQString(layer.name);
    }
    const auto& passage = selection_.passage();
    if (const auto index = passage ? passage->repetitionAt(spot.time) : std::nullopt;
        index && spot.row == TimeSpot::Row::Repetitions) {
        const Repetition& repetition = passage->repetitions[*index];
        return (spanText(repetition.span, 1) + '\n' + differenceOf(repetition)).trimmed();
    }
    return {};
}

bool TimelineView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString text = toolTipAt(help->pos());
        QToolTip::showText(help->globalPos(), text.isEmpty() ? text : literalToolTip(text), this);
        return true;
    }
    if (event->type() == QEvent::ContextMenu) {
        // The menu's commands apply to the current lane and section.
        const auto* menu = static_cast<QContextMenuEvent*>(event);
        if (menu->reason() == QContextMenuEvent::Mouse) {
            gestures_.pickLane(spotOf({menu->pos()}), true);
        }
    }
    return PlotView::event(event);
}

void TimelineView::wheelEvent(QWheelEvent* event) {
    if (event->position().x() < area().rect.left()) {
        laneScroll_->setValue(laneScroll_->value() + (event->angleDelta().y() > 0 ? -1 : 1));
    } else {
        PlotView::wheelEvent(event);
    }
}

}  // namespace refrain::ui
