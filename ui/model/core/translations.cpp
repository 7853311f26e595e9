#include "ui/model/core/translations.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QStandardPaths>
#include <QTranslator>

namespace refrain::ui {

namespace {

/// A translation files each text under the name of a class. Those made for version 0.1 have other names.
class Translator : public QTranslator {
public:
    using QTranslator::QTranslator;

    QString translate(const char* context, const char* text, const char* comment, int count) const override {
        QString found = QTranslator::translate(context, text, comment, count);
        if (!found.isEmpty() || !QByteArrayView(context).startsWith("refrain::ui::")) {
            return found;
        }
        for (const char* name : {"MainWindow", "Activity", "CallParser", "Comparison", "Editor", "FileWatch",
                                 "Pictures", "ProjectKeeper", "Scoring", "Sharpener"}) {
            found = QTranslator::translate(QByteArray("refrain::ui::").append(name), text, comment, count);
            if (!found.isEmpty()) {
                break;
            }
        }
        return found;
    }
};

}  // namespace

void installTranslations() {
    const auto install = [](const QString& name, const QString& folder) {
        auto* translator = new Translator(QCoreApplication::instance());
        return translator->load(QLocale(), name, "_", folder) &&
               QCoreApplication::installTranslator(translator);
    };
    for (const QString& folder : QStandardPaths::locateAll(
             QStandardPaths::GenericDataLocation, "refrain/translations", QStandardPaths::LocateDirectory)) {
        if (install("refrain", folder)) {
            install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
            return;
        }
    }
}

}  // namespace refrain::ui
