#include <QDir>
#include <csignal>

#include "engine/core/files.h"
#include "tests/audio/signals.h"
#include "tests/support/child_signal.h"
#include "tests/support/sound_server.h"
#include "tests/support/space_limit.h"
#include "tests/ui/window_fixture.h"
#include "ui/model/storage/exporter.h"
#include "ui/model/storage/recovery.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

/// The real program on a project, with a parameter from its call as an unsaved edit.
class EditedProgram : public QProcess {
public:
    EditedProgram() {
        scratch_.write("ABA.csv", chromaTableOf("ABA"));
        const fs::path project = scratch_.write(
            "work.refrain", R"({"format": "refrain-project", "version": 1, "input": {"path": "ABA.csv"}})");
        start("env", {"XDG_DATA_HOME=" + pathText(scratch_.path()), pathText(builtProgram("refrain")),
                      pathText(project), "--min-length", "7.25"});
    }

    [[nodiscard]] fs::path folder() const { return scratch_.path("refrain/refrain/recovery"); }
    [[nodiscard]] QFileInfoList copies() const {
        return QDir(pathText(folder())).entryInfoList({"*.refrain"});
    }
    void send(int signal) const { sendSignal(*this, signal); }
    [[nodiscard]] bool ends() const {
        return eventually([this] { return state() == NotRunning; });
    }

private:
    NoSound silence_;
    Scratch scratch_;
};

}  // namespace

/// What goes wrong around the window ends in a message, with nothing half written and no edit lost.
class FaultsTest : public WindowFixture {
    Q_OBJECT

    /// A recording with its annotation beside it, and an edit of that.
    [[nodiscard]] bool openAndEdit() {
        user->scratch.write("tone.lab", "0 10 A\n10 20 B\n");
        if (!user->open(user->scratch.write("tone.wav", wavBytes({8000, 1}, sine(440, 20, 8000))))) {
            return false;
        }
        workspace().selection.select({2s, 8s});
        user->press("S");
        return user->settle() && workspace().project.modified();
    }

