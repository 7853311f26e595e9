#include <QAction>
#include <QLabel>
#include <QLibraryInfo>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTreeWidget>

#include "tests/ui/window_fixture.h"
#include "ui/model/core/translations.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
namespace fs = std::filesystem;

namespace {

/// The made-up language of the test puts this before each string.
constexpr QChar kMark(0x00BB);

/// In German where Qt's own translations are installed, and else in English.
QStringList textsOfQt() {
    QStringList texts;
    const auto add = [&texts](const char* context, std::initializer_list<const char*> sources) {
        for (const char* source : sources) {
            texts << QCoreApplication::translate(context, source);
        }
    };
    add("QPlatformTheme", {"OK", "Cancel", "Close"});
    add("QDockWidget",
        {"Close", "Closes the dock widget", "Float", "Undocks and re-attaches the dock widget"});
    add("QTabBar", {"Scroll Left", "Scroll Right"});
    return texts;
}

QStringList textsOf(const QWidget& root) {
    QStringList texts{root.windowTitle()};
    for (const QAction* action : root.findChildren<QAction*>()) {
        texts << action->text();
    }
    for (const QWidget* widget : root.findChildren<QWidget*>()) {
        texts << widget->accessibleName() << widget->accessibleDescription() << widget->toolTip();
        if (const auto* label = qobject_cast<const QLabel*>(widget)) {
            texts << label->text();
        } else if (const auto* button = qobject_cast<const QAbstractButton*>(widget)) {
            texts << button->text();
        } else if (const auto* box = qobject_cast<const QComboBox*>(widget)) {
            for (int index = 0; index < box->count(); ++index) {
                texts << box->itemText(index) << box->itemData(index, Qt::ToolTipRole).toString();
            }
        } else if (const auto* list = qobject_cast<const QTreeWidget*>(widget)) {
            for (int column = 0; column < list->columnCount(); ++column) {
                texts << list->headerItem()->text(column);
                for (int row = 0; row < list->topLevelItemCount(); ++row) {
                    texts << list->topLevelItem(row)->text(column);
                }
            }
        }
    }
    return texts;
}

}  // namespace

/// From the sources, through Qt's tools and the user's data folder, to the screen.
class TranslationTest : public WindowFixture {
    Q_OBJECT

    /// The words in `root` that are neither translated, nor names that stay as they are, nor Qt's own.
    [[nodiscard]] QString untranslatedIn(const QWidget& root) {
        static const QRegularExpression word("[A-Za-z]{2}");
        QStringList texts = textsOf(root);
        QStringList names = textsOfQt() << "paper"
                                        << "fmp"
                                        << "folk";
        for (const Method& method : methods()) {
            names << toQString(method.name);
        }
        texts.removeIf([&names](const QString& text) {
            return text.contains(kMark) || !text.contains(word) || names.contains(text);
        });
        texts.removeDuplicates();
        return texts.join(" | ");
    }

private slots:
    void initTestCase() {
        const Scratch scratch;
        const fs::path strings = scratch.path("refrain_de.ts");
        const Outcome gathered =
            run(toPath(QCoreApplication::applicationDirPath()) / "window_strings", {strings});
        QCOMPARE(gathered.err, "");
        QCOMPARE(gathered.status, 0);
        QString text = toQString(contentOf(strings));
        text.replace(QRegularExpression("<source>([^<]*)</source>\\s*<translation[^>]*></translation>"),
                     QString("<source>\\1</source><translation>%1\\1</translation>").arg(kMark));
        scratch.write("refrain_de.ts", text.toStdString());

        const fs::path folder =
            toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) /
            "refrain/translations";
        fs::create_directories(folder);
        QCOMPARE(run(toPath(QLibraryInfo::path(QLibraryInfo::BinariesPath)) / "lrelease",
                     {strings, "-qm", folder / "refrain_de.qm"})
                     .status,
                 0);
        QLocale::setDefault(QLocale(QLocale::German));
        installTranslations();
    }

    void programSpeaksOnlyTheUsersLanguage() {
        const auto helpIn = [](const std::string& language) {
            return toQString(
                run("env", {"LC_ALL=C.UTF-8", "LANGUAGE=" + language, builtProgram("refrain"), "--help"})
                    .out);
        };
        VERIFY_CONTAINS(helpIn("de"), kMark + QString("Show the version."));
        QVERIFY(helpIn("fr").contains("Show the version.") && !helpIn("fr").contains(kMark));
    }

    void nothingInTheWindowIsLeftUntranslated() {
        QVERIFY(user->openForm("ABABCAB", true));
        for (const Method& method : methods()) {
            user->trigger("method-" + toQString(method.name));
            QVERIFY(user->settle());
            // The engine's warnings stay in English.
            user->workspace.notices.withdraw("analysis");
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QCOMPARE(untranslatedIn(user->window), "");
        }
    }

    void nothingInTheDialogsIsLeftUntranslated() {
        QVERIFY(user->openForm("ABA", true));
        user->trigger("copy-lane");
        for (const char* command :
             {"export-figure", "export-values", "excerpt", "shift-lane", "bookmark", "about"}) {
            QString left = "no dialog";
            user->answerNextDialog([&](QDialog& dialog) {
                left = untranslatedIn(dialog);
                dialog.reject();
            });
            user->trigger(command);
            QCOMPARE(left, "");
        }
    }

    void aTranslationForTheFirstReleaseStillServes() {
        const auto strings = user->scratch.write(
            "refrain_es.ts",
            "<TS version='2.1' language='es'><context><name>refrain::ui::MainWindow</name>"
            "<message><source>Open the "
            "&amp;Demo</source><translation>Abrir</translation></message></context></TS>");
        const QString compiled = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                                 "/refrain/translations/refrain_es.qm";
        QCOMPARE(run(toPath(QLibraryInfo::path(QLibraryInfo::BinariesPath)) / "lrelease",
                     {strings, "-qm", compiled.toStdString()})
                     .status,
                 0);
        QLocale::setDefault(QLocale(QLocale::Spanish));
        installTranslations();
        QCOMPARE(Commands::tr("Open the &Demo"), "Abrir");
    }
};

QTEST_MAIN(TranslationTest)
#include "translation_test.moc"
