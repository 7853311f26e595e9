#include "ui/views/scape_view.h"

#include <QPainterPath>

#include "engine/evaluation/overlap.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/document/repetition_text.h"

namespace refrain::ui {
namespace {

constexpr double kReach = 7;

QPointF apexOf(const PlotArea& area, TimeSpan span) { return area.pointOf(span.centre(), span.length()); }

/// Every segment inside `span` lies in this triangle.
QPolygonF triangleOf(const PlotArea& area, TimeSpan span) {
    return QList<QPointF>{area.pointOf(span.start, {}), apexOf(area, span), area.pointOf(span.end, {})};
}

/// Each line has a rim in the ground's colour, so that it shows on any colour of the map.
void drawChoice(const Canvas& canvas, TimeSpan span, const QColor& colour, double radius) {
    QPainter& painter = canvas.painter;
    const QPointF apex = apexOf(canvas.area, span);
    QPainterPath outline;
    outline.addEllipse(apex, radius, radius);
    for (const Seconds end : {span.start, span.end}) {
        if (const QLineF leg(apex, canvas.area.pointOf(end, {})); leg.length() > radius) {
            outline.moveTo(leg.pointAt(radius / leg.length()));
            outline.lineTo(leg.p2());
        }
    }
    painter.strokePath(outline, QPen(translucent(canvas.theme.ground, 0.8), 3.8));
    painter.strokePath(outline, QPen(colour, 1.6));
}

void drawRepetitions(const Canvas& canvas, const std::optional<Passage>& passage, const QColor& colour) {
    if (!passage) {
        return;
    }
    const std::optional<int> own = passage->ownRepetition();
    canvas.painter.setBrush(Qt::NoBrush);
    for (int index = 0; index < std::ssize(passage->repetitions); ++index) {
        if (index != own) {
            const TimeSpan span = passage->repetitions[index].span;
            const QPointF apex = apexOf(canvas.area, span);
            // The many repetitions in a long recording would otherwise hide the thumbnails' numbers.
            const double radius = std::clamp(span.length() / canvas.area.across(), 1.5, 6.0);
            canvas.painter.setPen(QPen(translucent(canvas.theme.ground, 0.8), 1.4 + radius / 3));
            canvas.painter.drawEllipse(apex, radius, radius);
            canvas.painter.setPen(
                QPen(colour, 1.4, isDoubtful(passage->repetitions[index]) ? Qt::DotLine : Qt::SolidLine));
            canvas.painter.drawEllipse(apex, radius, radius);
        }
    }
}

}  // namespace

ScapeView::ScapeView(const Document& document, Viewport& viewport, const Selection& selection,
                     const Playback& playback, const Lanes& lanes, Gestures& gestures, const PlotPeak& peak)
    : PlotView(document, viewport, selection, playback, lanes, gestures), peak_(peak) {
    setObjectName("scape");
    setAccessibleName(tr("Scape plot"));
    setAccessibleDescription(tr("Arrow keys move and resize the selection, and Space plays it."));
    setMinimumSize(260, 170);
    setCursor(Qt::CrossCursor);
    connect(&peak, &PlotPeak::changed, this, &ScapeView::contentChanged);
    connect(&document, &Document::scapeChanged, this, [this] {
        range_.reset();
        rendering_.reset();
        contentChanged();
    });
}

QString ScapeView::titleOf(Measure measure) {
    const std::array titles = {tr("Fitness"),
                               tr("Score"),
                               tr("Normalised score"),
                               tr("Coverage"),
                               tr("Normalised coverage"),
                               tr("Average similarity")};
    return titles.at(static_cast<std::size_t>(measure));
}

QString ScapeView::meaningOf(Measure measure) {
    const std::array meanings = {
        tr("How well and how much of the piece a passage's repetitions explain, from 0 to 1. Higher is "
           "better."),
        tr("The sum of the similarity along a passage's paths. Higher is better, but it grows with the "
           "length."),
        tr("How well the repetitions match on average, the passage itself left out. Higher is better."),
        tr("How many frames a passage and its repetitions span. Higher is better, but it grows with the "
           "length."),
        tr("The share of the piece that the repetitions span, the passage itself left out. Higher is "
           "better."),
        tr("How like the whole piece a passage sounds, whether it repeats or not. Higher is more typical.")};
    return meanings.at(static_cast<std::size_t>(measure));
}

QString ScapeView::caption() const {
    const QString text =
        tr("In the scape plot each point is a passage, at its centre across and its length upwards.");
    return peak_.span() ? text + ' ' + peak_.sentence() : text;
}

std::vector<LegendEntry> ScapeView::legend(const Theme& theme, bool showsSelection) const {
    std::vector<LegendEntry> entries;
    if (!document_.thumbnails().empty()) {
        entries.push_back(
            {LegendEntry::Mark::Badge, theme.part(lanes_.colourOfThumbnail(0)), tr("Thumbnail, by rank")});
    }
    if (peak_.span()) {
        entries.push_back({LegendEntry::Mark::Cross, theme.text, tr("Highest fitness")});
    }
    if (showsSelection && selection_.span()) {
        entries.push_back({LegendEntry::Mark::Ring, theme.selection,
                           tr("%1 and its repetitions").arg(spanText(*selection_.span()))});
    }
    return entries;
}

QPointF ScapeView::pointOf(TimeSpan span) const { return apexOf(area(), span); }

ValueRange ScapeView::range() const {
    const Measure measure = viewport_.options().measure;
    if (!range_ || range_->first != measure) {
        range_ = {measure, valueRangeOf(document_.scapes(), measure)};
    }
    return range_->second;
}

const Lane* ScapeView::colouringLane() const {
    if (!viewport_.options().colourByPart || lanes_.all().empty()) {
        return nullptr;
    }
    const int usual = lanes_.find(Lane::Kind::Form).value_or(lanes_.referenceLane().value_or(0));
    return &lanes_.all()[lanes_.current() && !lanes_.currentLane()->traits.markers ? lanes_.current()->lane
                                                                                   : usual];
}

PlotFrame ScapeView::frame(const Theme& theme, bool /*figure*/) const {
    if (document_.scapes().empty()) {
        return {};
    }
    const ColourMap& map = colouringLane() != nullptr ? theme.matrix : theme.scape;
    return {
        viewport_.visible(), viewport_.lengths(), tr("Centre"), tr("Length"),
        ColourBar{{map.begin(), map.end()}, range().low, range().high, titleOf(viewport_.options().measure)}};
}

QImage ScapeView::imageOf(const ScapeSample& sample, const Canvas& canvas) const {
    const Theme& theme = canvas.theme;
    const int width = sample.values.columns();
    const int height = sample.values.rows();

    // A segment takes the colour of the section at its centre, and loses it as it grows beyond that section.
    const Lane* lane = colouringLane();
    std::vector<std::pair<TimeSpan, QColor>> parts(lane != nullptr ? width : 0);
    const auto centreAt = [&](int x) {
        return canvas.area.x.start + canvas.area.x.length() * ((x + 0.5) / width);
    };
    for (int x = 0; x < std::ssize(parts); ++x) {
        if (const auto index = sectionAt(*lane->layer, centreAt(x))) {
            const Section& section = lane->layer->sections[*index];
            parts[x] = {section.span, theme.part(lane->colours->of(section.label))};
        }
    }

    const auto [low, high] = range();
    const int hatch = std::max(1, qRound(canvas.density));
    QImage image = newImage({width, height});
    for (int y = 0; y < height; ++y) {
        const std::span line(reinterpret_cast<QRgb*>(image.scanLine(y)), width);
        const Seconds half = canvas.area.y.end * (1 - (y + 0.5) / height) / 2;
        for (int x = 0; x < width; ++x) {
            const double strength = std::clamp((sample.values(y, x) - low) / (high - low), 0.0, 1.0);
            line[x] = (lane != nullptr ? theme.matrix : theme.scape)[qRound(strength * 255)];
            if (lane != nullptr) {
                const double inside =
                    overlapScore(parts[x].first, {centreAt(x) - half, centreAt(x) + half}).precision;
                const QColor part = mixed(theme.matrix.front(), parts[x].second, 0.35 + 0.65 * strength);
                line[x] = mixed(line[x], part, std::clamp(4 * inside - 2.7, 0.0, 1.0)).rgb();
            }
            if (sample.approximate(y, x) != 0 && (x + y) / hatch % 7 == 0) {
                line[x] = mixed(line[x], theme.dimText, 0.22).rgb();
            }
        }
    }
    return image;
}

const ScapeView::Rendering& ScapeView::renderingFor(const Canvas& canvas) const {
    const Lane* lane = colouringLane();
    const RenderingKey key{canvas.area.x,
                           canvas.area.y,
                           canvas.pixelsIn(canvas.area.rect),
                           viewport_.options().measure,
                           &canvas.theme,
                           lane != nullptr ? lane->layer : nullptr,
                           lane != nullptr ? lane->colours : nullptr};
    if (!rendering_ || rendering_->key != key) {
        const ScapeSample sample = sampleScape(document_.scapes(), key.measure, key.centres, key.lengths,
                                               key.size.height(), key.size.width());
        rendering_ = Rendering{key, imageOf(sample, canvas), sample.coarsest};
    }
    return *rendering_;
}

void ScapeView::drawContent(const Canvas& canvas) const {
    if (canvas.area.empty()) {
        canvas.placeholder(whyEmpty());
        return;
    }
    const std::vector<ScapePlot> plots = document_.scapes();
    QPainter& painter = canvas.painter;
    const QRectF rect = canvas.area.rect;
    const Rendering& rendering = renderingFor(canvas);
    painter.drawImage(rect, rendering.image);

    // Painting over what lies outside gives the triangle smooth edges, which a clip would not.
    QPainterPath triangles;
    double slowestRate = std::numeric_limits<double>::max();
    for (const ScapePlot& plot : plots) {
        triangles.addPolygon(triangleOf(canvas.area, plot.similarity()->axis.extent));
        slowestRate = std::min(slowestRate, plot.similarity()->axis.rate);
    }
    QPainterPath outside;
    outside.addRect(rect.adjusted(-1, -1, 1, 0));
    painter.fillPath(outside.subtracted(triangles), canvas.theme.ground);
    {
        const PainterScope scope(painter, rect);
        painter.strokePath(triangles, QPen(canvas.theme.line, 1));
        drawMarks(canvas);
    }
    if (rendering.coarsest > 1) {
        const QString note = tr("Hatched: approximate,\nin steps of up to %L1 s")
                                 .arg(rendering.coarsest / slowestRate, 0, 'g', 3);
        const QRectF box =
            painter.boundingRect(rect.adjusted(0, 4, -8, 0), Qt::AlignRight | Qt::AlignTop, note);
        painter.setPen(Qt::NoPen);
        painter.setBrush(canvas.theme.ground);
        painter.drawRoundedRect(box.adjusted(-5, -3, 5, 3), 4, 4);
        painter.setPen(canvas.theme.text);
        painter.drawText(box, Qt::AlignRight | Qt::TextDontClip, note);
    }
}

void ScapeView::drawMarks(const Canvas& canvas) const {
    constexpr std::size_t kMostMarks = 2000;
    QPainter& painter = canvas.painter;
    // They would cover the small triangles of many pieces.
    const bool isOverview = document_.part() == nullptr && canvas.area.across() > Seconds(2);
    painter.setPen(QPen(canvas.theme.ground, 1));
    if (const Lane* lane = markedLane();
        lane != nullptr && lane->layer->sections.size() <= kMostMarks && !isOverview) {
        for (const Section& section : lane->layer->sections) {
            painter.setBrush(canvas.theme.part(lane->colours->of(section.label)));
            painter.drawEllipse(apexOf(canvas.area, section.span), 3.5, 3.5);
        }
    }

    QFont font = painter.font();
    font.setBold(true);
    font.setPixelSize(10);
    painter.setFont(font);
    for (int rank = static_cast<int>(document_.thumbnails().size()) - 1; rank >= 0; --rank) {
        const QPointF apex = apexOf(canvas.area, document_.thumbnails()[rank].span);
        const QRectF badge(apex - QPointF(kReach, kReach), QSizeF(2 * kReach, 2 * kReach));
        const QColor colour = canvas.theme.part(lanes_.colourOfThumbnail(rank));
        painter.setPen(QPen(canvas.theme.ground, 1));
        painter.setBrush(colour);
        painter.drawEllipse(badge);
        painter.setPen(inkOn(colour));
        painter.drawText(badge, Qt::AlignCenter | Qt::TextDontClip, QString::number(rank + 1));
    }
    if (peak_.span()) {
        drawCross(painter, apexOf(canvas.area, *peak_.span()), canvas.theme);
    }
}

void ScapeView::drawOverlay(const Canvas& canvas) const {
    const Theme& theme = canvas.theme;
    canvas.painter.setClipRect(canvas.area.rect);
    const Seconds time = playback_.position();
    if (const Part* part = document_.parts().at(time); part != nullptr && showsPlayhead(canvas)) {
        // It ends at the triangle's edge: no longer segment has its centre there.
        const TimeSpan extent = part->extent;
        Canvas below = canvas;
        below.area.rect.setTop(
            std::clamp(canvas.area.yOf(2 * std::min(time - extent.start, extent.end - time)),
                       canvas.area.rect.top(), canvas.area.rect.bottom()));
        below.verticalLine(time, theme.playhead);
    }
    drawRepetitions(canvas, selection_.passage(), theme.selection);
    drawRepetitions(canvas, selection_.partner(), theme.partner);
    if (selection_.span()) {
        drawChoice(canvas, *selection_.span(), theme.selection, kReach + 2);
    }
    if (selection_.second()) {
        drawChoice(canvas, *selection_.second(), theme.partner, kReach + 2);
    }
    if (!canvas.figure) {
        if (selection_.hovered()) {
            drawRepetitions(canvas, selection_.preview(), theme.preview);
            drawChoice(canvas, *selection_.hovered(), theme.preview, 4);
        }
        drawReadout(canvas);
    }
}

void ScapeView::drawReadout(const Canvas& canvas) const {
    const bool previews = selection_.preview().has_value();
    const std::optional<Passage>& passage = previews ? selection_.preview() : selection_.passage();
    const ScapePlot* plot = passage ? document_.parts().scapeAt(passage->span.centre()) : nullptr;
    if (plot == nullptr || !passage->fitness) {
        return;
    }
    const Measure measure = viewport_.options().measure;
    const double value = measure == Measure::Average
                             ? plot->value(measure, plot->similarity()->axis.segmentOf(passage->span))
                             : valueOf(measure, *passage->fitness);
    const bool joint = !previews && selection_.partner() && measure != Measure::Average;
    const QString figure = (joint ? tr("%1 %L2 (joint)") : tr("%1 %L2"))
                               .arg(titleOf(measure))
                               .arg(value, 0, 'f', value < 10 ? 3 : 0);
    const QString details = figure + '\n' + countText(*passage);
    const QString times = spanText(passage->span, 1);

    QPainter& painter = canvas.painter;
    const QFontMetricsF metrics(painter.font());
    const QRectF box(canvas.area.rect.topLeft() + QPointF(10, 4), metrics.size(0, times + "  \n" + details));
    painter.setPen(Qt::NoPen);
    painter.setBrush(translucent(canvas.theme.ground, 0.8));
    painter.drawRoundedRect(box.adjusted(-5, -3, 5, 3), 4, 4);
    painter.setPen(canvas.theme.dimText);
    painter.drawText(box, Qt::AlignBottom | Qt::TextDontClip, details);
    QFont bold = painter.font();
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    painter.setPen(previews ? canvas.theme.preview : canvas.theme.selection);
    painter.drawText(box, Qt::AlignTop | Qt::TextDontClip, times);
}

void ScapeView::magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) {
    if (modifiers.testFlag(Qt::ControlModifier) || around.x() < area().rect.left()) {
        viewport_.magnifyLengths(factor);
    } else {
        PlotView::magnify(factor, around, modifiers);
    }
}

ScapeSpot ScapeView::spotOf(const Pointer& pointer) const {
    return {area().timeAtX(pointer.place.x()), area().timeAtY(pointer.place.y()), area().across() * kReach,
            area().up() * kReach, pointer.second};
}

void ScapeView::hovered(const Pointer& pointer) {
    if (area().rect.contains(pointer.place)) {
        gestures_.hover(spotOf(pointer));
    } else {
        gestures_.leave();
    }
}

void ScapeView::pressed(const Pointer& pointer) {
    if (area().rect.contains(pointer.place)) {
        gestures_.click(spotOf(pointer));
    }
}

void ScapeView::dragged(const Pointer& pointer) { gestures_.drag(spotOf(pointer)); }

void ScapeView::doubleClicked(const Pointer& pointer) {
    if (area().rect.contains(pointer.place)) {
        gestures_.doubleClick(spotOf(pointer));
    }
}

}  // namespace refrain::ui