    [[nodiscard]] bool says(const QString& words) {
        return eventually([&] { return noticesOf(workspace()).contains(words); });
    }

private slots:
    void failedExportLeavesNothingAndKeepsTheEdits_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("name");
        QTest::addColumn<bool>("asksFirst");
        QTest::newRow("lane") << "export-lane"
                              << "out.lab" << false;
        QTest::newRow("project") << "save"
                                 << "out.refrain" << false;
        QTest::newRow("figure") << "export-figure"
                                << "out.pdf" << true;
        QTest::newRow("clip") << "export-clips"
                              << "out.flac" << true;
        QTest::newRow("matrix") << "export-values"
                                << "out.npy" << true;
    }
    void failedExportLeavesNothingAndKeepsTheEdits() {
        QFETCH(QString, command);
        QFETCH(QString, name);
        QFETCH(bool, asksFirst);
        QVERIFY(openAndEdit());
        workspace().lanes.setCurrent(LanePlace{*workspace().lanes.referenceLane()});
        const Scratch out;
        const Answer naming = typeText(out.path(name.toStdString()));
        answerInTurn(*user, asksFirst ? std::vector{chooseEntries({}), naming} : std::vector{naming});
        const bool settled = [&] {
            const SpaceLimit limit(10);
            user->trigger(command);
            return user->settle();
        }();
        QVERIFY(settled);
        VERIFY_CONTAINS(noticesOf(workspace()), name);
        QVERIFY(fs::is_empty(out.path()));
        QVERIFY(workspace().project.modified());
    }

    void vanishedRecordingIsSaidAndTheWorkCanBeSaved() {
        QVERIFY(openAndEdit());
        const fs::path file = workspace().document.input().file;
        fs::rename(file, user->scratch.path("away"));
        QVERIFY(says("\"tone.wav\" was moved or deleted"));
        answerInTurn(*user, {chooseEntries({}), typeText(user->scratch.path("clip.wav"))});
        user->trigger("export-clips");
        QVERIFY(says("Cannot read") && !fs::exists(user->scratch.path("clip.wav")));
        QVERIFY(workspace().project.saveAs(user->scratch.path("work.refrain")));
        QVERIFY(readProject(user->scratch.path("work.refrain")).state.annotations ==
                workspace().lanes.annotations());

        fs::rename(user->scratch.path("away"), file);
        QVERIFY(eventually([this] { return !noticesOf(workspace()).contains("was moved"); }));
    }

    void changedFilesAreSaidButNotTheWindowsOwnExport() {
        QVERIFY(openAndEdit());
        const std::vector<StoredLane> edited = workspace().lanes.annotations();
        const fs::path lab = user->scratch.path("tone.lab");
        QVERIFY(workspace().exporter.writeLanes(workspace().exporter.frontLanes(), lab,
                                                *annotationWriterFor(lab)));
        user->scratch.write("tone.wav", wavBytes({8000, 1}, sine(330, 5, 8000)));
        QVERIFY(says("\"tone.wav\" has changed"));
        QVERIFY(!noticesOf(workspace()).contains("tone.lab"));
        user->scratch.write("tone.lab", "0 5 C\n");
        QVERIFY(says("\"tone.lab\" has changed"));
        QCOMPARE(workspace().lanes.annotations(), edited);
    }

    void signalEndsTheProgramAndLeavesItsEdits_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("Ctrl-C") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
    }
    void signalEndsTheProgramAndLeavesItsEdits() {
        QFETCH(int, number);
        EditedProgram program;
        QVERIFY(eventually([&] { return program.copies().size() == 1; }));
        program.send(number);
        QVERIFY(program.ends());
        QCOMPARE(program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(program.exitCode(), 130);
        VERIFY_CONTAINS(QString(program.readAllStandardError()), "unsaved work is kept");
        QCOMPARE(program.copies().size(), 1);
        VERIFY_CONTAINS(contentOf(toPath(program.copies().front().filePath())), "7.25");
    }

    void programStaysWhileItsEditsCannotBeKept() {
        EditedProgram program;
        QVERIFY(eventually([&] { return program.copies().size() == 1; }));
        fs::remove_all(program.folder());
        writeFile(program.folder(), "in the way");
        program.send(SIGTERM);
        QString said;
        QVERIFY(eventually([&] { return (said += program.readAllStandardError()).contains("stays open"); }));
        fs::remove(program.folder());
        program.send(SIGTERM);
        QVERIFY(program.ends());
        QCOMPARE(program.copies().size(), 1);
    }

    void editOfTheLastMomentIsInTheCopyThatIsLeft() {
        QVERIFY(user->openForm("ABA"));
        workspace().bookmarks.markSelection("last");
        user->window.recovery().leaveCopy();
        user.emplace();
        const std::vector<fs::path> copies = user->window.recovery().leftBehind();
        QCOMPARE(copies.size(), 1);
        QCOMPARE(readProject(copies.front()).state.bookmarks.at(0).label, "last");
    }

    void closingAsksBeforeItStopsAnExport() {
        const Scratch out;
        const auto begun = std::make_shared<std::atomic<bool>>();
        workspace().exporter.start(
            {}, [endless = out.path("endless"), begun](const Task& task) -> Exporter::Outcome {
                OutputFile file(endless);
                *begun = true;
                while (true) {
                    task.check();
                    std::this_thread::sleep_for(1ms);
                }
            });
        QVERIFY(eventually([&] { return begun->load(); }));
        answerInTurn(*user, {clickButton(QMessageBox::No)});
        QVERIFY(!user->window.close() && workspace().exporter.busy());
        answerInTurn(*user, {clickButton(QMessageBox::Yes)});
        QVERIFY(user->window.close());
        user.reset();
        QVERIFY(fs::is_empty(out.path()));
    }
};

QTEST_MAIN(FaultsTest)

#include "faults_test.moc"
