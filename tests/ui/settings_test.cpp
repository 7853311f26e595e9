#include <QDockWidget>
#include <QSettings>

#include "tests/ui/window_fixture.h"
#include "ui/model/storage/recent_files.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;

/// What the first release stored.
class SettingsTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] QDockWidget* dock(const QString& name) { return &user->find<QDockWidget>(name + "-dock"); }
    [[nodiscard]] bool shareTabs(const QString& first, const QString& second) {
        return user->window.tabifiedDockWidgets(dock(first)).contains(dock(second));
    }

    /// The panels of that release as it arranged them, and then as `change` does.
    static void storeFirstLayout(
        const std::function<void(QMainWindow&, const QMap<QString, QDockWidget*>&)>& change) {
        QMainWindow window;
        window.setCentralWidget(new QWidget);
        QMap<QString, QDockWidget*> docks;
        for (const QString name :
             {"thumbnails", "repetitions", "scores", "parameters", "comparison", "bookmarks"}) {
            docks[name] = new QDockWidget(&window);
            docks[name]->setObjectName(name + "-dock");
            window.addDockWidget(Qt::RightDockWidgetArea, docks[name]);
        }
        window.tabifyDockWidget(docks["scores"], docks["parameters"]);
        window.tabifyDockWidget(docks["scores"], docks["comparison"]);
        window.tabifyDockWidget(docks["thumbnails"], docks["bookmarks"]);
        change(window, docks);
        window.show();
        QSettings().setValue("window/layout", window.saveState());
    }

private slots:
    void firstSettingsOpenWholeWithParametersBesideScores() {
        storeFirstLayout([](QMainWindow& window, const auto& docks) {
            window.addDockWidget(Qt::LeftDockWidgetArea, docks["bookmarks"]);
        });
        QSettings().setValue("window/theme", "light");
        QSettings().setValue("recent", QStringList{"/music/song.mp3"});
        applyChosenTheme();
        user.emplace();
        QVERIFY(user->openForm("ABA") && !currentTheme().isDark);
        QCOMPARE(recentFiles().back(), "/music/song.mp3");
        QCOMPARE(user->window.dockWidgetArea(dock("bookmarks")), Qt::LeftDockWidgetArea);
        QVERIFY(shareTabs("repetitions", "parameters") && shareTabs("repetitions", "sections"));
        QVERIFY(shareTabs("scores", "comparison") && shareTabs("scores", "why") &&
                !user->find<QWidget>("repetitions").visibleRegion().isEmpty());

        // It is migrated once: what the user does afterwards stays.
        user->window.tabifyDockWidget(dock("scores"), dock("parameters"));
        user->window.close();
        user.emplace();
        QVERIFY(user->openForm("ABA") && shareTabs("scores", "parameters"));
    }

    void parametersStayWhereTheUserPutThem() {
        storeFirstLayout([](QMainWindow& window, const auto& docks) {
            window.addDockWidget(Qt::LeftDockWidgetArea, docks["parameters"]);
            docks["repetitions"]->hide();
        });
        user.emplace();
        QVERIFY(user->openForm("ABA"));
        QCOMPARE(user->window.dockWidgetArea(dock("parameters")), Qt::LeftDockWidgetArea);
        QVERIFY(!dock("repetitions")->isVisible() && !dock("sections")->isVisible());
        press({"Alt+8"});
        QVERIFY(!user->find<QWidget>("sections").visibleRegion().isEmpty());
    }

    void everyReleasedKeyHasItsCommand() {
        const QStringList released =
            QString(
                "analyse-selection:Ctrl+R analyse-all:Ctrl+Shift+R excerpt:Ctrl+Alt+R "
                "reference-stanza:Ctrl+Shift+K own-passage:Ctrl+K reset-parameters:Ctrl+Backspace "
                "compare:Ctrl+M "
                "analyse-again:F5 cancel:Esc add-annotation:Ctrl+I export-lane:Ctrl+E "
                "export-lanes:Ctrl+Shift+E "
                "redo:Ctrl+Shift+Z add-boundary:B add-section:S move-boundary:Shift+B merge-sections:M "
                "rename-section:F2 new-lane:Ctrl+N lane-from-family:Ctrl+Shift+N copy-lane:Ctrl+D "
                "rename-lane:Shift+F2 shift-lane:Ctrl+H remove-lane:Ctrl+Del use-as-reference:Ctrl+T "
                "bookmark:Ctrl+B next-bookmark:G remove-bookmark:Ctrl+Shift+B open-folder:Ctrl+Shift+O "
                "collection:Ctrl+L update-collection:Ctrl+F5 export-table:Ctrl+Shift+T "
                "export-previews:Ctrl+Shift+P export-figure:Ctrl+Shift+F copy-figure:Ctrl+Shift+C "
                "export-clips:Ctrl+Shift+X export-values:Ctrl+Shift+M slower:< faster:> both-ears:E "
                "save:Ctrl+S "
                "save-as:Ctrl+Shift+S open-demo:Ctrl+Shift+D close:Ctrl+W quit:Ctrl+Q play:Space "
                "play-on:Shift+Space loop:L next-repetition:N previous-repetition:P jump:J next-chorus:C "
                "back:, "
                "forward:. rewind:Home mute:Ctrl+Shift+Down louder:Ctrl+Up softer:Ctrl+Down earlier:Left "
                "later:Right longer:Up shorter:Down much-earlier:Shift+Left much-later:Shift+Right "
                "much-longer:Shift+Up much-shorter:Shift+Down next-thumbnail:T previous-thumbnail:Shift+T "
                "next-section:] previous-section:[ next-lane:PgDown previous-lane:PgUp start-at-playhead:I "
                "end-at-playhead:O second-segment:Shift+S zoom-in:+ zoom-out:- zoom-selection:Z zoom-all:0 "
                "zoom-lengths:Shift+Z scroll-back:Alt+Left scroll-on:Alt+Right next-matrix:V snap:K "
                "colour-by-part:Shift+C mark-sections:Shift+M shade-disagreement:D show-chroma:H "
                "follow-playhead:F scape-guide:F1 light-theme:Ctrl+Shift+L")
                .split(' ');
        for (const QString& pair : released) {
            const QString name = pair.section(':', 0, 0);
            QVERIFY2(user->window.commands().action(name)->shortcuts().contains(
                         QKeySequence(pair.section(':', 1))),
                     qPrintable(pair));
        }
    }
};

QTEST_MAIN(SettingsTest)
#include "settings_test.moc"
