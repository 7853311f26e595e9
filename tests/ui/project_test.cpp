#include <QApplication>
#include <QDir>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QTest>
#include <QTreeWidget>
#include <csignal>

#include "engine/analysis/report.h"
#include "engine/core/files.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/space_limit.h"
#include "tests/ui/dialog_answers.h"
#include "ui/actions/actions.h"
#include "ui/model/core/user_folders.h"
#include "ui/model/storage/recovery.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

constexpr auto kCrashOption = "--edit-and-crash";

qsizetype recoveryCopies() { return QDir(pathText(recoveryFolder())).entryList({"*.refrain"}).size(); }

/// What another process does: it bookmarks the second part in `project`, and is killed.
int editAndCrash(const fs::path& project) {
    QCoreApplication::setOrganizationName("refrain-tests");
    Workspace workspace(Sound::Off);
    const Recovery recovery(workspace.project, workspace.jobs, workspace.notices);
    workspace.opener.openProject(project);
    if (settle(workspace)) {
        workspace.selection.select(partAt(1));
        workspace.bookmarks.markSelection("unsaved");
    }
    return eventually([] { return recoveryCopies() == 1; }) ? std::raise(SIGKILL) : 1;
}

}  // namespace

/// Projects, bookmarks and what else the window remembers.
class ProjectTest : public QObject {
    Q_OBJECT

    std::optional<Driver> user_;
    fs::path file_;

    [[nodiscard]] Workspace& workspace() { return user_->workspace; }
    [[nodiscard]] ProjectFile& project() { return workspace().project; }

    [[nodiscard]] bool saveSomeWork() {
        if (!user_->openForm("ABA", true)) {
            return false;
        }
        answerInTurn(*user_, {typeText(file_.parent_path() / file_.stem())});
        user_->press("Ctrl+S");
        return project().file() == file_;
    }

    [[nodiscard]] bool reopen() {
        user_->trigger("close");
        user_->drop({file_});
        return user_->settle() && project().file() == file_;
    }

private slots:
    void initTestCase() {
        isolateUserFolders();
        applyTheme(Theme::dark());
    }
    void init() {
        QSettings().clear();
        file_ = user_.emplace().scratch.path("work.refrain");
    }
    void cleanup() { user_.reset(); }

    void allThatWasChosenComesBack() {
        QVERIFY(saveSomeWork());
        workspace().document.setParameter(parameter::kKeep, 0.3);
        workspace().selection.select({5s, 27s});
        answerInTurn(*user_, {typeText("motif")});
        user_->press("Ctrl+B");
        for (const char* key :
             {"S", "Return", "Ctrl+Shift+G", "X", "Ctrl+U", "Z", "4", "H", "Q", "U", "Shift+K", "Shift+W"}) {
            user_->press(key);
        }
        QVERIFY(user_->settle() && user_->window.isWindowModified());
        const WorkspaceState before = project().current().state;
        QCOMPARE(before.bookmarks, (std::vector<Section>{{{5s, 27s}, "motif"}}));
        user_->press("Ctrl+S");
        QVERIFY(reopen());
        QVERIFY(project().current().state == before);
        QVERIFY(!user_->window.isWindowModified());
        QCOMPARE(noticesOf(workspace()), QString());
        VERIFY_CONTAINS(user_->window.windowTitle(), "work.refrain");
    }

    void reopeningComputesNothing() {
        // Long enough for a fast search, so that the plot is sharpened afterwards.
        const std::string form = "ABACABDABEABFABACABGAB";
        QVERIFY(user_->openForm(form));
        const Document& document = workspace().document;
        const std::string report = jsonReport(*document.analysis());
        QVERIFY(document.analysis()->result.search == SearchKind::Fast && document.scape()->exact());
        user_->trigger("close");

        bool exactAtOnce = true;
        const QObject scope;
        connect(&document, &Document::scapeChanged, &scope,
                [&] { exactAtOnce = exactAtOnce && (!document.scape() || document.scape()->exact()); });
        QVERIFY(user_->openForm(form) && exactAtOnce);
        QCOMPARE(jsonReport(*document.analysis()), report);
    }

