#include "ui/views/plot.h"

#include <qcustomplot.h>

#include "ui/model/core/strings.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kTick = 4;
constexpr int kGap = 3;
constexpr int kEdge = 8;
constexpr int kBarWidth = 9;

/// Ticks at round times, written as everywhere else in the window.
class ClockTicker : public QCPAxisTickerTime {
protected:
    double getTickStep(const QCPRange& range) override {
        // Below a second, steps of 1, 2 and 5 need the fewest digits.
        const double rough = range.size() / tickCount();
        const double unit = std::pow(10.0, std::floor(std::log10(rough)));
        step_ = rough < 1 ? unit * (rough < 1.5 * unit   ? 1
                                    : rough < 3.5 * unit ? 2
                                    : rough < 7.5 * unit ? 5
                                                         : 10)
                          : QCPAxisTickerTime::getTickStep(range);
        if (step_ == 2.5 || step_ == 150) {
            step_ *= 0.8;
        }
        return step_;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        return timeText(Seconds(tick), std::max(0, static_cast<int>(std::ceil(-std::log10(step_) - 1e-6))));
    }

private:
    double step_ = 1;
};

/// Lets a function draw on one of the plot's layers.
class Drawing : public QCPLayerable {
public:
    Drawing(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> draw)
        : QCPLayerable(plot, layer), draw_(std::move(draw)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}

    void draw(QCPPainter* painter) override {
        // QCPPainter's own switch would shift everything by half a pixel.
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setFont(smallFont());
        draw_(*painter);
    }

private:
    std::function<void(QPainter&)> draw_;
};

void styleAxis(QCPAxis& axis, const Theme& theme, const QString& label) {
    const QPen pen(mixed(theme.line, theme.dimText, 0.4), 1);
    axis.setBasePen(pen);
    axis.setTickPen(pen);
    axis.setTickLength(0, kTick);
    axis.setSubTicks(false);
    axis.setTickLabelFont(smallFont());
    axis.setTickLabelColor(theme.dimText);
    axis.setTickLabelPadding(kGap);
    axis.setLabelFont(smallFont());
    axis.setLabelColor(theme.dimText);
    axis.setLabelPadding(kGap);
    axis.setLabel(label);
    axis.grid()->setVisible(false);
}

void setTimes(QCPAxis& axis, TimeSpan span, int ticks) {
    axis.setVisible(span.length() > Seconds(0));
    if (axis.visible()) {
        axis.setRange(span.start.count(), span.end.count());
        axis.ticker()->setTickCount(std::max(2, ticks));
    }
}

QCPColorGradient gradientOf(const ColourBar& bar) {
    QCPColorGradient gradient;
    const double last = static_cast<double>(bar.colours.size() - 1);
    for (std::size_t index = 0; index < bar.colours.size(); ++index) {
        if (bar.stepped) {
            gradient.setColorStopAt(index / (last + 1), bar.colours[index]);
            gradient.setColorStopAt((index + 0.999) / (last + 1), bar.colours[index]);
        } else {
            gradient.setColorStopAt(index / last, bar.colours[index]);
        }
    }
    return gradient;
}

}  // namespace

struct FigurePage::Painter : QCPPainter {
    using QCPPainter::QCPPainter;
};

FigurePage::FigurePage(QPaintDevice& device, const Theme& theme, double scale, double density,
                       bool showsSelection)
    : painter_(std::make_unique<Painter>(&device)),
      theme_(theme),
      density_(density),
      showsSelection_(showsSelection) {
    if (painter_->isActive()) {
        painter_->setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
        painter_->scale(scale, scale);
    }
}

FigurePage::~FigurePage() = default;

QPainter& FigurePage::painter() { return *painter_; }

class Plot::Widget : public QCustomPlot {
public:
    Widget(QWidget& host, Source source)
        : QCustomPlot(&host), source_(std::move(source)), bar_(new QCPColorScale(this)) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setFocusPolicy(Qt::NoFocus);
        // Cached labels are pixmaps of one scale, and blur on another screen.
        setPlottingHint(QCP::phCacheLabels, false);
        xAxis->setTicker(QSharedPointer<ClockTicker>::create());
        yAxis->setTicker(QSharedPointer<ClockTicker>::create());
        axisRect()->setAutoMargins(QCP::msNone);
        axisRect()->setMinimumSize(1, 1);
        axisRect()->insetLayout()->setMargins({});
        axisRect()->insetLayout()->addElement(bar_, QRectF(1, 0, 0, 1));
        bar_->setAutoMargins(QCP::msNone);
        bar_->setMinimumMargins({});
        bar_->setMargins({});
        bar_->setBarWidth(kBarWidth);
        // Its labels stand in the plot's own margin.
        bar_->axis()->axisRect()->setAutoMargins(QCP::msNone);
        bar_->axis()->axisRect()->setMargins({});
        new Drawing(this, "main", [this](QPainter& painter) { source_.drawContent(canvasOn(painter)); });
        new Drawing(this, "overlay", [this](QPainter& painter) { drawOverlay(canvasOn(painter)); });
        connect(this, &QCustomPlot::beforeReplot, this, [this] {
            // The ratio changes when the window moves to another screen.
            setBufferDevicePixelRatio(devicePixelRatioF());
            arrange(size(), currentTheme(), devicePixelRatioF(), false, true);
            shownArea = area_;
        });
    }

    bool showsFocus = false;
    PlotArea shownArea;

    void arrange(QSize whole, const Theme& theme, double density, bool figure, bool showsSelection) {
        theme_ = &theme;
        density_ = density;
        figure_ = figure;
        showsSelection_ = showsSelection;
        const PlotFrame frame = source_.frame(theme, figure);
        const QMargins margins = marginsOf(frame, whole);
        const QRect inner = QRect({}, whole).marginsRemoved(margins);
        // QCustomPlot counts upwards from QRect::bottom(), which is a unit above the lower edge. On the
        // screen its lines fill that last row of pixels, but in a figure they are centred on it.
        area_ = {inner.translated(0, figure ? -1 : 0), frame.x, frame.y};

        setBackground(theme.ground);
        axisRect()->setMargins(margins);
        const QFontMetrics metrics(smallFont());
        styleAxis(*xAxis, theme, frame.xLabel);
        styleAxis(*yAxis, theme, frame.yLabel);
        xAxis->setOffset(frame.room.bottom());
        yAxis->setOffset(frame.room.left());
        setTimes(*xAxis, frame.x, inner.width() / (widestTime(frame.x) * 2 + 10));
        setTimes(*yAxis, area_.empty() ? TimeSpan{} : frame.y, inner.height() / (metrics.height() * 4));
        arrangeBar(frame, inner);
    }

