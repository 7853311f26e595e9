#pragma once

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "ui/model/core/messages.h"
#include "ui/panels/number_box.h"
#include "ui/panels/widgets.h"

namespace refrain::ui {

struct NumberField {
    QString label;
    QString unit;
    double value = 0;
    double least = 0;
    double most = 0;
    int decimals = 3;
};

/// Labelled fields above OK and Cancel.
class FormDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::FormDialog)

public:
    FormDialog(QWidget* parent, const QString& title)
        : QDialog(parent), columns_(new QHBoxLayout(this)), form_(new QFormLayout) {
        setWindowTitle(title);
        setMinimumWidth(320);
        columns_->setContentsMargins(16, 16, 16, 12);
        columns_->setSpacing(16);
        columns_->addLayout(form_);
        form_->setSpacing(10);
    }

    void explain(const QString& text) {
        QLabel* label = plainLabel(text);
        label->setWordWrap(true);
        form_->addRow(label);
    }

    template <class Field>
    Field& add(const QString& label, Field* field) {
        field->setAccessibleName(label);
        form_->addRow(label, field);
        return *field;
    }

    QComboBox& addChoice(const QString& label, const QStringList& entries = {}, int current = 0) {
        QComboBox& box = add(label, new QComboBox);
        box.addItems(entries);
        box.setCurrentIndex(current);
        return box;
    }

    QDoubleSpinBox& addNumber(const NumberField& number) {
        QDoubleSpinBox& box = add(number.label, new NumberBox);
        box.setDecimals(number.decimals);
        box.setRange(number.least, number.most);
        box.setValue(number.value);
        box.setSuffix(' ' + number.unit);
        return box;
    }

    /// To the left of all fields.
    void addBeside(QWidget* widget) { columns_->insertWidget(0, widget); }

    /// `accept` names the button that would be OK. `other` is a further one beside it.
    [[nodiscard]] bool ask(const QString& accept = {}, QPushButton* other = nullptr) {
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        if (!accept.isEmpty()) {
            buttons->button(QDialogButtonBox::Ok)->setText(accept);
        }
        if (other != nullptr) {
            buttons->addButton(other, QDialogButtonBox::ActionRole);
        }
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        form_->addRow(buttons);
        return exec() == Accepted;
    }

private:
    QHBoxLayout* columns_;
    QFormLayout* form_;
};

}  // namespace refrain::ui
