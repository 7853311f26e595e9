#pragma once

#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QMessageBox>

#include "tests/ui/driver.h"
#include "ui/model/core/strings.h"

/// What a user does in the window's dialogs.
namespace refrain::test {

using Answer = std::function<void(QDialog&)>;

/// Has the next dialogs answered, one after another.
inline void answerInTurn(Driver& user, std::vector<Answer> answers) {
    user.answerNextDialog([&user, answers = std::move(answers)](QDialog& dialog) {
        answers.front()(dialog);
        if (answers.size() > 1) {
            answerInTurn(user, {answers.begin() + 1, answers.end()});
        }
    });
}

/// The field of a dialog that has this label.
template <class Field>
[[nodiscard]] Field& fieldOf(const QDialog& dialog, const QString& label) {
    for (Field* field : dialog.findChildren<Field*>()) {
        if (field->accessibleName() == label) {
            return *field;
        }
    }
    qFatal("There is no field %s.", qPrintable(label));
}

/// For a file dialog, or a question for a name.
[[nodiscard]] inline Answer typeText(const std::filesystem::path& text) {
    return [text](QDialog& dialog) {
        dialog.findChild<QLineEdit*>()->setText(ui::pathText(text));
        dialog.accept();
    };
}

[[nodiscard]] inline Answer clickButton(const QString& label) {
    return [label](QDialog& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->text().remove('&') == label) {
                return button->click();
            }
        }
        qFatal("There is no button %s.", qPrintable(label));
    };
}

[[nodiscard]] inline Answer clickButton(QMessageBox::StandardButton button) {
    return [button](QDialog& dialog) { dynamic_cast<QMessageBox&>(dialog).button(button)->click(); };
}

/// Picks the entries that begin with these words, in whichever boxes have them, and accepts.
[[nodiscard]] inline Answer chooseEntries(const QStringList& beginnings) {
    return [beginnings](QDialog& dialog) {
        for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
            for (const QString& beginning : beginnings) {
                if (const int index = box->findText(beginning, Qt::MatchStartsWith); index >= 0) {
                    box->setCurrentIndex(index);
                }
            }
        }
        dialog.accept();
    };
}

}  // namespace refrain::test