private:
    [[nodiscard]] static int widestTime(TimeSpan span) {
        const int decimals = span.length() < Seconds(0.2) ? 5 : span.length() < Seconds(12) ? 2 : 0;
        return QFontMetrics(smallFont()).horizontalAdvance(timeText(span.end, decimals).replace('1', '0'));
    }

    [[nodiscard]] static QMargins marginsOf(const PlotFrame& frame, QSize whole) {
        const QFontMetrics metrics(smallFont());
        const auto labelRoom = [&](const QString& label) {
            return label.isEmpty() ? 0 : kGap + metrics.height();
        };
        QMargins margins = frame.room + QMargins(kEdge, kEdge, kEdge + widestTime(frame.x) / 2, kGap);
        margins += QMargins(0, 0, 0, kTick + kGap + metrics.height() + labelRoom(frame.xLabel));
        if (frame.y.length() > Seconds(0)) {
            margins += QMargins(kTick + kGap + widestTime(frame.y) + labelRoom(frame.yLabel), 0, 0, 0);
        }
        if (frame.colourBar) {
            margins.setRight(frame.room.right() + 2 * kEdge + kBarWidth + kTick + kGap +
                             metrics.horizontalAdvance("0.00") + labelRoom(frame.colourBar->label));
        }
        if (frame.square) {
            const QSize inner = whole.shrunkBy(margins);
            const int wider = std::max(0, inner.width() - inner.height());
            const int taller = std::max(0, inner.height() - inner.width());
            margins += QMargins(wider / 2, taller / 2, wider - wider / 2, taller - taller / 2);
        }
        return margins;
    }

    void arrangeBar(const PlotFrame& frame, const QRect& inner) {
        bar_->setVisible(frame.colourBar && !area_.empty());
        if (!bar_->visible()) {
            return;
        }
        const double left = inner.width() + frame.room.right() + kEdge + 0.5;
        QCPLayoutInset& insets = *axisRect()->insetLayout();
        insets.setInsetRect(insets.elements(false).indexOf(bar_), QRectF(left / inner.width(), 0, 0, 1));
        bar_->setGradient(gradientOf(*frame.colourBar));
        bar_->setDataRange({frame.colourBar->low, frame.colourBar->high});
        for (QCPAxis* side : bar_->axis()->axisRect()->axes()) {
            styleAxis(*side, *theme_, {});
            side->setBasePen(Qt::NoPen);
            side->setTicks(side == bar_->axis());
        }

        bar_->setLabel(frame.colourBar->label);
        bar_->axis()->ticker()->setTickCount(
            frame.colourBar->stepped ? 6 : std::clamp(inner.height() / 55, 2, 6));
    }

    [[nodiscard]] Canvas canvasOn(QPainter& painter) const {
        return {painter, *theme_, area_, density_, figure_, showsSelection_};
    }

    void drawOverlay(const Canvas& canvas) const {
        if (!area_.empty() && showsSelection_) {
            const PainterScope scope(canvas.painter);
            source_.drawOverlay(canvas);
        }
        if (!figure_ && showsFocus) {
            canvas.painter.setClipping(false);  // QCustomPlot clips the last row of pixels.
            canvas.painter.setPen(QPen(theme_->selection, 1));
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
        }
    }

    Source source_;
    QCPColorScale* bar_;
    const Theme* theme_ = &currentTheme();
    PlotArea area_;
    double density_ = 1;
    bool figure_ = false;
    bool showsSelection_ = true;
};

Plot::Plot(QWidget& host, Source source) : widget_(std::make_unique<Widget>(host, std::move(source))) {}

Plot::~Plot() = default;

const PlotArea& Plot::area() const { return widget_->shownArea; }

void Plot::resize(QSize size) { widget_->resize(size); }

void Plot::setShowsFocus(bool shows) { widget_->showsFocus = shows; }

void Plot::redrawAll() { widget_->replot(QCustomPlot::rpQueuedRefresh); }

void Plot::redrawOverlay() {
    if (widget_->bufferDevicePixelRatio() != widget_->devicePixelRatioF()) {
        redrawAll();
    } else {
        widget_->layer("overlay")->replot();
    }
}

void Plot::drawOn(FigurePage& page, const QRect& rect) {
    QCPPainter& painter = *page.painter_;
    if (painter.isActive()) {
        widget_->arrange(rect.size(), page.theme_, page.density_, true, page.showsSelection_);
        const PainterScope scope(painter);
        painter.translate(rect.topLeft());
        // toPainter() leaves the figure's viewport behind if drawing throws.
        const auto restore = qScopeGuard([this, viewport = widget_->viewport()] {
            widget_->setViewport(viewport);
            widget_->setBackground(currentTheme().ground);
        });
        widget_->toPainter(&painter, rect.width(), rect.height());
    }
}

}  // namespace refrain::ui
