#include <QProcess>
#include <QTest>
#include <csignal>

#include <fmt/format.h>
#include <sys/stat.h>

#include "engine/demo/demo.h"
#include "engine/features/matrix_file.h"
#include "tests/support/child_signal.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

using Words = std::vector<std::string>;

/// Runs a shell script in which $0 is refrain-cli.
Outcome runScript(const std::string& script, const Words& arguments) {
    Words words = {"-c", script, builtProgram("refrain-cli")};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return run("/bin/bash", words);
}

/// Sends `signal` to refrain-cli as soon as it listens for it.
Outcome interrupt(const Words& arguments, int signal) {
    QStringList words;
    for (const std::string& word : arguments) {
        words << asQString(word);
    }
    QProcess process;
    process.start(asQString(builtProgram("refrain-cli").string()), words);
    const auto listens = [&] {
        const std::string status = contentOf(fmt::format("/proc/{}/status", process.processId()));
        return (std::stoull(status.substr(status.find("SigCgt:") + 7), nullptr, 16) >> (signal - 1) & 1) != 0;
    };
    if (!process.waitForStarted()) {
        return {};
    }
    while (!listens()) {
        if (process.waitForFinished(1)) {
            return {};
        }
    }
    sendSignal(process, signal);
    const int status = process.waitForFinished(120'000) ? process.exitCode() : -1;
    return {status, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

}  // namespace

class FaultsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::string demo_ = scratch_.path("demo.wav");
    std::string table_ = scratch_.path("demo.csv");
    std::string lab_ = scratch_.path("demo.lab");

private slots:
    void initTestCase() {
        writeDemo(demo_, {});
        QCOMPARE(runCli({"features", demo_, "--stage", "chroma", "--out", table_}).status, 0);
    }

    void resultsThatDoNotArriveAreAFailure() {
        for (const Words& call :
             {Words{"analyze", table_}, Words{"convert", lab_, "--out", "-"}, Words{"compare", lab_, lab_},
              Words{"batch", table_, "--out", scratch_.path("out")}}) {
            for (const auto& [script, cause] : {std::pair(R"("$0" "$@" >/dev/full)", "No space left"),
                                                {R"(exec > >(true); wait $!; "$0" "$@")", "Broken pipe"},
                                                {R"("$0" "$@" >&-)", "Bad file descriptor"}}) {
                const Outcome outcome = runScript(script, call);
                QCOMPARE(outcome.status, 1);
                VERIFY_CONTAINS(outcome.err, cause);
            }
        }
    }

    void aFullDiskLeavesTheOldFileAndNothingElse() {
        for (const Words& call : {Words{"features", table_, "x.csv"}, Words{"ssm", table_, "x.npy"},
                                  Words{"scape", table_, "x.csv"}, Words{"convert", lab_, "x.jams"}}) {
            const Scratch folder;
            const fs::path target = folder.write(call[2], "old");
            const Outcome outcome =
                runScript(R"(ulimit -f 1; "$0" "$1" "$2" --out "$3" --force)", {call[0], call[1], target});
            QCOMPARE(outcome.status, 1);
            VERIFY_CONTAINS(outcome.err, call[2]);
            QCOMPARE(contentOf(target), "old");
            QCOMPARE(filesIn(folder.path()).size(), 1U);
        }
    }

    void anInterruptionEndsTheWorkAndLeavesNoFile() {
        // Where all cells tie, none can be passed over, so this plot would take hours.
        const std::string ones = scratch_.path("ones.npy");
        writeMatrix(ones, Grid<float>(3000, 3000, 1));
        for (const int signal : {SIGINT, SIGTERM}) {
            const Scratch folder;
            const Outcome outcome =
                interrupt({"scape", "--ssm", ones, "--rate", "2", "--out", folder.path("scape.npy")}, signal);
            QCOMPARE(outcome.status, 130);
            VERIFY_CONTAINS(outcome.err, "Interrupted");
            QVERIFY(fs::is_empty(folder.path()));
        }
    }

    void anInterruptionEndsTheWaitForAPipe() {
        const std::string pipe = scratch_.path("pipe.lab");
        QCOMPARE(::mkfifo(pipe.c_str(), 0600), 0);
        for (const int signal : {SIGINT, SIGTERM}) {
            const Outcome outcome = interrupt({"convert", lab_, "--out", pipe}, signal);
            QCOMPARE(outcome.status, 130);
            QCOMPARE(outcome.err, "refrain-cli: Interrupted.\n");
        }
    }

    void aScapePlotThatWouldTakeDaysIsRefused() {
        const Scratch folder;
        std::string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (7501, 7501), }";
        header.insert(0, std::string("\x93NUMPY\x01\0", 8) + static_cast<char>(header.size()) + '\0');
        const fs::path matrix = folder.write("large.npy", header);
        fs::resize_file(matrix, header.size() + 7501 * 7501);
        const Outcome outcome =
            runCli({"scape", "--ssm", matrix, "--rate", "2", "--out", folder.path("x.npy")});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.err,
                        "large.npy\" has 7501 frames, and the limit for an exact scape plot is 7500");
    }
};

QTEST_GUILESS_MAIN(FaultsTest)
#include "faults_test.moc"
