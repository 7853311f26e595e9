#include "ui/model/core/strings.h"
#include "ui/views/matrix_drawings.h"

namespace refrain::ui {
namespace {

std::optional<float> valueOn(const TimeCurve& curve, Seconds time) {
    if (!curve.x.contains(time) || curve.values.empty()) {
        return {};
    }
    const auto index = static_cast<std::size_t>((time - curve.x.start) / curve.x.length() *
                                                static_cast<double>(curve.values.size()));
    return curve.values[std::min(index, curve.values.size() - 1)];
}

QString nameOf(const TimeCurve& curve) {
    return engineText(curve.title) + (curve.about ? ' ' + spanText(*curve.about) : QString());
}

}  // namespace

CurveStrip::CurveStrip(const Heatmap& heatmap, Seconds time) {
    const auto distanceOf = [time](const TimeCurve* curve) {
        return std::chrono::abs(curve->about.value().start - time);
    };
    for (const auto& patch : heatmap.patches) {
        for (const TimeCurve& curve : patch->curves) {
            if (!curve.about || !followsTime()) {
                curves_.push_back(&curve);
            } else if (distanceOf(&curve) < distanceOf(curves_.front())) {
                curves_.front() = &curve;
            }
        }
    }
}

void CurveStrip::draw(const Canvas& canvas, const QRectF& rect) const {
    float high = 0.01F;
    QStringList names;
    for (const TimeCurve* curve : curves_) {
        std::ranges::for_each(curve->values, [&high](float value) { high = std::max(high, value); });
        names << nameOf(*curve);
    }
    names.removeDuplicates();
    const auto colourOf = [&](const QString& name) {
        return names.indexOf(name) == 0 ? canvas.theme.text : canvas.theme.partner;
    };

    QPainter& painter = canvas.painter;
    const QFontMetricsF metrics(painter.font());
    const QRectF field = rect.adjusted(0, metrics.height() + 1, 0, 0);
    // The names of two curves may be wider than the matrix.
    double left = std::min(rect.left(), rect.center().x() - metrics.horizontalAdvance(names.join("   ")) / 2);
    for (const QString& name : names) {
        painter.setPen(names.size() > 1 ? colourOf(name) : canvas.theme.dimText);
        painter.drawText(QPointF(left, rect.top() + metrics.ascent()), name);
        left += metrics.horizontalAdvance(name + "   ");
    }
    painter.setPen(canvas.theme.dimText);
    const QRectF scale(field.left() - 4, field.top(), 0, field.height());
    painter.drawText(scale, Qt::AlignRight | Qt::AlignTop | Qt::TextDontClip,
                     QString("%L1").arg(high, 0, 'g', 2));
    painter.drawText(scale, Qt::AlignRight | Qt::AlignBottom | Qt::TextDontClip, QString("%L1").arg(0));
    painter.fillRect(field, translucent(canvas.theme.text, 0.05));

    const PainterScope scope(painter, field.adjusted(0, -4, 0, 4));
    painter.setBrush(Qt::NoBrush);
    for (const TimeCurve* curve : curves_) {
        const auto pointOf = [&](Seconds time, float value) {
            return QPointF(canvas.area.xOf(time), field.bottom() - field.height() * value / high);
        };
        const Seconds step = curve->x.length() / static_cast<double>(curve->values.size());
        QPolygonF line;
        for (Seconds time = curve->x.start + step / 2; const float value : curve->values) {
            if (time > canvas.area.x.start - step && time < canvas.area.x.end + step) {
                line << pointOf(time, value);
            }
            time += step;
        }
        painter.setPen(QPen(colourOf(nameOf(*curve)), 1));
        painter.drawPolyline(line);
        painter.setPen(QPen(canvas.theme.preview, 1.4));
        for (const Seconds mark : curve->marks) {
            painter.drawEllipse(pointOf(mark, valueOn(*curve, mark).value_or(0)), 3, 3);
        }
    }
}

QStringList CurveStrip::valuesAt(Seconds time) const {
    QStringList values;
    for (const TimeCurve* curve : curves_) {
        if (const auto value = valueOn(*curve, time)) {
            values << engineText(curve->title) + QString(" %L1").arg(*value, 0, 'f', 3);
        }
    }
    return values;
}

}  // namespace refrain::ui
