#include "ui/panels/dialogs.h"

#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>
#include <QTimeEdit>

#include "ui/model/core/strings.h"
#include "ui/panels/form_dialog.h"

namespace refrain::ui {
namespace {

QTime clockOf(Seconds time) { return QTime::fromMSecsSinceStartOfDay(qRound(time.count() * 1000)); }
Seconds timeOf(const QTimeEdit& edit) {
    return std::chrono::milliseconds(edit.time().msecsSinceStartOfDay());
}

QTimeEdit* timeField(Seconds time, Seconds latest) {
    auto* edit = new QTimeEdit;
    edit->setDisplayFormat("H:mm:ss.zzz");
    edit->setMaximumTime(clockOf(latest));
    edit->setTime(clockOf(std::min(time, latest)));
    edit->setCurrentSection(QTimeEdit::SecondSection);
    return edit;
}

}  // namespace

std::optional<Excerpt> askExcerpt(QWidget* parent, const Excerpt& current, Seconds duration, int channels) {
    FormDialog dialog(parent, FormDialog::tr("Range and Channel"));
    const TimeSpan before = current.range.value_or(TimeSpan{Seconds(0), duration});
    const QTimeEdit& start = dialog.add(FormDialog::tr("From"), timeField(before.start, duration));
    const QTimeEdit& end = dialog.add(FormDialog::tr("To"), timeField(before.end, duration));
    QComboBox& channel = dialog.add(FormDialog::tr("Channel"), new QComboBox);
    channel.addItem(FormDialog::tr("All, mixed"));
    for (int number = 1; number <= channels; ++number) {
        channel.addItem(QString::number(number));
    }
    channel.setCurrentIndex(current.channel.value_or(0));
    channel.setEnabled(channels > 1);
    if (!dialog.ask()) {
        return {};
    }
    Excerpt excerpt;
    if (timeOf(start) > Seconds(0) || end.time() < end.maximumTime()) {
        excerpt.range = {std::min(timeOf(start), timeOf(end)), std::max(timeOf(start), timeOf(end))};
    }
    if (channel.currentIndex() > 0) {
        excerpt.channel = channel.currentIndex();
    }
    return excerpt;
}

std::optional<AnnotationOptions> askAnnotationOptions(QWidget* parent, const QString& message,
                                                      AnnotationOptions options) {
    FormDialog dialog(parent, FormDialog::tr("How to Read the Annotation"));
    dialog.setMinimumWidth(460);
    dialog.explain(message);
    const auto choice = [&dialog](const QString& label, const QStringList& usual, const std::string& value) {
        QComboBox& box = dialog.add(label, new QComboBox);
        box.setEditable(true);
        box.addItems(usual);
        box.setEditText(toQString(value));
        box.lineEdit()->setPlaceholderText(FormDialog::tr("Automatic"));
        return &box;
    };
    const QComboBox* columns =
        choice(FormDialog::tr("Columns"), {"start,end,label", "start,duration,label", "start,label"},
               options.columns);
    const QComboBox* encoding =
        choice(FormDialog::tr("Encoding"), {"UTF-8", "UTF-16", "WINDOWS-1252", "WINDOWS-1251", "SHIFT_JIS"},
               options.text.encoding);
    QComboBox& decimal = dialog.add(FormDialog::tr("Decimal mark"), new QComboBox);
    decimal.addItems({FormDialog::tr("Automatic"), FormDialog::tr("Point"), FormDialog::tr("Comma")});
    decimal.setCurrentIndex(static_cast<int>(options.text.decimal));
    QComboBox& unit = dialog.add(FormDialog::tr("Times are in"), new QComboBox);
    unit.addItem(FormDialog::tr("Automatic"));
    unit.addItem(FormDialog::tr("Seconds"), 1.0);
    unit.addItem(FormDialog::tr("Hundredths of a second"), 0.01);
    unit.addItem(FormDialog::tr("Milliseconds"), 0.001);
    unit.addItem(FormDialog::tr("Samples at 44.1 kHz"), 1.0 / 44'100);
    unit.addItem(FormDialog::tr("Samples at 48 kHz"), 1.0 / 48'000);
    unit.setCurrentIndex(options.timeUnit ? std::max(0, unit.findData(options.timeUnit->count())) : 0);
    if (!dialog.ask()) {
        return {};
    }
    options.text.decimal = static_cast<DecimalMark>(decimal.currentIndex());
    options.columns = columns->currentText().trimmed().toStdString();
    options.text.encoding = encoding->currentText().trimmed().toStdString();
    options.timeUnit =
        unit.currentIndex() > 0 ? std::optional(Seconds(unit.currentData().toDouble())) : std::nullopt;
    return options;
}

std::optional<QString> askText(QWidget* parent, const QString& title, const QString& label,
                               const QString& text) {
    FormDialog dialog(parent, title);
    QLineEdit& field = dialog.add(label, new QLineEdit(text));
    field.selectAll();
    return dialog.ask() ? std::optional(field.text().trimmed()) : std::nullopt;
}

std::optional<double> askNumber(QWidget* parent, const QString& title, const NumberField& question) {
    FormDialog dialog(parent, title);
    QDoubleSpinBox& field = dialog.add(question.label, new QDoubleSpinBox);
    field.setDecimals(3);
    field.setRange(question.least, question.most);
    field.setValue(question.value);
    field.setSuffix(' ' + question.unit);
    field.selectAll();
    return dialog.ask() ? std::optional(field.value()) : std::nullopt;
}

}  // namespace refrain::ui
