#include "ui/views/appearance.h"

#include <QApplication>
#include <QFontDatabase>
#include <QFontInfo>
#include <QPainter>
#include <QProxyStyle>
#include <QResource>
#include <QStyleOption>

#include "ui/views/canvas.h"

/// A static library's resources must be asked for, and from outside any namespace.
static void loadResources() { Q_INIT_RESOURCE(resources); }

namespace refrain::ui {
namespace {

QString styleSheetOf(const Theme& theme) {
    const std::initializer_list<std::pair<const char*, QColor>> colours = {
        {"@window", theme.window},
        {"@ground", theme.ground},
        {"@raised", theme.raised},
        {"@line", theme.line},
        {"@text", theme.text},
        {"@dim", theme.dimText},
        {"@faint", mixed(theme.window, theme.text, 0.4)},
        {"@accent", theme.selection},
        {"@offer", theme.preview},
        {"@hover", mixed(theme.window, theme.text, 0.08)},
        {"@chosen", mixed(theme.ground, theme.selection, 0.18)},
        {"@focused", mixed(theme.ground, theme.selection, 0.26)}};
    QString sheet = QResource(":/window.qss").uncompressedData();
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

/// Fusion with flat controls. Its own outlines are darker than the window, and vanish in a dark theme.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const Theme& theme = currentTheme();
        if (element == PE_PanelButtonCommand) {
            const double lift = option->state.testFlag(State_Sunken)      ? 0.16
                                : option->state.testFlag(State_MouseOver) ? 0.07
                                                                          : 0;
            drawBox(*painter, *option, mixed(theme.raised, theme.text, lift));
        } else if (element == PE_FrameLineEdit) {
            drawBox(*painter, *option, Qt::transparent);
        } else if (element == PE_IndicatorCheckBox) {
            drawBox(*painter, *option, theme.raised);
            if (option->state.testFlag(State_On)) {
                iconOf(Glyph::Tick).paint(painter, option->rect, Qt::AlignCenter, QIcon::Normal, QIcon::On);
            }
        } else {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        if (control != CC_SpinBox) {
            QProxyStyle::drawComplexControl(control, option, painter, widget);
            return;
        }
        drawBox(*painter, *option, currentTheme().ground);
        iconOf(Glyph::Up).paint(painter,
                                subControlRect(control, option, SC_SpinBoxUp, widget).translated(-1, 1));
        iconOf(Glyph::Down)
            .paint(painter, subControlRect(control, option, SC_SpinBoxDown, widget).translated(-1, -1));
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, result);
    }

private:
    static void drawBox(QPainter& painter, const QStyleOption& option, const QColor& fill) {
        const Theme& theme = currentTheme();
        const PainterScope scope(painter);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(option.state.testFlag(State_HasFocus) ? theme.selection : theme.line);
        painter.setBrush(fill);
        painter.drawRoundedRect(QRectF(option.rect).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }
};

}  // namespace

const Theme& currentTheme() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128 ? Theme::dark() : Theme::light();
}

void applyTheme(const Theme& theme) {
    if (qApp->styleSheet().isEmpty()) {
        loadResources();
        QApplication::setStyle(new FlatStyle);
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

}  // namespace refrain::ui
