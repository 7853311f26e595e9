#include <QApplication>
#include <QDockWidget>
#include <QLabel>
#include <QPushButton>
#include <QTreeView>

#include "tests/ui/demo_song.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

namespace {

/// Counts what reaches any window of the program: keys but for letters and modifiers, clicks, and dialogs.
class Tally : public QObject {
public:
    Tally() { qApp->installEventFilter(this); }

    int keysAndClicks = 0;
    int dialogs = 0;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        // A key that is a shortcut is not delivered as pressed, but each is released.
        if (watched->isWindowType() && event->type() == QEvent::KeyRelease) {
            const int key = static_cast<QKeyEvent*>(event)->key();
            const bool isName = key >= Qt::Key_A && key <= Qt::Key_Z &&
                                qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr;
            keysAndClicks += isName || (key >= Qt::Key_Shift && key <= Qt::Key_Alt) ? 0 : 1;
        }
        keysAndClicks += watched->isWindowType() && event->type() == QEvent::MouseButtonRelease ? 1 : 0;
        dialogs += event->type() == QEvent::Show && qobject_cast<QDialog*>(watched) != nullptr ? 1 : 0;
        return false;
    }
};

}  // namespace

/// Typing in place, the offers to repetitions, markers and the table of sections, in the real window.
class LabellingTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] QLineEdit& field() { return user->find<QLineEdit>("label-field"); }
    [[nodiscard]] QString offered() { return user->find<QLabel>("offer").text(); }

    void type(const QString& text) {
        user->type(text);
        QVERIFY(user->settle());
    }

    /// With its annotation unlocked, and the section at 0:30 current.
    [[nodiscard]] bool openUnlocked(std::string_view form) {
        const bool opened = user->openForm(form, true);
        user->click(user->timeline(), user->onLane(reference(), 30s));
        press({"Ctrl+U"});
        return opened && lanes().currentLane()->editable();
    }