    void lookingAroundIsNoEditButAParameterIs() {
        QVERIFY(saveSomeWork());
        workspace().selection.select(partAt(1));
        user_->press("Z");
        QVERIFY(!project().modified());
        user_->trigger("preset-fmp");
        QVERIFY(project().modified());
    }

    void bookmarksAreVisitedAndUndone() {
        QVERIFY(user_->openForm("ABA"));
        for (const int part : {2, 0}) {
            workspace().selection.select(partAt(part));
            workspace().bookmarks.markSelection("here");
        }
        user_->press("G");
        QCOMPARE(workspace().selection.span(), partAt(2));
        user_->press("Ctrl+Shift+B");
        QCOMPARE(user_->find<QTreeWidget>("bookmarks").topLevelItemCount(), 1);
        user_->press("Ctrl+Z");
        QCOMPARE(user_->find<QTreeWidget>("bookmarks").topLevelItemCount(), 2);
    }

    void closingAsksAndCanSave() {
        QVERIFY(user_->openForm("ABA"));
        user_->press("S");
        answerInTurn(*user_, {clickButton(QMessageBox::Cancel)});
        QVERIFY(!user_->window.close());
        answerInTurn(*user_, {clickButton(QMessageBox::Save), typeText(file_)});
        QVERIFY(user_->window.close());
        QCOMPARE(readProject(file_).state.annotations.size(), 1U);
    }

    void aFileThatIsRefusedAsksNothing() {
        QVERIFY(user_->openForm("ABA"));
        user_->press("S");
        int asked = 0;
        project().setDiscardQuestion([&asked] { return ++asked < 0; });
        for (const char* name : {"picture.png", "damaged.refrain"}) {
            user_->drop({user_->scratch.write(name, "\x89PNG\r\n\x1a\n")});
            QVERIFY(user_->settle());
            VERIFY_CONTAINS(noticesOf(workspace()), name);
        }
        QCOMPARE(asked, 0);
        QVERIFY(!user_->openForm("ABAB"));
        QCOMPARE(asked, 1);
    }

    void reopeningTheProjectAndSavingKeepsWhatWasSaved() {
        QVERIFY(saveSomeWork());
        user_->press("S");
        answerInTurn(*user_, {clickButton(QMessageBox::Save)});
        user_->drop({file_});
        QVERIFY(user_->settle() && !project().modified());
        QCOMPARE(workspace().lanes.annotations().size(), 2U);
    }

    void aProjectBesideTheRecordingIsOffered() {
        file_ = user_->scratch.path("ABA.refrain");
        QVERIFY(saveSomeWork());
        QVERIFY(user_->openForm("ABA"));
        VERIFY_CONTAINS(noticesOf(workspace()), "ABA.refrain");
        user_->find<QWidget>("notices").findChild<QPushButton*>()->click();
        QVERIFY(eventually([this] { return project().file() == file_; }) && user_->settle());
        QCOMPARE(noticesOf(workspace()), "");
    }

    void fullDiskKeepsTheWindowOpenAndTheFileWhole() {
        QVERIFY(saveSomeWork());
        const std::string saved = contentOf(file_);
        user_->press("S");
        answerInTurn(*user_, {clickButton(QMessageBox::Save)});
        const bool closed = [this] {
            const SpaceLimit limit(100);
            return user_->window.close();
        }();
        QVERIFY(!closed && project().modified());
        VERIFY_CONTAINS(noticesOf(workspace()), "work.refrain");
        QCOMPARE(contentOf(file_), saved);
    }

    void killedProcessLeavesItsEditsForTheNextStart() {
        QVERIFY(saveSomeWork());
        QCOMPARE(run(toPath(QCoreApplication::applicationFilePath()), {kCrashOption, file_}).status, -1);
        answerInTurn(*user_, {clickButton("Later")});
        QVERIFY(!offerRecovery(&user_->window, user_->window.recovery()));
        answerInTurn(*user_, {clickButton("Recover")});
        QVERIFY(offerRecovery(&user_->window, user_->window.recovery()) && user_->settle());
        QCOMPARE(workspace().bookmarks.all(), (std::vector<Section>{{partAt(1), "unsaved"}}));
        QVERIFY(project().modified() && fs::equivalent(project().file(), file_));
        QCOMPARE(recoveryCopies(), 1);
        user_->press("Ctrl+S");
        QVERIFY(user_->settle());
        QCOMPARE(recoveryCopies(), 0);
        QCOMPARE(readProject(file_).state.bookmarks.size(), 1U);
    }

