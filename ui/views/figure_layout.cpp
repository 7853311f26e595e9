#include "ui/views/figure_layout.h"

#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kFigureMargin = 8;
constexpr int kLegendMark = 18;  ///< Its width, with the gap to its text.
constexpr int kTitleFlags = Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap;

QFont titleFont() {
    QFont font = smallFont();
    font.setPixelSize(font.pixelSize() * 4 / 3);
    font.setWeight(QFont::DemiBold);
    return font;
}

void drawLegendEntry(QPainter& painter, const Theme& theme, const LegendEntry& entry, const QRectF& place) {
    const QPointF centre(place.left() + 6, place.center().y());
    painter.setPen(Qt::NoPen);
    painter.setBrush(entry.colour);
    switch (entry.mark) {
        case LegendEntry::Mark::Block:
            painter.drawRoundedRect(QRectF(centre - QPointF(6, 5), QSizeF(12, 10)), 2, 2);
            break;
        case LegendEntry::Mark::Line:
            painter.drawRect(QRectF(centre - QPointF(6, 1), QSizeF(12, 2)));
            break;
        case LegendEntry::Mark::Ring:
            painter.setPen(QPen(entry.colour, 1.5));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(centre, 5, 5);
            break;
        case LegendEntry::Mark::Badge:
            painter.drawEllipse(centre, 6.5, 6.5);
            painter.setPen(inkOn(entry.colour));
            painter.drawText(QRectF(centre, centre), Qt::AlignCenter | Qt::TextDontClip, QString::number(1));
            break;
        case LegendEntry::Mark::Cross:
            drawCross(painter, centre, theme);
            break;
    }
    const QRectF room = place.adjusted(kLegendMark, 0, 0, 0);
    painter.setPen(theme.text);
    painter.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                     QFontMetricsF(painter.font()).elidedText(entry.text, Qt::ElideRight, room.width()));
}

}  // namespace

FigureLayout::FigureLayout(Views& views, const FigureOptions& options)
    : views_(views), options_(options), omission_(views.timeline.omitting(options.omittedRows)) {
    const auto add = [this](bool wanted, const std::vector<LegendEntry>& entries) {
        if (wanted && options_.hasLegend) {
            legend_.insert(legend_.end(), entries.begin(), entries.end());
        }
    };
    add(options.views.scape, views.scape.legend(theme(), options.showsSelection));
    add(options.views.matrix, views.matrix.legend(theme(), options.showsSelection));
    add(options.views.timeline, views.timeline.legend(theme(), options.showsSelection));
    add(options.views.scape || options.views.matrix, views.scape.partsLegend(theme()));
}

int FigureLayout::titleHeight(int width) const {
    const QRect room(0, 0, width - 2 * kFigureMargin, 0);
    return options_.title.isEmpty()
               ? 0
               : QFontMetrics(titleFont()).boundingRect(room, kTitleFlags, options_.title).height() +
                     kFigureMargin;
}

std::vector<QRectF> FigureLayout::legendPlaces(int width) const {
    constexpr int kBetween = 14;
    const QFontMetricsF metrics(smallFont());
    std::vector<QRectF> places;
    QPointF next(kFigureMargin, 0);
    for (const LegendEntry& entry : legend_) {
        const QSizeF size(
            std::min(kLegendMark + metrics.horizontalAdvance(entry.text) + 2, width - 2.0 * kFigureMargin),
            metrics.height() + 3);
        if (next.x() + size.width() > width - kFigureMargin) {
            next = {kFigureMargin, next.y() + size.height()};
        }
        places.emplace_back(next, size);
        next.rx() += size.width() + kBetween;
    }
    return places;
}

int FigureLayout::legendHeight(int width) const {
    return legend_.empty() ? 0 : qRound(legendPlaces(width).back().bottom()) + kFigureMargin;
}

QSizeF FigureLayout::millimetres() const {
    constexpr double kWide = 240;
    constexpr double kHighestTimeline = 150;
    if (options_.millimetres || options_.size == ReadySize::Slide) {
        // Shown across a screen of 1,080 lines, this has lettering of 20.
        return options_.millimetres.value_or(QSizeF(272, 153));
    }
    const auto [scape, matrix, timeline] = options_.views;
    const int plots = (scape ? 1 : 0) + (matrix ? 1 : 0);
    const double usualWidth = timeline || plots == 2 ? kWide : scape ? 140 : 115;
    const double width = std::array{usualWidth, 85.0, 178.0}.at(static_cast<std::size_t>(options_.size));
    const double ofPlots = options_.size == ReadySize::Column ? 66.0 * plots
                           : plots == 0                       ? 0
                           : options_.size == ReadySize::Page ? 76
                                                              : 100;
    const auto millimetresOf = [](int units) { return std::ceil(units * kMillimetresAnInch / kUnitsAnInch); };
    const double ofTimeline =
        timeline ? std::clamp(millimetresOf(views_.timeline.sizeHint().height() + TimelineView::laneHeight()),
                              0.0, kHighestTimeline)
                 : 0;
    const int units = qRound(width / kMillimetresAnInch * kUnitsAnInch);
    return {width, std::max(ofPlots + ofTimeline + millimetresOf(titleHeight(units) + legendHeight(units)),
                            FigureOptions::kShortestSide)};
}

void FigureLayout::drawViews(FigurePage& page, const QRect& room) const {
    constexpr int kAroundMatrix = 70;  // By how much its axes and colour bar make it wider than high.
    const auto [scape, matrix, timeline] = options_.views;
    const int wanted = views_.timeline.sizeHint().height() + TimelineView::laneHeight();
    // In a low figure the sound gives way to the plots, and the plots to the lanes.
    const int beside =
        std::min(std::clamp(room.height() * 2 / 5, wanted - views_.timeline.spareHeight(), wanted),
                 room.height() * 3 / 5);
    const int below = !timeline ? 0 : scape || matrix ? beside : room.height();
    const QRect plots = room.adjusted(0, 0, 0, -below);
    QRect first = plots;
    QRect second = plots;
    if (scape && matrix && plots.height() > plots.width()) {
        first.setHeight(plots.height() / 2);
        second.setTop(first.bottom() + 1);
    } else if (scape && matrix) {
        first.setWidth(plots.width() - std::min(plots.height() + kAroundMatrix, plots.width() / 2));
        second.setLeft(first.right() + 1);
    }
    if (scape) {
        views_.scape.drawOn(page, first);
    }
    if (matrix) {
        views_.matrix.drawOn(page, second);
    }
    if (timeline) {
        views_.timeline.drawOn(page, room.adjusted(0, plots.height(), 0, 0));
    }
}

void FigureLayout::drawOn(FigurePage& page, QSize whole) const {
    // However long the title and the legend are, the views keep half of the figure.
    const int above = std::min(titleHeight(whole.width()), whole.height() / 5);
    const int below = std::min(legendHeight(whole.width()), whole.height() / 2 - above);
    QPainter& painter = page.painter();
    painter.fillRect(QRect({}, whole), theme().ground);
    drawViews(page, {0, above, whole.width(), whole.height() - above - below});

    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(titleFont());
    painter.setPen(theme().text);
    painter.drawText(
        QRect(kFigureMargin, kFigureMargin, whole.width() - 2 * kFigureMargin, above - kFigureMargin),
        kTitleFlags, options_.title);
    painter.setFont(smallFont());
    for (std::size_t index = 0; const QRectF& place : legendPlaces(whole.width())) {
        drawLegendEntry(painter, theme(), legend_[index++],
                        place.translated(0, whole.height() - below + kFigureMargin / 2.0));
    }
}

}  // namespace refrain::ui