private slots:
    void aSongIsAnnotatedWithin25KeysAndClicks() {
        const Layer truth = writeSong(user->scratch.path("song.wav"));
        QVERIFY(user->open(user->scratch.path("song.wav")));
        Tally tally;

        press({"F2"});
        for (const char* name : {"opening\t", "story\t", "hook\t"}) {
            type(name);
        }
        press({"Ctrl+Return", "Tab", "Tab"});
        type("middle\t\t");
        type("ending\r");
        press({"M"});  // The form has the silence after the last note as a section of its own.
        // The user's ear puts the start on the upbeat, a second before the bar.
        const Seconds upbeat = 1s;
        user->drag(user->timeline(),
                   user->onLane(lanes().front(), lanes().frontLayer()->sections[2].span.start),
                   user->onLane(lanes().front(), truth.sections[2].span.start - upbeat));
        QVERIFY(user->settle());
        press({"Ctrl+Return"});
        QCOMPARE(tally.dialogs, 0);
        user->answerNextDialog(
            [](QDialog& dialog) { QTest::keyClick(dialog.windowHandle(), Qt::Key_Return); });
        press({"Ctrl+E"});

        qInfo("%d keys and clicks", tally.keysAndClicks);
        QVERIFY(tally.keysAndClicks >= 12 && tally.keysAndClicks <= 25);
        QCOMPARE(labelsOf(), "opening,story,hook,story,hook,middle,hook,ending");
        const std::vector<Section> written =
            readAnnotation(user->scratch.path("song My annotation.lab")).layers.at(0).sections;
        QCOMPARE(written.size(), 8U);
        const Seconds early = truth.sections[2].span.start - written[2].span.start;
        VERIFY_NEAR(early.count(), upbeat.count(), 0.25);
        for (const int chorus : {4, 6}) {
            QCOMPARE(written[chorus].label, "hook");
            VERIFY_NEAR((truth.sections[chorus].span.start - written[chorus].span.start).count(),
                        early.count(), 0.02);
            QCOMPARE(written[chorus - 1].span.end, written[chorus].span.start);
        }
        QVERIFY(!user->window.isWindowModified());
    }

    void labellingBeginsAfterTheSilence() {
        QVERIFY(user->openForm("ABA"));
        lanes().setAnnotations({{Layer{"mine", {{{0s, 0.5s}, "Z"}, {{0.5s, 20s}, "A"}}}}});
        press({"F2"});
        type("opening\r");
        QCOMPARE(labelsOf(), "Z,opening");
    }

    void typingFiresNoShortcut() {
        QVERIFY(user->openForm("ABACA", true));
        const ViewOptions options = workspace().viewport.options();
        const auto selected = workspace().selection.span();
        press({"S"});
        const QString everyKey = "abcdefghijklmnopqrstuvwxyz BCHKMNPSTUWZ 0123456 +-=<>,.[]?";
        type(everyKey + '\r');
        QCOMPARE(labelsOf(), everyKey);
        QVERIFY(workspace().viewport.options() == options && workspace().selection.span() == selected);
        QCOMPARE(lanes().undoStack().count(), 2);
        QVERIFY(user->timeline().hasFocus() && field().isHidden());
    }

    void labelsInUseAreCompleted() {
        QVERIFY(openUnlocked("ABCDE"));
        press({"F2"});
        type("chorus A\tch\tchorus\tchord\t");
        QCOMPARE(labelsOf(), "A,chorus A,chorus,chorus,chord");
        QVERIFY(field().isHidden());
        press({"F2", "Shift+Tab"});
        QCOMPARE(lanes().current()->section, 3);
        type("dropped");
        press({"Esc"});
        QCOMPARE(labelsOf(), "A,chorus A,chorus,chorus,chord");
    }

    void whatIsTypedSurvivesACommandOrAClick() {
        QVERIFY(openUnlocked("ABC"));
        press({"F2"});
        type("clicked");
        user->click(user->timeline(), user->onLane(reference(), 50s));
        press({"F2"});
        type("exported");
        user->answerNextDialog(typeText(user->scratch.path("out.lab")));
        press({"Ctrl+E"});
        QCOMPARE(labelsOf(), "A,clicked,exported");
        VERIFY_CONTAINS(contentOf(user->scratch.path("out.lab")), "exported");
    }

    void aLabelIsOfferedToRepetitionsInGapsAndUndoneInOneStep() {
        QVERIFY(user->openForm("ABACAB"));
        workspace().selection.select(partAt(2));
        press({"S"});
        type("theme\r");
        QCOMPARE(offered(), "Label 2 repetitions \"theme\" too?");
        QVERIFY(pixelsOf(user->timeline(), currentTheme().preview) > 100);
        const auto& yes = user->find<QPushButton>("accept-offer");
        user->click(yes, yes.rect().center());
        QCOMPARE(labelsOf(), "theme,theme,theme");
        QVERIFY(near(lanes().frontLayer()->sections[2].span, partAt(4), 1.5s));
        QCOMPARE(lanes().currentSection()->span, partAt(2));
        QCOMPARE(offered(), "");
        press({"Ctrl+Z"});
        QCOMPARE(labelsOf(), "theme");
    }

    void anOfferLeavesOtherLabelsAloneAndEndsWithTheNextEdit() {
        QVERIFY(openUnlocked("ABCBDBEB"));
        press({"F3"});
        type("first\t\tsecond\r");
        press({"F2"});
        type("solo\r");
        press({"[", "[", "F2"});
        type("tune");
        user->press("Ctrl+Return");  // Before the offer is there.
        QVERIFY(user->settle());
        QCOMPARE(labelsOf(), "A,tune,C,solo,D,tune,E,tune");
        QCOMPARE(lanes().frontLayer()->sections[3].comment, "second");

        type("song\r");
        QVERIFY(!offered().isEmpty());
        press({"M", "Ctrl+Return"});
        QCOMPARE(offered(), "");
        QCOMPARE(labelsOf(), "A,song,solo,D,tune,E,tune");
    }

    void anOfferTakesNoBoundaryAway() {
        QVERIFY(openUnlocked("ABCBDB"));
        workspace().playback.seek(70s);
        press({"B"});
        workspace().editor.setText(Field::Label, "B");
        user->click(user->timeline(), user->onLane(reference(), 30s));
        press({"F2"});
        type("tune\r");
        press({"Ctrl+Return"});
        QCOMPARE(labelsOf(), "A,tune,C,B,B,D,tune");
    }

    void halfOfASectionIsOfferedToTheSameHalfOfItsRepetitions() {
        QVERIFY(openUnlocked("ABCBD"));
        workspace().playback.seek(30s);
        press({"B", "F2"});
        type("tail\r");
        press({"Ctrl+Return"});
        QCOMPARE(labelsOf(), "A,B,tail,C,B,tail,D");
        QVERIFY(near(lanes().frontLayer()->sections[5].span, {70s, 80s}, 1s));
    }

    void aMovedBoundaryIsOfferedAtTheSameMomentAndUndoneInOneStep() {
        // The others are wrong in ways of their own, so one shift for all would not do.
        user->scratch.write("ABCBDB.lab", "0 18 A\n18 40 B\n40 61.5 C\n61.5 80 B\n80 99 D\n99 120 B\n");
        QVERIFY(user->openForm("ABCBDB"));
        user->click(user->timeline(), user->onLane(reference(), 30s));
        press({"Ctrl+U", "F4"});
        type("0:20.25\r");
        const Layer typed = *lanes().frontLayer();
        QCOMPARE(offered(), "Move the same boundary in its 2 repetitions?");
        press({"Ctrl+Return"});
        QVERIFY(near(lanes().frontLayer()->sections[3].span, {60.25s, 80s}, 0.03s));
        QVERIFY(near(lanes().frontLayer()->sections[4].span, {80s, 100.25s}, 0.03s));
        press({"Ctrl+Z"});
        QCOMPARE(*lanes().frontLayer(), typed);
    }

    void theTableEditsTheSameLane() {
        QVERIFY(user->openForm("ABA", true));
        press({"PgUp", "Alt+8"});
        auto& table = user->find<QTreeView>("sections");
        const auto cell = [&table](int row, int column) {
            return table.visualRect(table.model()->index(row, column)).center();
        };
        user->click(*table.viewport(), cell(1, 2));
        QCOMPARE(workspace().selection.span(), partAt(1));
        press({"F2"});
        VERIFY_CONTAINS(noticesOf(workspace()), "is locked");
        press({"Ctrl+U", "F2"});
        type("middle\t");
        type("mi\r");
        QCOMPARE(labelsOf(), "A,middle,middle");
        user->doubleClick(*table.viewport(), cell(0, 1));
        type("21,5\r");
        QCOMPARE(lanes().frontLayer()->sections[1].span, (TimeSpan{21.5s, 40s}));
        QCOMPARE(table.model()->index(1, 0).data(), "0:21.500");
        press({"Right", "Right", "Return"});
        type("a b");
        press({"Ctrl+G"});
        QCOMPARE(lanes().all().back().layer->sections[0].comment, "a b");
    }

    void commentsAreInACsvTableAndOtherFormatsSaySo() {
        QVERIFY(openUnlocked("ABA"));
        press({"F3"});
        type("=horns, \"muted\"\r");
        user->answerNextDialog(typeText(user->scratch.path("out.lab")));
        press({"Ctrl+E"});
        VERIFY_CONTAINS(noticesOf(workspace()), "no comments");
        QVERIFY(lanes().modified());
        user->answerNextDialog(typeText(user->scratch.path("out.csv")));
        press({"Ctrl+E"});
        QVERIFY(!lanes().modified());
        QCOMPARE(readAnnotation(user->scratch.path("out.csv")).layers.at(0).sections,
                 lanes().frontLayer()->sections);
    }

    void markersArePlacedNamedMovedAndExported() {
        QVERIFY(user->openForm("ABA"));
        for (const Seconds time : {40s, 10s, 10s}) {
            workspace().playback.seek(time);
            press({"X"});
        }
        QVERIFY(!lanes().referenceLane());
        press({"F2"});
        type("horn\tgong\r");
        QCOMPARE(offered(), "");
        user->drag(user->timeline(), user->onLane(lanes().front(), 10s), user->onLane(lanes().front(), 15s));
        user->click(user->timeline(), user->onLane(lanes().front(), 40s));
        press({"Ctrl+Shift+Right"});
        QCOMPARE(workspace().playback.position(), 40s);
        QVERIFY(near(lanes().frontLayer()->sections.at(0).span, {15s, 15s}, 0.1s));
        user->answerNextDialog(typeText(user->scratch.path("out.txt")));
        press({"Ctrl+E"});
        VERIFY_CONTAINS(contentOf(user->scratch.path("out.txt")), "40.100\t40.100\tgong");
        press({"B"});
        QCOMPARE(lanes().annotations().size(), 2U);
        QCOMPARE(lanes().reference(), 1);
    }
};

QTEST_MAIN(LabellingTest)
#include "labelling_test.moc"
