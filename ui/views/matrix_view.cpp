#include "ui/views/matrix_view.h"

#include "ui/model/document/repetition_text.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kProjection = 4;  ///< The width of a segment's bar along an axis.
constexpr int kMargin = 2;
constexpr int kElevator = 12;

int stripHeight() { return QFontMetrics(smallFont()).height(); }

ColourBar colourBarOf(const Heatmap& heatmap, const Theme& theme) {
    if (heatmap.kind != Heatmap::Kind::KeyShift) {
        return {{theme.matrix.begin(), theme.matrix.end()}, heatmap.low, heatmap.high, heatmap.valueLabel};
    }
    ColourBar bar{{}, -5.5, 6.5, MatrixPlotView::tr("Semitones"), true};
    for (int semitones = -5; semitones <= 6; ++semitones) {
        bar.colours.push_back(theme.keyShift(semitones).rgb());
    }
    return bar;
}

QString valueText(const Heatmap& heatmap, Reading reading) {
    if (std::isinf(reading.value)) {
        return MatrixPlotView::tr("No path reaches this cell");
    }
    const bool isPenalty = reading.value < 0 && (heatmap.kind == Heatmap::Kind::Similarity ||
                                                 heatmap.kind == Heatmap::Kind::KeyShift);
    const QString name = isPenalty                      ? MatrixPlotView::tr("Penalty")
                         : heatmap.valueLabel.isEmpty() ? MatrixPlotView::tr("Value")
                                                        : heatmap.valueLabel;
    const bool keyed = heatmap.kind == Heatmap::Kind::KeyShift && reading.value > 0 && reading.tag != 0;
    return joinedFacts(
        {name +
             QString(" %L1").arg(reading.value, 0, 'f', heatmap.kind == Heatmap::Kind::Accumulated ? 1 : 3),
         keyed ? keyText(Similarity{.bins = heatmap.bins}.semitonesOf(reading.tag)) : QString()});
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
    connect(&selection, &Selection::changed, this, [this] {
        if (!heatmaps_.matrix() || curves().followsTime()) {
            contentChanged();
        }
    });
}

QString MatrixPlotView::titleOf(MatrixView view) {
    const std::array titles = {
        tr("Raw"),         tr("Smoothed"), tr("Thresholded"),     tr("By key shift"),
        tr("Accumulated"), tr("Timbre"),   tr("Harmony, timbre"), tr("Tree of levels")};
    return titles.at(static_cast<std::size_t>(view));
}

QString MatrixPlotView::meaningOf(MatrixView view) {
    const std::array meanings = {
        tr("How alike the harmony of two moments is. Higher is more alike."),
        tr("The same, averaged along diagonals at the tempo and key that fit best."),
        tr("Only the best cells of that. All others get a penalty, which paths avoid."),
        tr("The key in which each kept cell matches best."),
        tr("The highest score with which the selection's paths can reach each cell. The elevator on the left "
           "skips rows at no cost."),
        tr("How alike the instruments and voices of two moments sound. Blocks are sections of one sound."),
        tr("Harmony above the diagonal, and timbre below it."),
        tr("The levels of the current lane, each section under the one that holds it.")};
    return meanings.at(static_cast<std::size_t>(view));
}

std::vector<LegendEntry> MatrixPlotView::legend(const Theme& theme, bool showsSelection) const {
    if (showsSelection && selection_.span() && (timeRunsUp() || showsAccumulation())) {
        return {
            {LegendEntry::Mark::Line, theme.selection, tr("Paths of %1").arg(spanText(*selection_.span()))}};
    }
    return {};
}

QString MatrixPlotView::caption() const {
    const ViewOptions& options = viewport_.options();
    if (options.picture && document_.analysis()) {
        return engineText(document_.analysis()->result.pictures.at(*options.picture).title) + '.';
    }
    return options.matrix <= MatrixView::KeyShift
               ? tr("In the self-similarity matrix a diagonal stripe is a repetition.")
               : meaningOf(options.matrix);
}

