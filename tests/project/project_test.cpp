#include "engine/project/project.h"

#include <QTest>

#include <sys/wait.h>
#include <unistd.h>

#include "engine/core/files.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
using namespace std::string_view_literals;
namespace fs = std::filesystem;

namespace {

/// What fixtures/version-1.refrain holds if it lies in `root`/projects. Nothing in it is at its default.
Project everything(const fs::path& root) {
    using namespace parameter;
    return {{{root / "audio/Étude.flac", {TimeSpan{2.5s, 140s}, 2}, {}, {"UTF-16", DecimalMark::Comma}},
             {"fitness",
              "paper",
              {{kKeep, 0.15}, {kSearch, "fast"sv}, {kTop, 5}, {kTranspose, false}},
              TimeSpan{30s, 50s}},
             {{Layer{"first", {{{0s, 20s}, "A", "verse"}}}, {.locked = true}},
              {Layer{"第二", {{{0s, 10.125s}, "a \"1\""}, {{10.125s, 20s}, ""}}}, {.locked = true}}},
             1,
             {{{60s, 75.5s}, "theme"}},
             TimeSpan{60s, 75.5s},
             TimeSpan{80s, 90s},
             {TimeSpan{40s, 100s}, -12s, 0.5},
             {Measure::Coverage, MatrixView::KeyShift, 0, true, true, false, false, false, false}},
            {3, hashOfBytes("abc")}};
}

/// The same for fixtures/version-2.refrain.
Project everythingInVersion2(const fs::path& root) {
    Project project = everything(root);
    WorkspaceState& state = project.state;
    state.annotations[0].layer.sections[0].comment = "sung, then played";
    state.annotations[0].traits = {.hidden = true, .colour = 3, .source = root / "audio/first.lab"};
    state.annotations[1].traits.nested = state.annotations[1].traits.sparse = true;
    state.annotations.push_back({Layer{"cues", {{{4.5s, 4.5s}, "cymbal"}}}, {.markers = true}});
    state.zoom.timeline = {61s, 61.25s};
    state.options.tallWaveform = state.options.showSpectrogram = state.options.clickAtBoundaries = true;
    state.options.snap = SnapTarget::Onsets;
    state.hiddenResults = {"Phrases"};
    return project;
}

std::string firstVersion() { return contentOf(sourcePath("tests/project/fixtures/version-1.refrain")); }

}  // namespace

class ProjectTest : public QObject {
    Q_OBJECT

    std::optional<Scratch> scratch_;
    fs::path root_;
    fs::path file_;

private slots:
    void init() {
        root_ = fs::canonical(scratch_.emplace().path());
        file_ = scratch_->write("projects/a.refrain", firstVersion());
    }

    void firstVersionReadsWholeWithItsLanesLocked() { QVERIFY(readProject(file_) == everything(root_)); }

    void secondVersionReadsAsItAlwaysHas() {
        QVERIFY(parseProject(contentOf(sourcePath("tests/project/fixtures/version-2.refrain")), file_) ==
                everythingInVersion2(root_));
    }

    void whatIsWrittenReadsBack() {
        Project project = everythingInVersion2(root_);
        project.state.input.rate = 2.5;
        project.state.selection = {1s / 3.0, 2s / 3.0};
        project.state.options.showNovelty = project.state.options.clickPlaysMoments = true;
        project.state.options.matrix = MatrixView::Both;
        project.original = root_ / "b.refrain";
        writeProject(file_, project);
        QVERIFY(readProject(file_) == project);
        VERIFY_CONTAINS(contentOf(file_), "\"../audio/Étude.flac\"");
    }

    void onlyThePathIsNeeded() {
        const Project least =
            parseProject(R"({"format": "refrain-project", "version": 1, "input": {"path": "a.wav"}})", file_);
        QVERIFY(least == Project{{{root_ / "projects/a.wav"}}});
    }

    void pathsHoldThroughALinkedFolder() {
        fs::create_directory(root_ / "far");
        fs::create_directory_symlink(root_ / "projects", root_ / "far/link");
        writeProject(root_ / "far/link/b.refrain", everything(root_));
        QVERIFY(readProject(root_ / "projects/b.refrain") == everything(root_));
        QVERIFY(readProject(root_ / "far/link/b.refrain") == everything(root_));
    }

