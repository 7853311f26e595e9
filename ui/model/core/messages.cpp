#include "ui/model/core/messages.h"

#include "engine/analysis/analysis.h"

namespace refrain::ui {
namespace {

struct Messages {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::Messages)
};

}  // namespace

QString optionLabel(std::string_view option) {
    if (const auto found = std::ranges::find(allParameters(), option, &Parameter::name);
        found != allParameters().end()) {
        return engineText((*found)->label);
    }
    // Other options, such as a batch's grid and shard, belong to work that the window does not ask for.
    const std::map<std::string_view, QString> labels = {
        {"columns", Messages::tr("Columns")},         {"time-unit", Messages::tr("Time unit")},
        {"encoding", Messages::tr("Encoding")},       {"decimal", Messages::tr("Decimal mark")},
        {"range", Messages::tr("Range and Channel")}, {"length", Messages::tr("Length")},
        {"force", Messages::tr("Replace Files")},     {"rate", Messages::tr("Frame rate")}};
    return labels.contains(option) ? labels.at(option) : toQString(option);
}

QString messageText(const QString& message) {
    return toQString(worded(message.toStdString(), [](std::string_view option, std::string_view value) {
        if (option == "ssm") {
            return Messages::tr("the extension .npy").toStdString();  // By which the window knows a matrix.
        }
        return (value.empty() ? Messages::tr("\"%1\"").arg(optionLabel(option))
                              : Messages::tr("\"%1: %2\"").arg(optionLabel(option), engineText(value)))
            .toStdString();
    }));
}

bool mentionsAny(const QString& message, const QStringList& options) {
    return std::ranges::any_of(options, [&](const QString& option) {
        return mentions(message.toStdString(), option.toStdString());
    });
}

}  // namespace refrain::ui
