#include <QIconEngine>
#include <QPainter>

#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

/// On a grid of 24 × 24.
struct Drawing {
    std::vector<QPolygonF> lines;
    std::vector<QPolygonF> shapes;
};

Drawing drawingOf(Glyph glyph) {
    const auto through = [](std::initializer_list<QPointF> points) {
        return QPolygonF(QList<QPointF>(points));
    };
    switch (glyph) {
        case Glyph::Open:
            return {{through({{3, 19}, {3, 5}, {9, 5}, {11, 8}, {19, 8}, {19, 11}}),
                     through({{3, 19}, {6.5, 11}, {22, 11}, {18.5, 19}, {3, 19}})}};
        case Glyph::Export:
            return {{through({{4, 14}, {4, 20}, {20, 20}, {20, 14}}), through({{12, 15}, {12, 4}}),
                     through({{8, 8}, {12, 4}, {16, 8}})}};
        case Glyph::Play:
            return {{}, {through({{7, 5}, {19, 12}, {7, 19}})}};
        case Glyph::Pause:
            return {{},
                    {through({{7, 6}, {9, 6}, {9, 18}, {7, 18}}),
                     through({{15, 6}, {17, 6}, {17, 18}, {15, 18}})}};
        case Glyph::Lock:
            return {{through({{8, 11}, {8, 7}, {10, 4}, {14, 4}, {16, 7}, {16, 11}})},
                    {through({{6, 12}, {18, 12}, {18, 20}, {6, 20}})}};
        case Glyph::Tall:
            return {{through({{4, 10}, {4, 14}}), through({{8, 7}, {8, 17}}), through({{12, 3}, {12, 21}}),
                     through({{16, 6}, {16, 18}}), through({{20, 10}, {20, 14}})}};
        case Glyph::Spectrum:
            return {{through({{4, 6}, {9, 6}}), through({{15, 5}, {20, 5}}), through({{4, 12}, {12, 12}}),
                     through({{16, 11}, {20, 11}}), through({{4, 18}, {20, 18}})}};
        case Glyph::Apart:
            return {{through({{3, 12}, {21, 12}}), through({{7, 8}, {3, 12}, {7, 16}}),
                     through({{17, 8}, {21, 12}, {17, 16}})}};
        case Glyph::Click:
            return {{through({{5, 20}, {10, 4}, {14, 4}, {19, 20}, {5, 20}}), through({{12, 16}, {20, 6}})}};
        case Glyph::Curve:
            return {
                {through({{3, 19}, {6, 18}, {8.5, 5}, {11, 18}, {14, 19}, {16.5, 10}, {19, 19}, {21, 19}})}};
        case Glyph::Loop:
            return {{through({{4, 12}, {4, 9}, {6, 7}, {20, 7}}), through({{17, 4}, {20, 7}, {17, 10}}),
                     through({{20, 12}, {20, 15}, {18, 17}, {4, 17}}), through({{7, 14}, {4, 17}, {7, 20}})}};
        case Glyph::Previous:
            return {{through({{6, 6}, {6, 18}})}, {through({{18, 7}, {10, 12}, {18, 17}})}};
        case Glyph::Next:
            return {{through({{18, 6}, {18, 18}})}, {through({{6, 7}, {14, 12}, {6, 17}})}};
        case Glyph::Parts:
            return {{through({{2.5, 20}, {12, 4}, {21.5, 20}, {2.5, 20}})},
                    {through({{4, 19}, {7.5, 13}, {11, 19}})}};
        case Glyph::Peak:
            return {{through({{3, 20}, {7, 15}, {9, 17}, {14, 10}, {21, 20}})},
                    {through({{12.5, 3}, {15.5, 3}, {14, 5.5}})}};
        case Glyph::Volume:
            return {{through({{16, 10}, {16, 14}}), through({{20, 7}, {20, 17}})},
                    {through({{4, 10}, {7, 10}, {11, 6}, {11, 18}, {7, 14}, {4, 14}})}};
        case Glyph::Tick:
            return {{}, {through({{6, 12.5}, {10.5, 17}, {18, 7.5}, {10.5, 16}})}};
        case Glyph::Up:
            return {{through({{5, 16}, {12, 9}, {19, 16}})}};
        case Glyph::Down:
            return {{through({{5, 8}, {12, 15}, {19, 8}})}};
        case Glyph::Close:
            return {{through({{7, 7}, {17, 17}}), through({{17, 7}, {7, 17}})}};
    }
    return {};
}

class GlyphEngine : public QIconEngine {
public:
    explicit GlyphEngine(Glyph glyph) : glyph_(glyph) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        const Theme& theme = currentTheme();
        QColor colour = state == QIcon::On ? theme.selection : theme.text;
        if (mode == QIcon::Disabled) {
            colour = mixed(theme.window, theme.text, 0.35);
        }
        const double side = std::min(rect.width(), rect.height());
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(QRectF(rect).center() - QPointF(side, side) / 2);
        painter->scale(side / 24, side / 24);
        painter->setPen(QPen(colour, 1.9, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        const Drawing drawing = drawingOf(glyph_);
        for (const QPolygonF& line : drawing.lines) {
            painter->drawPolyline(line);
        }
        painter->setBrush(colour);
        for (const QPolygonF& shape : drawing.shapes) {
            painter->drawPolygon(shape);
        }
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap pixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paint(&painter, pixmap.rect(), mode, state);
        return pixmap;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new GlyphEngine(glyph_); }

private:
    Glyph glyph_;
};

}  // namespace

QIcon iconOf(Glyph glyph) { return QIcon(new GlyphEngine(glyph)); }

}  // namespace refrain::ui