std::optional<LevelTree> MatrixPlotView::tree() const {
    if (!heatmaps_.showsTree() || heatmaps_.matrix() || lanes_.all().empty()) {
        return {};
    }
    LevelTree levels(lanes_.all(), lanes_.front());
    return levels.empty() ? std::nullopt : std::optional(std::move(levels));
}

CurveStrip MatrixPlotView::curves() const {
    return {*heatmaps_.matrix(), selection_.span().value_or(TimeSpan()).start};
}

QRectF MatrixPlotView::elevatorBeside(const PlotArea& area) {
    return {area.rect.left() - 2 * kMargin - kElevator, area.rect.top(), kElevator, area.rect.height()};
}

QRectF MatrixPlotView::curvesBelow(const PlotArea& area) const {
    const bool isPicture = heatmaps_.matrix() && heatmaps_.matrix()->kind == Heatmap::Kind::Picture;
    const int height = !heatmaps_.matrix() || curves().empty() ? 0 : stripHeight() * (isPicture ? 5 : 3);
    return {area.rect.left(), area.rect.bottom() + kProjection + 2 * kMargin, area.rect.width(),
            1.0 * height};
}

QString MatrixPlotView::whyNothing() const {
    if (document_.scapes().empty() || (document_.analyzing() && !heatmaps_.whyNoMatrix().isEmpty())) {
        return whyEmpty();
    }
    return heatmaps_.showsTree() ? tr("This lane has no sections.") : heatmaps_.whyNoMatrix();
}

PlotFrame MatrixPlotView::frame(const Theme& theme, bool /*figure*/) const {
    const auto& heatmap = heatmaps_.matrix();
    if (!heatmap) {
        return tree() ? PlotFrame{.x = viewport_.visible(), .xLabel = tr("Time")} : PlotFrame();
    }
    if (showsAccumulation()) {
        const Patch& patch = *heatmap->patches.front();
        return {{heatmap->axis.timeOf(heatmap->family.segment.first), patch.x.end},
                patch.y,
                heatmap->xLabel,
                heatmap->yLabel,
                colourBarOf(*heatmap, theme),
                {kElevator + 3 * kMargin, 0, 0, kMargin},
                true};
    }
    const int strip = markedLane() != nullptr ? stripHeight() + kMargin : 0;
    const int projection = kProjection + 2 * kMargin;
    return {timeRunsAcross() ? viewport_.visible() : heatmap->patches.front()->x,
            timeRunsUp() ? viewport_.rows() : heatmap->patches.front()->y,
            heatmap->xLabel,
            heatmap->yLabel,
            colourBarOf(*heatmap, theme),
            {projection, timeRunsAcross() ? strip : 0, timeRunsUp() ? strip : 0,
             projection + qRound(curvesBelow({}).height())},
            timeRunsUp()};
}

void MatrixPlotView::drawContent(const Canvas& canvas) const {
    if (canvas.area.empty()) {
        canvas.placeholder(whyNothing());
        return;
    }
    if (const auto levels = tree()) {
        levels->draw(canvas);
        return;
    }
    if (showsAccumulation()) {
        drawAccumulation(canvas, *heatmaps_.matrix(), elevatorBeside(canvas.area));
        return;
    }
    const QRectF rect = canvas.area.rect;
    canvas.heatmap(*heatmaps_.matrix(), rect);
    if (const CurveStrip strip = curves(); !strip.empty()) {
        strip.draw(canvas, curvesBelow(canvas.area));
    }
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
        const auto index = passage.repetitionAt(passage.axis.spanOf(path.induced()).centre());
        const bool doubtful = index && isDoubtful(passage.repetitions[*index]);
        canvas.path(path, passage.axis, colour, doubtful ? Qt::DotLine : Qt::SolidLine);
    }
}

