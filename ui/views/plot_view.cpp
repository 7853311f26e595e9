#include "ui/views/plot_view.h"

#include <QMouseEvent>
#include <QScopeGuard>

namespace refrain::ui {

PlotView::PlotView(const Document& document, Viewport& viewport, const Selection& selection,
                   const Playback& playback, const Lanes& lanes, Gestures& gestures)
    : document_(document),
      viewport_(viewport),
      selection_(selection),
      playback_(playback),
      lanes_(lanes),
      gestures_(gestures),
      plot_(*this, {std::bind_front(&PlotView::frame, this), std::bind_front(&PlotView::drawContent, this),
                    std::bind_front(&PlotView::drawUpperLayer, this)}) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &PlotView::redraw);
    connect(&viewport, &Viewport::moved, this, &PlotView::contentChanged);
    connect(&viewport, &Viewport::optionsChanged, this, &PlotView::contentChanged);
    connect(&document, &Document::analyzingChanged, this, &PlotView::contentChanged);
    connect(&lanes, &Lanes::changed, this, &PlotView::contentChanged);
    connect(&lanes, &Lanes::currentChanged, this, &PlotView::contentChanged);
    connect(&selection, &Selection::changed, this, &PlotView::overlayChanged);
    connect(&selection, &Selection::passageChanged, this, &PlotView::overlayChanged);
    connect(&selection, &Selection::repetitionChanged, this, &PlotView::overlayChanged);
    connect(&selection, &Selection::previewChanged, this, &PlotView::overlayChanged);
    connect(&playback, &Playback::stateChanged, this, &PlotView::overlayChanged);
    connect(&playback, &Playback::moved, this, &PlotView::followPlayhead);
}

void PlotView::drawOn(FigurePage& page, const QRect& rect) {
    contentChanged();
    plot_.drawOn(page, rect);
}

std::vector<LegendEntry> PlotView::partsLegend(const Theme& theme) const {
    constexpr std::size_t kMostParts = 16;
    std::vector<LegendEntry> entries;
    if (const Lane* lane = markedLane()) {
        for (const Section& section : lane->layer->sections) {
            const QColor colour = theme.part(lane->colours->of(section.label));
            if (!section.label.empty() && entries.size() < kMostParts &&
                std::ranges::count(entries, captionOf(section), &LegendEntry::text) == 0) {
                entries.push_back({LegendEntry::Mark::Block, colour, captionOf(section)});
            }
        }
    }
    return entries;
}

void PlotView::drawUpperLayer(const Canvas& canvas) const {
    {
        const PainterScope scope(canvas.painter);
        drawOverlay(canvas);
    }
    if (const QString text = canvas.figure ? QString() : readout(); !text.isEmpty()) {
        canvas.note(text, *pointer_, rect());
    }
}

void PlotView::setPointer(std::optional<QPointF> place) {
    const bool wasShown = !readout().isEmpty();
    pointer_ = place;
    if (wasShown || !readout().isEmpty()) {
        overlayChanged();
    }
}

PlotView::Pointer PlotView::pointerOf(const QMouseEvent& event) {
    return {event.position(), event.modifiers().testFlag(Qt::ShiftModifier),
            event.modifiers().testFlag(Qt::ControlModifier)};
}

void PlotView::contentChanged() {
    contentStale_ = true;
    overlayChanged();
}

void PlotView::overlayChanged() {
    if (!redrawTimer_.isActive()) {
        redrawTimer_.start(0);
    }
}

void PlotView::followPlayhead() {
    if (!area().empty()) {
        const long pixel = std::lround(area().xOf(playback_.position()) * devicePixelRatioF());
        if (std::exchange(playheadPixel_, pixel) != pixel) {
            overlayChanged();
        }
    }
}