    void faultsAreRefusedWithTheirPlace_data() {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* name, const char* before, const char* after, const char* message) {
            QTest::newRow(name) << before << after << message;
        };
        row("newer", "\"version\": 1", "\"version\": 3", "from a newer Refrain");
        row("marker without a time", "\"first\", \"sections\"", "\"first\", \"markers\"",
            "lanes[0].markers[0].time");
        row("markers and sections", "\"first\",", "\"first\", \"markers\": [],",
            "either sections or markers");
        row("colour", "\"first\",", "\"first\", \"colour\": -1,", "lanes[0].colour");
        row("no version", "\"version\": 1,", "", "version must be");
        row("other JSON", "refrain-project", "jams", "not a Refrain project");
        row("broken", "\"view\": {", "\"view\": {{", "not valid JSON");
        row("no path", "\"path\"", "\"file\"", "input.path must be");
        row("channel", "\"channel\": 2", "\"channel\": 0", "input.channel must be a whole number");
        row("backwards", "\"end\": 10.125", "\"end\": 0", "lanes[1].sections[0] must be");
        row("far", "\"end\": 75.5", "\"end\": 1e300", "bookmarks[0].end must be");
        row("reference", "\"reference\": 1", "\"reference\": 2", "reference must be");
        row("no list", "\"bookmarks\": [", "\"bookmarks\": 1, \"x\": [", "bookmarks must be a list");
        row("parameter", "\"keep\"", "\"kept\"", "no parameter \"kept\"");
        row("range", "0.15", "15", (mention("keep") + " takes").c_str());
        row("method", "\"fitness\"", "\"best\"", "no method \"best\"");
        row("choice", "key-shift", "pretty", "view.matrix must be one of");
    }
    void faultsAreRefusedWithTheirPlace() {
        QFETCH(QString, before);
        QFETCH(QString, after);
        QFETCH(QString, message);
        const std::string text = asQString(firstVersion()).replace(before, after).toStdString();
        writeFile(file_, text);
        const QString refusal = messageOf<InputError>([&] { return readProject(file_); });
        VERIFY_CONTAINS(refusal, message);
        VERIFY_CONTAINS(refusal, "a.refrain");
        QCOMPARE(contentOf(file_), text);
    }

    void killDuringSaveLeavesTheEarlierFile() {
        for (const rlim_t written : {0, 1, 700}) {
            const pid_t child = ::fork();
            if (child == 0) {
                const SpaceLimit limit(written);
                std::signal(SIGXFSZ, [](int) { std::raise(SIGKILL); });
                writeProject(file_, everything(root_));
                ::_exit(0);
            }
            int status = 0;
            QCOMPARE(::waitpid(child, &status, 0), child);
            QVERIFY(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
            QCOMPARE(contentOf(file_), firstVersion());
        }
    }

    void fullDiskLeavesTheEarlierFileAndNothingElse() {
        const QString message = messageOf<OutputError>([&] {
            const SpaceLimit limit(700);
            writeProject(file_, everything(root_));
        });
        VERIFY_CONTAINS(message, "a.refrain");
        QCOMPARE(contentOf(file_), firstVersion());
        QCOMPARE(filesIn(file_.parent_path()), std::vector{file_});
    }

    void movedInputIsKnownByItsFingerprint() {
        const Project project = readProject(file_);
        scratch_->write("audio/same size.flac", "abd");
        QVERIFY(!locateInput(project, file_, {}));
        scratch_->write("projects/beside.flac", "abc");
        QCOMPARE(locateInput(project, file_, {}).value().filename(), "beside.flac");
        scratch_->write("audio/Étude.flac", "changed");
        QCOMPARE(locateInput(project, file_, {}), project.state.input.file);
    }

    void nameThatIsNotUtf8IsFoundAgain() {
        Project project = everything(root_);
        project.state.input.file = scratch_->write("audio/\xC9tude.flac", "abc");
        writeProject(file_, project);
        QVERIFY(fs::equivalent(locateInput(readProject(file_), file_, {}).value(), project.state.input.file));
        fs::remove(project.state.input.file);  // Qt cannot.
    }

    void fingerprintCoversEveryBlock() {
        std::string bytes(1'000'000, 'x');
        bytes[900'000] = 'y';
        QCOMPARE(fingerprintOf(scratch_->write("long", bytes), {}),
                 (Fingerprint{bytes.size(), hashOfBytes(bytes)}));
    }
};

QTEST_GUILESS_MAIN(ProjectTest)
#include "project_test.moc"
