#include "ui/views/timeline_view.h"

#include <QHelpEvent>
#include <QScrollBar>
#include <QToolTip>
#include <numeric>

#include "ui/model/core/indices.h"
#include "ui/model/document/repetition_text.h"
#include "ui/views/appearance.h"
#include "ui/views/sound_rows.h"

namespace refrain::ui {

int TimelineView::laneHeight() { return QFontMetrics(smallFont()).height() + 6; }
int TimelineView::namesWidth() { return QFontMetrics(smallFont()).averageCharWidth() * 17; }

TimelineView::TimelineView(const Document& document, Viewport& viewport, const Selection& selection,
                           const Playback& playback, const Lanes& lanes, Gestures& gestures,
                           const Heatmaps& heatmaps, const Spectrogram& spectrogram, const LaneScores& scores,
                           const SnapPoints& snap, const RepetitionOffer& offer)
    : PlotView(document, viewport, selection, playback, lanes, gestures),
      heatmaps_(heatmaps),
      spectrogram_(spectrogram),
      scores_(scores),
      snap_(snap),
      offer_(offer),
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
    connect(&viewport, &Viewport::timelineMoved, this, &TimelineView::contentChanged);
    connect(&spectrogram, &Spectrogram::changed, this, &TimelineView::contentChanged);
    connect(&snap, &SnapPoints::changed, this, &TimelineView::contentChanged);
    connect(&offer, &RepetitionOffer::changed, this, &TimelineView::overlayChanged);
    connect(&scores, &LaneScores::changed, this, &TimelineView::contentChanged);
    connect(&lanes, &Lanes::currentChanged, this, &TimelineView::revealCurrentLane);
    connect(this, &PlotView::redrawn, this, &TimelineView::fitScrollBar);
}

std::array<int, 3> TimelineView::usualSoundHeights() const {
    const ViewOptions& options = viewport_.options();
    const bool hasSound = document_.holds(InputKind::Recording);
    const bool hasChroma = document_.isOpen() && !document_.holds(InputKind::Matrix);
    return {hasSound ? (options.tallWaveform ? 160 : 52) : 0, hasSound && options.showSpectrogram ? 100 : 0,
            hasChroma && options.showChroma ? (options.tallWaveform ? 60 : 48) : 0};
}

std::vector<int> TimelineView::listedLanes() const {
    std::vector<int> listed;
    for (int index = 0; index < std::ssize(lanes_.all()); ++index) {
        if (!lanes_.all()[index].traits.hidden) {
            listed.push_back(index);
        }
    }
    return listed;
}

QSize TimelineView::sizeHint() const {
    int height = static_cast<int>(1 + listedLanes().size()) * (laneHeight() + kRowSpace) + laneHeight() + 12;
    for (const int row : usualSoundHeights()) {
        height += row > 0 ? row + kRowSpace : 0;
    }
    return {900, height};
}

TimelineView::Rows TimelineView::rowsIn(const QRectF& rect, bool figure, bool repetitions) const {
    // The sound gives way to the lanes, down to this share of its usual height.
    const double leastShare = viewport_.options().tallWaveform ? 0.85 : 0.45;
    const std::vector<int> listed = listedLanes();
    const int count = static_cast<int>(listed.size());
    const std::array<int, 3> usual = usualSoundHeights();
    const int usualSum = std::accumulate(usual.begin(), usual.end(), 0);
    const double step = laneHeight() + kRowSpace;
    const double shared = rect.height() - kRowSpace * static_cast<double>(3 - std::ranges::count(usual, 0)) -
                          (repetitions ? step : 0);
    const int shown =
        std::clamp(static_cast<int>((shared - leastShare * usualSum) / step), std::min(count, 1), count);
    const double scale = (shared - shown * step) / std::max(usualSum, 1);

    double top = rect.top();
    const auto next = [&](double height) {
        return height >= 1 ? QRectF(rect.left(), std::exchange(top, top + std::floor(height) + kRowSpace),
                                    rect.width(), std::floor(height))
                           : QRectF();
    };
    Rows rows{next(usual[0] * scale), next(usual[1] * scale), next(usual[2] * scale),
              next(repetitions ? laneHeight() : 0)};
    for (const int lane :
         std::span(listed).subspan(figure ? 0 : std::min(laneScroll_->value(), count - shown), shown)) {
        rows.lanes[lane] = next(laneHeight());
    }
    return rows;
}

