#include <QPushButton>
#include <QSpinBox>
#include <QTreeView>

#include "tests/ui/window_fixture.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

namespace {

/// Its times are milliseconds, which the reader only suspects.
constexpr auto kMilliseconds = "0 20000 A\n20000 40000 B\n40000 60000 A\n";
/// Its times are samples, which the reader refuses.
constexpr auto kSamples = "0,882000,A\n882000,1764000,B\n1764000,2646000,A\n";

}  // namespace

/// Where a message of the engine's mentions an option, the window names its own control.
class MessagesTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] QString shownNotices() const { return labelsIn(user->find<QWidget>("notices")); }

private slots:
    void noticeNamesParametersAsThePanelDoes() {
        QVERIFY(user->openForm("ABA"));
        auto& longest = user->find<QDoubleSpinBox>("max-length");
        auto& shortest = user->find<QDoubleSpinBox>("min-length");
        longest.setValue(17);
        shortest.setValue(30);
        QCOMPARE(shownNotices(), QString("\"%1: 30\" is above \"%2: 17\".")
                                     .arg(shortest.accessibleName(), longest.accessibleName()));
    }

    void questionNamesItsOwnField() {
        QVERIFY(user->openForm("ABA"));
        QString said;
        user->answerNextDialog([&said](QDialog& dialog) {
            said = labelsIn(dialog);
            dialog.reject();
        });
        user->drop({user->scratch.write("units.csv", kSamples)});
        QVERIFY(user->settle());
        VERIFY_CONTAINS(said, "give \"Time unit\"");
        QVERIFY(said.split('\n').contains("Time unit"));
        VERIFY_CONTAINS(shownNotices(), "give \"Time unit\"");
    }

    void answeringTheQuestionReadsTheFile() {
        QVERIFY(user->openForm("ABA"));
        user->answerNextDialog([](QDialog& dialog) {
            dialog.findChildren<QComboBox*>().back()->setEditText("0.001");
            dialog.accept();
        });
        user->drop({user->scratch.write("units.lab", kMilliseconds)});
        QTRY_COMPARE(workspace().lanes.annotations().size(), 1U);
        QVERIFY(near(workspace().lanes.annotations()[0].layer.sections.at(1).span, partAt(1), 1ms));
        QVERIFY(!noticesOf(workspace()).contains("milliseconds"));
    }

    void warningLeadsToTheFieldThatItNames() {
        QVERIFY(user->openForm("ABA"));
        user->drop({user->scratch.write("old.lab", "0\t60\t\xE1\n")});
        QVERIFY(user->settle());
        VERIFY_CONTAINS(shownNotices(), "name its encoding with \"Encoding\"");
        user->answerNextDialog([](QDialog& dialog) {
            dialog.findChildren<QComboBox*>().at(1)->setEditText("CP1253");
            dialog.accept();
        });
        for (QPushButton* button : user->find<QWidget>("notices").findChildren<QPushButton*>()) {
            if (button->isVisible() && button->text() == "Reading Options…") {
                button->click();
            }
        }
        QVERIFY(user->settle());
        QCOMPARE(workspace().lanes.annotations().size(), 1U);
        QCOMPARE(workspace().lanes.annotations()[0].layer.sections.at(0).label, "α");
        QCOMPARE(noticesOf(workspace()), "");
    }

    void collectionNamesControlsInItsToolTips() {
        user->scratch.write("set/song.csv", chromaTableOf("ABA"));
        user->scratch.write("set/song.txt", kSamples);
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        const QModelIndex row = user->find<QTreeView>("collection").model()->index(0, 0);
        VERIFY_CONTAINS(row.data(Qt::ToolTipRole).toString(), "give &quot;Time unit&quot;");
    }

    void matrixUnderAnotherNameIsToldWhatItNeeds() {
        QVERIFY(user->openForm("ABA"));
        workspace().exporter.writeStage(Stage::Thresholded, Measure::Fitness, {},
                                        user->scratch.path("ssm.npy"));
        QVERIFY(user->settle());
        QVERIFY(!user->open(user->scratch.write("ssm.bin", contentOf(user->scratch.path("ssm.npy")))));
        VERIFY_CONTAINS(shownNotices(), "needs the extension .npy and \"Frame rate\"");

        user->answerNextDialog(chooseEntries({}));
        const TimeSpan extent = workspace().document.extent();
        QVERIFY(user->open(user->scratch.path("ssm.npy")));
        QCOMPARE(workspace().document.extent(), extent);
    }

    void chromaWithoutTimesIsAskedForItsRate() {
        for (const char* name : {"librosa.npy", "librosa-savetxt.txt", "pandas-index-no-time.csv"}) {
            user->answerNextDialog([](QDialog& dialog) {
                dialog.findChild<QDoubleSpinBox*>()->setValue(8);
                dialog.accept();
            });
            QVERIFY(user->open(sourcePath("tests/cases/chroma") / name));
            QCOMPARE(workspace().document.extent(), (TimeSpan{0s, 75s}));
        }
    }

    void noToolTipHasAFlag() {
        for (const Method& method : methods()) {
            user->trigger("method-" + toQString(method.name));
            for (const QWidget* widget : user->window.findChildren<QWidget*>()) {
                QVERIFY2(!toQString(withFlags(widget->toolTip().toStdString())).contains("--"),
                         qPrintable(widget->toolTip()));
            }
        }
    }

    void terminalKeepsFlags() {
        const Outcome outcome =
            run(builtProgram("refrain"),
                {user->scratch.write("a.csv", chromaTableOf("ABA")), "--annotation",
                 user->scratch.write("units.lab", kMilliseconds), "--figure", user->scratch.path("a.svg")});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.err, "give --time-unit as");
    }
};

QTEST_MAIN(MessagesTest)
#include "messages_test.moc"
