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

std::array<QString, 4> TimelineView::ownRowNames() {
    return {tr("Waveform"), tr("Spectrum"), tr("Chroma"), tr("Repetitions")};
}

QStringList TimelineView::rowNames() const {
    QStringList names;
    for (std::size_t row = 0; const int height : usualSoundHeights()) {
        names << (height > 0 ? QStringList{ownRowNames()[row]} : QStringList());
        ++row;
    }
    names << ownRowNames().back();
    for (const int lane : listedLanes()) {
        names << toQString(lanes_.all()[lane].layer->name);
    }
    names.removeDuplicates();
    return names;
}

std::vector<LegendEntry> TimelineView::legend(const Theme& theme, bool showsSelection) const {
    std::vector<LegendEntry> entries;
    if (showsSelection && selection_.span() && showsRepetitions()) {
        entries.push_back({LegendEntry::Mark::Block, theme.selection, tr("Selection")});
        entries.push_back(
            {LegendEntry::Mark::Block, mixed(theme.ground, theme.selection, 0.42), tr("Repetition")});
    }
    if (const auto estimate = scores_.estimateLane();
        estimate && std::ranges::count(listedLanes(), *estimate) > 0 &&
        viewport_.options().shadeDisagreement && !scores_.disagreement().empty()) {
        entries.push_back({LegendEntry::Mark::Line, theme.failure, tr("Differs from the reference")});
    }
    return entries;
}

std::array<int, 3> TimelineView::usualSoundHeights() const {
    const ViewOptions& options = viewport_.options();
    const bool hasSound = document_.holds(InputKind::Recording);
    const bool hasChroma = document_.isOpen() && !document_.holds(InputKind::Matrix);
    std::array heights{hasSound ? (options.tallWaveform ? 160 : 52) : 0,
                       hasSound && options.showSpectrogram ? 100 : 0,
                       hasChroma && options.showChroma ? (options.tallWaveform ? 60 : 48) : 0};
    for (std::size_t row = 0; row < heights.size() && !omitted_.isEmpty(); ++row) {
        heights[row] = omitted_.contains(ownRowNames()[row]) ? 0 : heights[row];
    }
    return heights;
}

std::vector<int> TimelineView::listedLanes() const {
    std::vector<int> listed;
    for (int index = 0; index < std::ssize(lanes_.all()); ++index) {
        if (const Lane& lane = lanes_.all()[index];
            !lane.traits.hidden && !omitted_.contains(toQString(lane.layer->name))) {
            listed.push_back(index);
        }
    }
    return listed;
}

QSize TimelineView::sizeHint() const {
    const int rows = static_cast<int>(listedLanes().size()) + (showsRepetitions() ? 1 : 0);
    int height = rows * (laneHeight() + kRowSpace) + laneHeight() + 12;
    for (const int row : usualSoundHeights()) {
        height += row > 0 ? row + kRowSpace : 0;
    }
    return {900, height};
}

int TimelineView::spareHeight() const {
    const std::array<int, 3> usual = usualSoundHeights();
    return std::accumulate(usual.begin(), usual.end(), 0) * (viewport_.options().tallWaveform ? 15 : 55) /
           100;
}

TimelineView::Rows TimelineView::rowsIn(const QRectF& rect, bool figure, bool repetitions) const {
    const std::vector<int> listed = listedLanes();
    const int count = static_cast<int>(listed.size());
    const std::array<int, 3> usual = usualSoundHeights();
    const int usualSum = std::accumulate(usual.begin(), usual.end(), 0);
    repetitions = repetitions && showsRepetitions();
    // Where a figure has no sound to take up what is left, its lanes do.
    const int filling =
        figure && usualSum == 0
            ? static_cast<int>(rect.height()) / std::max(1, count + (repetitions ? 1 : 0)) - kRowSpace
            : 0;
    const int height = std::clamp(filling, laneHeight(), 2 * laneHeight());
    const double step = height + kRowSpace;
    const double shared = rect.height() - kRowSpace * static_cast<double>(3 - std::ranges::count(usual, 0)) -
                          (repetitions ? step : 0);
    const int shown =
        std::clamp(static_cast<int>((shared - usualSum + spareHeight()) / step), std::min(count, 1), count);
    const double scale = (shared - shown * step) / std::max(usualSum, 1);

    double top = rect.top();
    const auto next = [&](double wanted) {
        return wanted >= 1 ? QRectF(rect.left(), std::exchange(top, top + std::floor(wanted) + kRowSpace),
                                    rect.width(), std::floor(wanted))
                           : QRectF();
    };
    Rows rows{next(usual[0] * scale), next(usual[1] * scale), next(usual[2] * scale),
              next(repetitions ? height : 0)};
    for (const int lane :
         std::span(listed).subspan(figure ? 0 : std::min(laneScroll_->value(), count - shown), shown)) {
        rows.lanes[lane] = next(height);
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

QString TimelineView::readoutAt(QPointF place) const {
    if (!area().rect.contains(place)) {
        return {};
    }
    const TimeSpot spot = spotOf({place});
    const Rows shown = rows();
    const auto heightIn = [place](const QRectF& row) { return (row.bottom() - place.y()) / row.height(); };
    QString value;
    if (shown.waveform.contains(place) && document_.recording()) {
        value = levelText(*document_.recording(), {spot.time, spot.time + area().across()});
    } else if (shown.spectrogram.contains(place) && spectrogram_.picture()) {
        value = spectrumText(*spectrogram_.picture(), spot.time, heightIn(shown.spectrogram));
    } else if (shown.chroma.contains(place) && heatmaps_.chroma()) {
        value = chromaText(*heatmaps_.chroma(), spot.time, heightIn(shown.chroma));
    } else if (spot.row == TimeSpot::Row::Lane) {
        const Layer& layer = *lanes_.all()[spot.lane].layer;
        const auto index = sectionAt(layer, spot.time);
        value = index ? captionOf(layer.sections[*index]).left(40) : QString();
    }
    return joinedFacts({timeText(spot.time, area().across() < Seconds(0.02) ? 3 : 1), value});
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