void TimelineView::fitScrollBar() {
    const Rows shown = rows();
    const int unseen = static_cast<int>(listedLanes().size() - shown.lanes.size());
    laneScroll_->setRange(0, unseen);
    if (const int page = static_cast<int>(shown.lanes.size()); page != laneScroll_->pageStep()) {
        laneScroll_->setPageStep(page);
        revealCurrentLane();
    }
    laneScroll_->setVisible(unseen > 0 && !area().empty());
    if (!shown.lanes.empty()) {
        const QRect lanes = shown.lanes.begin()->second.united(shown.lanes.rbegin()->second).toRect();
        laneScroll_->setGeometry(lanes.right() + 4, lanes.top(), laneScroll_->sizeHint().width(),
                                 lanes.height());
    }
}

void TimelineView::revealCurrentLane() {
    fitScrollBar();
    if (const auto place = indexWhere(
            listedLanes(), [this](int lane) { return lanes_.current() && lane == lanes_.front(); })) {
        laneScroll_->setValue(std::clamp(laneScroll_->value(), *place - laneScroll_->pageStep() + 1, *place));
    }
}

PlotFrame TimelineView::frame(const Theme& /*theme*/, bool figure) const {
    return {.x = viewport_.timeline(),
            .xLabel = figure ? tr("Time") : QString(),
            .room = {namesWidth(), 0, 0, 0}};
}

void TimelineView::magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) {
    if (modifiers.testFlag(Qt::ControlModifier)) {
        viewport_.setTimeline(viewport_.timeline());
    }
    // By its share of the width, since the last turn of the wheel may not be drawn yet.
    const TimeSpan shown = viewport_.timeline();
    viewport_.magnifyTimeline(factor, shown.start + shown.length() * (around.x() - area().rect.left()) /
                                                        std::max(area().rect.width(), 1.0));
}

void TimelineView::pan(QPointF pixels) { viewport_.panTimeline(-area().across() * pixels.x()); }

TimeSpot TimelineView::spotOf(const Pointer& pointer) const {
    TimeSpot spot{
        .time = area().timeAtX(pointer.place.x()), .reach = area().across() * 4, .second = pointer.second};
    const Rows shown = rows();
    const auto holds = [&](const QRectF& row) {
        return pointer.place.y() >= row.top() && pointer.place.y() < row.bottom() + kRowSpace;
    };
    if (holds(shown.repetitions)) {
        spot.row = TimeSpot::Row::Repetitions;
    } else if (const auto lane =
                   std::ranges::find_if(shown.lanes, holds, [](const auto& each) { return each.second; });
               lane != shown.lanes.end()) {
        spot.row = TimeSpot::Row::Lane;
        spot.lane = lane->first;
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
        if (spot.row == TimeSpot::Row::Lane &&
            pointer.place.x() < area().rect.left() - namesWidth() + laneHeight() / 2.0) {
            emit lockClicked();
        }
    }
}

void TimelineView::dragged(const Pointer& pointer) { gestures_.drag(spotOf(pointer).time); }

void TimelineView::doubleClicked(const Pointer& pointer) {
    if (const TimeSpot spot = spotOf(pointer); area().x.contains(spot.time)) {
        gestures_.doubleClick(spot);
    } else if (spot.row == TimeSpot::Row::Lane && spot.time < area().x.start) {
        emit nameDoubleClicked();
    }
}

QString TimelineView::toolTipAt(QPointF place) const {
    const TimeSpot spot = spotOf({place});
    if (spot.row == TimeSpot::Row::Lane) {
        const Lane& lane = lanes_.all()[spot.lane];
        const Layer& layer = *lane.layer;
        const auto marker =
            lane.traits.markers ? boundaryNear(layer, spot.time, 2 * spot.reach) : std::nullopt;
        const auto index = marker ? sectionBeside(layer, *marker) : sectionAt(layer, spot.time);
        QStringList lines{toQString(layer.name), pathText(lane.traits.source),
                          lane.traits.locked ? tr("Locked. Click the lock to edit it.") : QString()};
        if (index && area().x.contains(spot.time)) {
            const Section& section = layer.sections[*index];
            const bool differs = spot.lane == scores_.estimateLane() &&
                                 viewport_.options().shadeDisagreement &&
                                 std::ranges::any_of(scores_.disagreement(),
                                                     [&](TimeSpan span) { return span.contains(spot.time); });
            lines = {captionOf(section), marker ? timeText(*marker, 3) : spanText(section.span, 2),
                     toQString(section.comment),
                     differs ? tr("Hatched: the reference has another part here.") : QString()};
        }
        lines.removeAll(QString());
        return lines.join('\n');
    }
    if (const QRectF chroma = rows().chroma; chroma.contains(place)) {
        return noteNameAt((chroma.bottom() - place.y()) / chroma.height());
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
