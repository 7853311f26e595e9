#pragma once

#include <QKeyEvent>
#include <QSpinBox>

namespace refrain::ui {

/// Shows a number without trailing zeros, and leaves Space to the window.
class NumberBox : public QDoubleSpinBox {
public:
    [[nodiscard]] QString textFromValue(double value) const override {
        QLocale plain = locale();
        plain.setNumberOptions(QLocale::OmitGroupSeparator);
        return plain.toString(value, 'f', QLocale::FloatingPointShortest);
    }

    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress) {
            const auto* key = static_cast<QKeyEvent*>(event);
            if (key->key() == Qt::Key_Space) {
                event->ignore();
                return false;
            }
            // Digits could not be typed into the words that stand for the least value.
            if (!key->text().isEmpty() && text() == specialValueText()) {
                selectAll();
            }
        }
        return QDoubleSpinBox::event(event);
    }
};

}  // namespace refrain::ui