void PlotView::redraw() {
    if (!isVisible()) {
        return;
    }
    // While results pour in, and for the many pieces of a whole, the views take turns: input gets through
    // between them.
    static std::chrono::steady_clock::time_point lastContent;
    constexpr std::chrono::milliseconds kBreak(3);
    const bool busy = document_.analyzing() || document_.part() == nullptr;
    if (contentStale_ && busy && std::chrono::steady_clock::now() - lastContent < kBreak) {
        redrawTimer_.start(kBreak);
        return;
    }
    const auto note = qScopeGuard(
        [whole = contentStale_] { lastContent = whole ? std::chrono::steady_clock::now() : lastContent; });
    std::exchange(contentStale_, false) ? plot_.redrawAll() : plot_.redrawOverlay();
    emit redrawn();
}

const Lane* PlotView::markedLane() const {
    const std::optional<int> lane = lanes_.marked(viewport_.options());
    return lane ? &lanes_.all()[*lane] : nullptr;
}

QString PlotView::whyEmpty() const { return document_.analyzing() ? tr("Computing…") : tr("Not computed"); }

bool PlotView::showsPlayhead(const Canvas& canvas) const {
    return !canvas.figure && (playback_.playing() || playback_.position() > Seconds(0));
}

void PlotView::magnify(double factor, QPointF around, Qt::KeyboardModifiers /*modifiers*/) {
    viewport_.magnify(factor, area().timeAtX(around.x()));
}

void PlotView::pan(QPointF pixels) { viewport_.pan(-area().across() * pixels.x()); }

bool PlotView::event(QEvent* event) {
    switch (event->type()) {
        case QEvent::Show:
        case QEvent::StyleChange:
        case QEvent::PaletteChange:
        case QEvent::ScreenChangeInternal:
            contentChanged();
            break;
        case QEvent::FocusIn:
        case QEvent::FocusOut:
            plot_.setShowsFocus(event->type() == QEvent::FocusIn);
            overlayChanged();
            break;
        case QEvent::Leave:
            setPointer({});
            gestures_.leave();
            break;
        case QEvent::NativeGesture:
            if (const auto* pinch = static_cast<QNativeGestureEvent*>(event);
                pinch->gestureType() == Qt::ZoomNativeGesture) {
                magnify(std::exp(pinch->value()), pinch->position(), pinch->modifiers());
                return true;
            }
            break;
        default:
            break;
    }
    return QWidget::event(event);
}

void PlotView::resizeEvent(QResizeEvent* /*event*/) { plot_.resize(size()); }

void PlotView::wheelEvent(QWheelEvent* event) {
    constexpr double kNotch = 120;
    constexpr double kPixelsANotch = 60;
    constexpr double kFactorANotch = 1.3;
    const QPointF notches = QPointF(event->angleDelta()) / kNotch;
    if (event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y())) {
        pan({(notches.x() + notches.y()) * kPixelsANotch, 0});
    } else {
        magnify(std::pow(kFactorANotch, notches.y()), event->position(), event->modifiers());
    }
    // What was previewed is no longer under the pointer.
    gestures_.leave();
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton) {
        pannedTo_ = event->position();
    } else if (event->button() == Qt::LeftButton && !area().empty()) {
        pressedAt_ = event->position();
        dragging_ = false;
        pressed(pointerOf(*event));
    }
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double kDragDistance = 4;
    const Pointer pointer = pointerOf(*event);
    setPointer(pointer.place);
    if (area().empty()) {
        return;
    }
    if (pannedTo_ && event->buttons().testFlag(Qt::MiddleButton)) {
        pan(pointer.place - *std::exchange(pannedTo_, pointer.place));
    } else if (pressedAt_ && event->buttons().testFlag(Qt::LeftButton)) {
        dragging_ = dragging_ || (pointer.place - *pressedAt_).manhattanLength() >= kDragDistance;
        if (dragging_) {
            dragged(pointer);
        }
    } else {
        hovered(pointer);
    }
}

void PlotView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(pressedAt_, std::nullopt)) {
        gestures_.release();
    }
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !area().empty()) {
        doubleClicked(pointerOf(*event));
    } else {
        mousePressEvent(event);
    }
}

}  // namespace refrain::ui
