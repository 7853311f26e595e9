#include "ui/panels/overview_strip.h"

#include <QMouseEvent>

#include "ui/views/appearance.h"
#include "ui/views/sound_rows.h"

namespace refrain::ui {

OverviewStrip::OverviewStrip(const Document& document, Viewport& viewport, const Lanes& lanes,
                             const Playback& playback)
    : document_(document), viewport_(viewport), lanes_(lanes), playback_(playback) {
    setObjectName("overview");
    setAccessibleName(tr("Overview"));
    setFixedHeight(22);
    setMouseTracking(true);
    const auto redraw = qOverload<>(&QWidget::update);
    connect(&viewport, &Viewport::timelineMoved, this, redraw);
    connect(&document, &Document::waveformChanged, this, redraw);
    connect(&lanes, &Lanes::changed, this, redraw);
    connect(&lanes, &Lanes::currentChanged, this, redraw);
    connect(&playback, &Playback::moved, this, [this] {
        const long pixel = area().empty() ? 0 : std::lround(area().xOf(playback_.position()));
        if (std::exchange(playheadPixel_, pixel) != pixel) {
            update();
        }
    });
}

void OverviewStrip::setSides(double left, double right) {
    if (const QRectF rect(left, 1, right - left, height() - 4); std::exchange(rect_, rect) != rect) {
        update();
    }
}

PlotArea OverviewStrip::area() const { return {rect_, document_.extent()}; }

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    if (area().empty()) {
        return;
    }
    QPainter painter(this);
    painter.setFont(smallFont());
    const Canvas canvas{painter, currentTheme(), area(), devicePixelRatioF()};
    if (document_.recording()) {
        drawWaveform(canvas, rect_.adjusted(0, 0, 0, -4), *document_.recording());
    }
    if (const auto lane = lanes_.marked({})) {
        painter.setOpacity(0.8);
        for (const Lane& marked = lanes_.all()[*lane]; const Section& section : marked.layer->sections) {
            painter.fillRect(canvas.columnOf(section.span, rect_.bottom() - 3, 3),
                             canvas.theme.part(marked.colours->of(section.label)));
        }
        painter.setOpacity(1);
    }
    const TimeSpan shown = viewport_.timeline();
    for (const TimeSpan outside :
         {TimeSpan{area().x.start, shown.start}, TimeSpan{shown.end, area().x.end}}) {
        painter.fillRect(canvas.columnOf(outside), translucent(canvas.theme.ground, 0.5));
    }
    canvas.verticalLine(playback_.position(), canvas.theme.playhead);
    painter.setPen(shown == area().x ? canvas.theme.line : canvas.theme.text);
    painter.drawRect(canvas.columnOf(shown).adjusted(-1, -1, 0, 0));
}

void OverviewStrip::mousePressEvent(QMouseEvent* event) {
    const Seconds time = area().timeAtX(event->position().x());
    grip_ = viewport_.timeline().contains(time) ? time - viewport_.timeline().centre() : Seconds(0);
    mouseMoveEvent(event);
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    const Seconds time = area().timeAtX(event->position().x());
    setToolTip(area().x.contains(time) ? timeText(time, 1) : QString());
    if (event->buttons() != Qt::NoButton) {
        viewport_.panTimeline(time - grip_ - viewport_.timeline().centre());
    }
}

void OverviewStrip::wheelEvent(QWheelEvent* event) {
    viewport_.magnifyTimeline(std::pow(1.3, event->angleDelta().y() / 120.0), viewport_.timeline().centre());
}

}  // namespace refrain::ui
