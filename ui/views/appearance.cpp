#include "ui/views/appearance.h"

#include <QApplication>
#include <QFontDatabase>
#include <QFontInfo>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>

namespace refrain::ui {
namespace {

/// Labels take the property "role" to be dim or a heading.
constexpr auto kStyleSheet = R"(
QMainWindow::separator { background: @window; width: 5px; height: 5px; }
QSplitter::handle { background: @window; }
QMenuBar { background: @window; border: none; }
QMenuBar::item { padding: 4px 9px; background: transparent; border-radius: 4px; }
QMenuBar::item:selected { background: @hover; }
QToolBar { background: @window; border: none; padding: 2px 6px 5px 6px; spacing: 3px; }
QToolBar::separator { background: @line; width: 1px; margin: 5px 6px; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px; background: transparent; }
QToolButton:hover { background: @hover; }
QToolButton:pressed, QToolButton:checked { background: @chosen; }
QToolButton:focus { border-color: @accent; }
QToolButton::menu-indicator { image: none; }
QStatusBar { background: @window; color: @dim; }
QStatusBar::item { border: none; }
QLabel[role="dim"] { color: @dim; }
QLabel[role="heading"] { font-weight: 600; }
QTreeView { border: none; outline: none; }
QTreeView::item { padding: 3px 2px; border: none; }
QTreeView::item:hover { background: @hover; }
QTreeView::item:selected { background: @chosen; color: @text; }
QTreeView::item:focus { background: @focused; }
QHeaderView::section { background: @ground; color: @dim; border: none; border-bottom: 1px solid @line;
                       padding: 2px 5px; }
#pane, #parameters QWidget#page, QDockWidget > QWidget { background: @ground; }
QMainWindow > QTabBar { qproperty-drawBase: 0; }
QMainWindow > QTabBar::tab { background: @window; color: @dim; padding: 5px 10px; border: none; font-weight: 600; }
QMainWindow > QTabBar::tab:selected { background: @ground; color: @text; }
QMainWindow > QTabBar::tab:focus { color: @accent; }
QScrollBar { background: @ground; border: none; }
QScrollBar:vertical { width: 10px; }
QScrollBar:horizontal { height: 10px; }
QScrollBar::handle { background: @line; border-radius: 3px; margin: 2px; }
QScrollBar::handle:vertical { min-height: 24px; }
QScrollBar::handle:horizontal { min-width: 24px; }
QScrollBar::handle:hover { background: @dim; }
QScrollBar::handle:disabled { background: @ground; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QSlider::groove:horizontal { height: 4px; background: @line; border-radius: 2px; }
QSlider::sub-page:horizontal { background: @dim; border-radius: 2px; }
QSlider::handle:horizontal { background: @text; width: 12px; margin: -4px 0; border-radius: 6px; }
QSlider::handle:horizontal:focus { background: @accent; }
QProgressBar { background: @line; border: none; border-radius: 3px; max-height: 6px; }
QProgressBar::chunk { background: @accent; border-radius: 3px; }
QToolTip { background: @raised; color: @text; border: 1px solid @line; padding: 3px; }
)";

QString styleSheetOf(const Theme& theme) {
    const std::initializer_list<std::pair<const char*, QColor>> colours = {
        {"@window", theme.window},
        {"@ground", theme.ground},
        {"@raised", theme.raised},
        {"@line", theme.line},
        {"@text", theme.text},
        {"@dim", theme.dimText},
        {"@accent", theme.selection},
        {"@hover", mixed(theme.window, theme.text, 0.08)},
        {"@chosen", mixed(theme.ground, theme.selection, 0.18)},
        {"@focused", mixed(theme.ground, theme.selection, 0.26)}};
    QString sheet = kStyleSheet;
    for (const auto& [name, colour] : colours) {
        sheet.replace(name, colour.name());
    }
    return sheet;
}

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.raised, theme.window);
    palette.setColor(QPalette::Base, theme.ground);
    palette.setColor(QPalette::AlternateBase, theme.window);
    palette.setColor(QPalette::Mid, theme.line);
    palette.setColor(QPalette::Highlight, mixed(theme.ground, theme.selection, theme.isDark ? 0.45 : 1));
    palette.setColor(QPalette::HighlightedText, Theme::light().ground);
    palette.setColor(QPalette::Link, theme.selection);
    palette.setColor(QPalette::PlaceholderText, theme.dimText);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, mixed(theme.window, theme.text, 0.35));
    }
    return palette;
}

/// A desktop's own font is kept. Where none is set, Qt falls back on one too wide for dense panels.
void chooseFont() {
    QFont font = QApplication::font();
    if (QFontInfo(font).family() == "DejaVu Sans" && QFontDatabase::hasFamily("Inter")) {
        font.setFamily("Inter");
        QApplication::setFont(font);
    }
}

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
        case Glyph::Stop:
            return {{}, {through({{6.5, 6.5}, {17.5, 6.5}, {17.5, 17.5}, {6.5, 17.5}})}};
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

const Theme& currentTheme() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128 ? Theme::dark() : Theme::light();
}

void applyTheme(const Theme& theme) {
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle("Fusion");
        chooseFont();
    }
    QApplication::setPalette(paletteOf(theme));
    qApp->setStyleSheet(styleSheetOf(theme));
}

QFont smallFont() {
    QFont font = QApplication::font();
    font.setPixelSize(std::max(10, QFontInfo(font).pixelSize() * 11 / 12));
    return font;
}

QIcon iconOf(Glyph glyph) { return QIcon(new GlyphEngine(glyph)); }

}  // namespace refrain::ui