    void workOfARunningWindowIsNotOffered() {
        QVERIFY(user_->openForm("ABA"));
        user_->press("S");
        QVERIFY(eventually([] { return recoveryCopies() == 1; }));
        Workspace other(Sound::Off);
        QVERIFY(Recovery(other.project, other.jobs, other.notices).leftBehind().empty());
        user_.reset();
        QCOMPARE(recoveryCopies(), 0);
    }

    void movedRecordingIsLocatedAgain() {
        QVERIFY(saveSomeWork());
        const fs::path moved = user_->scratch.write("far/away.csv", chromaTableOf("ABA"));
        fs::remove(user_->scratch.path("ABA.csv"));
        QVERIFY(!reopen());
        VERIFY_CONTAINS(noticesOf(workspace()), "no longer at");
        answerInTurn(*user_, {typeText(moved)});
        user_->trigger("locate");
        QVERIFY(user_->settle());
        QCOMPARE(workspace().lanes.annotations().size(), 1U);
        user_->press("Ctrl+S");
        VERIFY_CONTAINS(contentOf(file_), "far/away.csv");
    }

    void changedRecordingIsNoticed() {
        QVERIFY(saveSomeWork());
        user_->scratch.write("ABA.csv", chromaTableOf("AAB"));
        QVERIFY(reopen());
        VERIFY_CONTAINS(noticesOf(workspace()), "not the same");
    }

    void projectWithoutAFingerprintTakesItsInputOnTrust() {
        user_->scratch.write("ABA.csv", chromaTableOf("ABA"));
        writeFile(file_, R"({"format": "refrain-project", "version": 1, "input": {"path": "ABA.csv"}})");
        QVERIFY(reopen() && !project().modified());
        QCOMPARE(noticesOf(workspace()), QString());
    }

    void newerProjectLeavesWhatIsOpen() {
        QVERIFY(user_->openForm("ABA"));
        writeFile(file_, R"({"format": "refrain-project", "version": 3})");
        user_->drop({file_});
        QVERIFY(user_->settle() && workspace().document.analysis() && project().file().empty());
        VERIFY_CONTAINS(noticesOf(workspace()), "newer Refrain");
    }

    void welcomePageOpensARecentFileFromTheKeyboard() {
        QVERIFY(saveSomeWork());
        user_->trigger("close");
        auto& recent = user_->find<QTreeWidget>("recent-files");
        QCOMPARE(recent.topLevelItemCount(), 2);
        recent.setFocus();
        user_->press("Return");
        QVERIFY(user_->settle());
        QCOMPARE(project().file(), file_);
    }

    void themeAndPanelsAreRemembered() {
        QVERIFY(user_->openForm("ABA"));
        user_->press("Ctrl+Shift+L");
        user_->press("Alt+2");
        QVERIFY(user_->window.close());
        applyTheme(Theme::dark());
        applyChosenTheme();
        QVERIFY(!currentTheme().isDark);
        QVERIFY(user_.emplace().openForm("ABA"));
        QVERIFY(user_->find<QWidget>("thumbnails").isVisible() &&
                !user_->find<QWidget>("repetitions").isVisible());
    }

    void guideExplainsTheScapePlotInPlace() {
        QVERIFY(user_->openForm("ABA"));
        const QLabel& guide = user_->find<QLabel>("scape-guide");
        QVERIFY(!guide.isVisible());
        user_->press("F1");
        QVERIFY(guide.isVisible() && guide.parentWidget() == user_->scape().parentWidget());
        QVERIFY(!user_->window.windowIcon().pixmap(32).isNull());
    }
};

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    if (count == 3 && std::string_view(arguments[1]) == kCrashOption) {
        return editAndCrash(arguments[2]);
    }
    ProjectTest test;
    return QTest::qExec(&test, count, arguments);
}

#include "project_test.moc"
