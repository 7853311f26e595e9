#include "ui/model/core/translations.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QStandardPaths>
#include <QTranslator>

namespace refrain::ui {

void installTranslations() {
    const auto install = [](const QString& name, const QString& folder) {
        auto* translator = new QTranslator(QCoreApplication::instance());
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
