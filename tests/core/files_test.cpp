#include "engine/core/files.h"

#include <QTest>
#include <csignal>
#include <functional>

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

/// Runs `work` in a process of its own, and gives the status of wait().
int statusOf(const std::function<int()>& work) {
    const pid_t child = ::fork();
    if (child == 0) {
        std::_Exit(work());
    }
    int status = -1;
    ::waitpid(child, &status, 0);
    return status;
}

bool holdsNamelessFiles([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
    return ::close(::open(folder.c_str(), O_TMPFILE | O_WRONLY, 0600)) == 0;
#else
    return false;
#endif
}

}  // namespace

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void anUnfinishedFileLeavesTheOldOneAndNothingElse() {
        const Scratch scratch;
        const fs::path target = scratch.write("out.txt", "old");
        {
            OutputFile file(target);
            file.write("half");
        }
        QCOMPARE(contentOf(target), "old");
        writeFile(target, "new");
        QCOMPARE(contentOf(target), "new");
        QCOMPARE(filesIn(scratch.path()).size(), 1U);
    }

    void anInputIsNeverATargetUnderAnyName() {
        const Scratch scratch;
        const std::array inputs = {scratch.write("song.csv", "x")};
        fs::create_symlink(inputs[0], scratch.path("soft.csv"));
        fs::create_hard_link(inputs[0], scratch.path("hard.csv"));
        for (const char* name : {"song.csv", "./song.csv", "soft.csv", "hard.csv"}) {
            VERIFY_CONTAINS(
                messageOf<OutputError>([&] { requireWritable(scratch.path(name), Overwrite::Yes, inputs); }),
                "input");
        }
    }

    void aReplacedFileKeepsItsPermissionsAndItsLinks() {
        const Scratch scratch;
        const fs::path target = scratch.write("out.txt", "old");
        const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
        fs::permissions(target, own);
        fs::create_symlink(target, scratch.path("link.txt"));
        writeFile(scratch.path("link.txt"), "new");
        QCOMPARE(contentOf(target), "new");
        QCOMPARE(fs::status(target).permissions(), own);
    }

    void aFullDiskLeavesTheOldFileAndNothingElse() {
        const Scratch scratch;
        const fs::path target = scratch.write("out.txt", "old");
        for (const std::size_t bytes : {20, 200'000}) {
            const QString message = messageOf<OutputError>([&] {
                const SpaceLimit limit(10);
                writeFile(target, std::string(bytes, 'x'));
            });
            VERIFY_CONTAINS(message, "out.txt\": file too large");
            QCOMPARE(contentOf(target), "old");
            QCOMPARE(filesIn(scratch.path()).size(), 1U);
        }
    }

    void aKillWhileWritingLeavesNothing() {
        const Scratch scratch;
        if (!holdsNamelessFiles(scratch.path())) {
            QSKIP("This file system has no nameless files");
        }
        const int status = statusOf([&] {
            OutputFile file(scratch.path("out.txt"));
            file.write(std::string(200'000, 'x'));
            return std::raise(SIGKILL);
        });
        QCOMPARE(WTERMSIG(status), SIGKILL);
        QVERIFY(fs::is_empty(scratch.path()));
    }

    void quittingWhileWritingLeavesNothing() {
        const Scratch scratch;
        const int status = statusOf([&]() -> int {
            const OutputFile file(scratch.path("out.txt"));
            quitWithoutWorkingFiles(7);
        });
        QCOMPARE(WEXITSTATUS(status), 7);
        QVERIFY(fs::is_empty(scratch.path()));
    }

    void aReadOnlyFolderIsRefusedBeforeTheWork() {
        const Scratch scratch;
        fs::permissions(scratch.path(), fs::perms(0555));
        const int status = statusOf([&] {
            constexpr uid_t kNobody = 65534;
            if (::geteuid() == 0 && ::setuid(kNobody) != 0) {
                return 2;
            }
            const QString message =
                messageOf<OutputError>([&] { requireWritable(scratch.path("out.txt"), Overwrite::No); });
            return message.endsWith("out.txt\": permission denied.") ? 0 : 1;
        });
        QCOMPARE(status, 0);
    }

    void aFileThatChangesWhileItIsReadIsRefused() {
        const Scratch scratch;
        const fs::path file = scratch.path("in.txt");
        const std::vector<std::function<void()>> changes = {
            [&] { fs::resize_file(file, 2); }, [&] { fs::resize_file(file, 9); }, [&] { fs::remove(file); },
            [&] { scratch.write("in.txt", "other"); }};
        for (const auto& change : changes) {
            scratch.write("in.txt", "first");
            fs::last_write_time(file, fs::last_write_time(file) - std::chrono::hours(1));
            InputFile input(file);
            change();
            VERIFY_CONTAINS(messageOf<InputError>([&] {
                                static_cast<void>(input.head(5));
                                input.requireUnchanged();
                            }),
                            "in.txt\": it was changed or removed while it was being read");
        }
    }
};

QTEST_APPLESS_MAIN(FilesTest)
#include "files_test.moc"