void MatrixPlotView::drawOverlay(const Canvas& canvas) const {
    if (showsAccumulation()) {
        drawTracedPath(canvas, *heatmaps_.matrix(), elevatorBeside(canvas.area));
    }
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

std::optional<std::pair<Seconds, Seconds>> MatrixPlotView::momentsAt(QPointF place) const {
    const auto& heatmap = heatmaps_.matrix();
    const Seconds across = area().timeAtX(place.x());
    const Seconds up = area().timeAtY(place.y());
    if (!heatmap || !area().rect.contains(place) || !heatmap->readingAt(across, up)) {
        return {};
    }
    if (timeRunsUp() || showsAccumulation()) {
        return std::pair(across, up);
    }
    // One axis is a lag.
    const TimeSpan whole = document_.wholeExtent();
    const Seconds later = across + up;
    if (later >= whole.end && !heatmap->lagIsCircular) {
        return {};
    }
    return std::pair(timeRunsAcross() ? across : up, later < whole.end ? later : later - whole.length());
}

QString MatrixPlotView::readoutAt(QPointF place) const {
    const Seconds across = area().timeAtX(place.x());
    const Seconds up = area().timeAtY(place.y());
    const auto& heatmap = heatmaps_.matrix();
    if (const TimeSpot spot = spotOf({place}); spot.row == TimeSpot::Row::Lane && area().x.contains(across)) {
        const Layer& layer = *lanes_.all()[spot.lane].layer;
        const auto index = sectionAt(layer, across);
        return joinedFacts({timeText(across, 1), index ? captionOf(layer.sections[*index]) : QString()});
    }
    if (!heatmap) {
        return {};
    }
    if (curvesBelow(area()).contains(place)) {
        return (QStringList{timeText(across, 1)} + curves().valuesAt(across)).join('\n');
    }
    if (showsAccumulation() && elevatorBeside(area()).contains(place)) {
        const auto reading = heatmap->readingAt(heatmap->patches.front()->x.start, up);
        return reading ? tr("Elevator at %1").arg(timeText(up, 1)) + '\n' + valueText(*heatmap, *reading)
                       : QString();
    }
    const auto moments = momentsAt(place);
    return moments ? tr("%1 and %2").arg(timeText(moments->first, 1), timeText(moments->second, 1)) + '\n' +
                         valueText(*heatmap, *heatmap->readingAt(across, up))
                   : QString();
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
    TimeSpot spot{.time = area().timeAtX(pointer.place.x()),
                  .reach = area().across() * 3,
                  .second = pointer.second,
                  .moments = momentsAt(pointer.place),
                  .hear = pointer.hear};
    const auto levels = tree();
    const bool inStrip = !levels && timeRunsAcross() && pointer.place.y() < area().rect.top();
    if (const auto lane = levels    ? levels->laneAt(area(), pointer.place)
                          : inStrip ? lanes_.marked(viewport_.options())
                                    : std::nullopt) {
        spot = {TimeSpot::Row::Lane, *lane, spot.time, {}, pointer.second};
    }
    return spot;
}

void MatrixPlotView::hovered(const Pointer& pointer) {
    if (timeRunsAcross()) {
        setCursor(gestures_.grips(spotOf(pointer)) ? Qt::SizeHorCursor : Qt::ArrowCursor);
        gestures_.hover(spotOf(pointer));
    } else {
        unsetCursor();
    }
}

void MatrixPlotView::pressed(const Pointer& pointer) {
    if (timeRunsAcross() && area().x.contains(spotOf(pointer).time)) {
        gestures_.press(spotOf(pointer));
    } else {
        gestures_.hearIfAsked(spotOf(pointer));
    }
}

void MatrixPlotView::dragged(const Pointer& pointer) { gestures_.drag(spotOf(pointer).time); }

void MatrixPlotView::doubleClicked(const Pointer& pointer) {
    if (timeRunsAcross() && area().x.contains(spotOf(pointer).time)) {
        gestures_.doubleClick(spotOf(pointer));
    }
}

}  // namespace refrain::ui
