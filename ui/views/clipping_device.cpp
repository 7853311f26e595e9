#include "ui/views/clipping_device.h"

#include <QPaintEngine>
#include <QPainterPath>

namespace refrain::ui {
namespace {

class ClippingEngine : public QPaintEngine {
public:
    explicit ClippingEngine(QPaintDevice& target) : QPaintEngine(AllFeatures), target_(target) {}

    [[nodiscard]] Type type() const override { return User; }
    bool begin(QPaintDevice* /*device*/) override { return out_.begin(&target_); }
    bool end() override { return out_.end(); }
    /// The state is read from the painter when something is drawn.
    void updateState(const QPaintEngineState& /*state*/) override {}

    void drawPath(const QPainterPath& path) override {
        const QPen pen = painter()->pen();
        const double reach = pen.style() == Qt::NoPen ? 0 : pen.widthF() / 2;
        const QRectF bounds = path.controlPointRect().adjusted(-reach, -reach, reach, reach);
        takeState();
        if (!painter()->hasClipping() || painter()->clipBoundingRect().contains(bounds)) {
            out_.drawPath(path);
            return;
        }
        fillClipped(path, painter()->brush());
        if (pen.style() != Qt::NoPen) {
            fillClipped(QPainterPathStroker(pen).createStroke(path), pen.brush());
        }
    }

    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList(points, points + count));
        if (mode == PolylineMode) {
            painter()->strokePath(path, painter()->pen());
        } else {
            path.closeSubpath();
            drawPath(path);
        }
    }

    void drawImage(const QRectF& rect, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags flags) override {
        takeState();
        out_.drawImage(rect, image, part, flags);
    }

    void drawPixmap(const QRectF& rect, const QPixmap& pixmap, const QRectF& part) override {
        drawImage(rect, pixmap.toImage(), part, Qt::AutoColor);
    }

    void drawTextItem(const QPointF& place, const QTextItem& item) override {
        if (!painter()->hasClipping() || painter()->clipBoundingRect().contains(place)) {
            takeState();
            out_.setFont(item.font());
            out_.drawText(place, item.text());
        }
    }

private:
    void takeState() {
        out_.setPen(painter()->pen());
        out_.setBrush(painter()->brush());
        out_.setOpacity(painter()->opacity());
        if (out_.transform() != painter()->combinedTransform()) {
            out_.setTransform(painter()->combinedTransform());
        }
    }

    void fillClipped(const QPainterPath& shape, const QBrush& brush) {
        // Cutting turns curves into lines a fraction of a unit long, so it is done at a larger scale.
        const QTransform larger = QTransform::fromScale(8, 8);
        QPainterPath clip;
        clip.addRect(larger.mapRect(painter()->clipBoundingRect()));
        if (brush.style() != Qt::NoBrush) {
            if (const QPainterPath inside = larger.map(shape).intersected(clip); !inside.isEmpty()) {
                out_.fillPath(larger.inverted().map(inside), brush);
            }
        }
    }

    QPaintDevice& target_;
    QPainter out_;
};

}  // namespace

ClippingDevice::ClippingDevice(QPaintDevice& target)
    : target_(target), engine_(std::make_unique<ClippingEngine>(target)) {}

ClippingDevice::~ClippingDevice() = default;

QPaintEngine* ClippingDevice::paintEngine() const { return engine_.get(); }

int ClippingDevice::metric(PaintDeviceMetric which) const { return qt_paint_device_metric(&target_, which); }

}  // namespace refrain::ui
