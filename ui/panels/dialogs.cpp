#include "ui/panels/dialogs.h"

#include <QLineEdit>
#include <QRegularExpressionValidator>
#include <QTimeEdit>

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
    FormDialog dialog(parent, optionLabel("range"));
    const TimeSpan before = current.range.value_or(TimeSpan{Seconds(0), duration});
    const QTimeEdit& start = dialog.add(FormDialog::tr("From"), timeField(before.start, duration));
    const QTimeEdit& end = dialog.add(FormDialog::tr("To"), timeField(before.end, duration));
    QComboBox& channel = dialog.addChoice(FormDialog::tr("Channel"), {FormDialog::tr("All, mixed")});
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
    dialog.explain(messageText(message));
    const auto editable = [&dialog](std::string_view option, const QStringList& usual, const QString& value) {
        QComboBox& box = dialog.addChoice(optionLabel(option), usual);
        box.setEditable(true);
        box.setInsertPolicy(QComboBox::NoInsert);
        box.setEditText(value);
        box.lineEdit()->setPlaceholderText(FormDialog::tr("Automatic"));
        return &box;
    };
    const QComboBox* columns = editable("columns", {"start,end,label", "start,duration,label", "start,label"},
                                        toQString(options.columns));
    const QComboBox* encoding =
        editable("encoding", {"UTF-8", "UTF-16", "WINDOWS-1252", "WINDOWS-1251", "SHIFT_JIS"},
                 toQString(options.text.encoding));
    const QComboBox& decimal =
        dialog.addChoice(optionLabel("decimal"),
                         {FormDialog::tr("Automatic"), FormDialog::tr("Point"), FormDialog::tr("Comma")},
                         static_cast<int>(options.text.decimal));
    constexpr std::array kUnits = {1.0, 0.01, 0.001, 1.0 / 44'100, 1.0 / 48'000};
    QStringList names = {FormDialog::tr("Seconds"), FormDialog::tr("Hundredths of a second"),
                         FormDialog::tr("Milliseconds"), FormDialog::tr("Samples at 44.1 kHz"),
                         FormDialog::tr("Samples at 48 kHz")};
    const double before = options.timeUnit.value_or(Seconds(0)).count();
    QComboBox* unit = editable(
        "time-unit", names,
        names.value(std::ranges::find(kUnits, before) - kUnits.begin(),
                    before > 0 ? QString::number(before, 'g', QLocale::FloatingPointShortest) : QString()));
    // Any other unit is typed as its seconds, and nothing else can be typed.
    std::ranges::transform(names, names.begin(), qOverload<const QString&>(&QRegularExpression::escape));
    unit->setValidator(new QRegularExpressionValidator(
        QRegularExpression(names.join('|') + R"(|\d*[.,]?\d*(e-\d+)?)"), unit));
    if (!dialog.ask()) {
        return {};
    }
    options.text.decimal = static_cast<DecimalMark>(decimal.currentIndex());
    options.columns = columns->currentText().trimmed().toStdString();
    options.text.encoding = encoding->currentText().trimmed().toStdString();
    const int listed = unit->findText(unit->currentText());
    const double seconds = listed >= 0 ? kUnits.at(listed) : unit->currentText().replace(',', '.').toDouble();
    options.timeUnit = std::isnormal(seconds) && seconds > 0 ? std::optional(Seconds(seconds)) : std::nullopt;
    return options;
}

std::optional<QString> askText(QWidget* parent, const QString& title, const QString& label,
                               const QString& text) {
    FormDialog dialog(parent, title);
    QLineEdit& field = dialog.add(label, new QLineEdit(text));
    field.selectAll();
    return dialog.ask() ? std::optional(field.text().trimmed()) : std::nullopt;
}

std::optional<double> askNumber(QWidget* parent, const QString& title, const NumberField& number) {
    FormDialog dialog(parent, title);
    QDoubleSpinBox& field = dialog.addNumber(number);
    field.selectAll();
    return dialog.ask() ? std::optional(field.value()) : std::nullopt;
}

}  // namespace refrain::ui
