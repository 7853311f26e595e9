#include "ui/views/plot_view.h"

#include <QMouseEvent>

#include "ui/model/workspace.h"

namespace refrain::ui {

PlotView::PlotView(Workspace& workspace, QWidget* parent)
    : QWidget(parent),
      workspace_(workspace),
      plot_(*this, {std::bind_front(&PlotView::frame, this), std::bind_front(&PlotView::drawContent, this),
                    std::bind_front(&PlotView::drawOverlay, this)}) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    redrawTimer_.setSingleShot(true);
    connect(&redrawTimer_, &QTimer::timeout, this, &PlotView::redraw);
    connect(&workspace.viewport, &Viewport::moved, this, &PlotView::contentChanged);
    connect(&workspace.viewport, &Viewport::optionsChanged, this, &PlotView::contentChanged);
    connect(&workspace.document, &Document::analyzingChanged, this, &PlotView::contentChanged);
    connect(&workspace.lanes, &Lanes::changed, this, &PlotView::contentChanged);
    connect(&workspace.lanes, &Lanes::currentChanged, this, &PlotView::contentChanged);
    connect(&workspace.selection, &Selection::changed, this, &PlotView::overlayChanged);
    connect(&workspace.selection, &Selection::passageChanged, this, &PlotView::overlayChanged);
    connect(&workspace.selection, &Selection::repetitionChanged, this, &PlotView::overlayChanged);
    connect(&workspace.selection, &Selection::previewChanged, this, &PlotView::overlayChanged);
    connect(&workspace.playback, &Playback::stateChanged, this, &PlotView::overlayChanged);
    connect(&workspace.playback, &Playback::moved, this, &PlotView::followPlayhead);
}

PlotView::~PlotView() = default;

void PlotView::drawOn(FigurePage& sheet, const QRect& rect) {
    plot_.drawOn(sheet, rect);
    contentChanged();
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
        const long pixel = std::lround(area().xOf(workspace_.playback.position()) * devicePixelRatioF());
        if (std::exchange(playheadPixel_, pixel) != pixel) {
            overlayChanged();
        }
    }
}

void PlotView::redraw() {
    if (!isVisible()) {
        return;
    }
    std::exchange(contentStale_, false) ? plot_.redrawAll() : plot_.redrawOverlay();
    emit redrawn();
}

QString PlotView::whyEmpty() const {
    return workspace_.document.analyzing() ? tr("Computing…") : tr("Not computed");
}

bool PlotView::showsPlayhead(const Canvas& canvas) const {
    return !canvas.figure && (workspace_.playback.playing() || workspace_.playback.position() > Seconds(0));
}

void PlotView::magnify(double factor, QPointF around, Qt::KeyboardModifiers /*modifiers*/) {
    workspace_.viewport.magnify(factor, area().timeAtX(around.x()));
}

void PlotView::pan(QPointF pixels) { workspace_.viewport.pan(-area().across() * pixels.x()); }

bool PlotView::event(QEvent* event) {
    switch (event->type()) {
        case QEvent::Show:
        case QEvent::StyleChange:
        case QEvent::PaletteChange:
        case QEvent::ScreenChangeInternal:
            contentChanged();
            break;
        case QEvent::FocusIn:
        case QEvent::FocusOut: {
            const auto* focus = static_cast<QFocusEvent*>(event);
            plot_.setShowsFocus(focus->gotFocus() && (focus->reason() == Qt::TabFocusReason ||
                                                      focus->reason() == Qt::BacktabFocusReason));
            overlayChanged();
            break;
        }
        case QEvent::Leave:
            workspace_.gestures.leave();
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
    workspace_.gestures.leave();
}

void PlotView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::MiddleButton) {
        pannedTo_ = event->position();
    } else if (event->button() == Qt::LeftButton && !area().empty()) {
        pressedAt_ = event->position();
        dragging_ = false;
        pressed({event->position(), event->modifiers().testFlag(Qt::ShiftModifier)});
    }
}

void PlotView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double kDragDistance = 4;
    const Pointer pointer{event->position(), event->modifiers().testFlag(Qt::ShiftModifier)};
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
        workspace_.gestures.release();
    }
}

void PlotView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !area().empty()) {
        doubleClicked({event->position(), event->modifiers().testFlag(Qt::ShiftModifier)});
    } else {
        mousePressEvent(event);
    }
}

}  // namespace refrain::ui
