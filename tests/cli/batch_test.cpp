#include <QProcess>
#include <QStandardPaths>
#include <QTest>
#include <map>
#include <random>

#include <fmt/format.h>

#include "engine/audio/recording.h"
#include "engine/demo/demo.h"
#include "tests/support/chord_table.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

constexpr const char* kReference = "0\t20\tA\n20\t40\tB\n40\t60\tA\n";

/// Chroma in the form A B A: a random pitch class each second.
std::string songOf(unsigned seed) {
    std::string table;
    for (int part = 0; part < 3; ++part) {
        std::mt19937 random(2 * seed + part % 2);
        for (int second = 0; second < 20; ++second) {
            std::string values = ",0,0,0,0,0,0,0,0,0,0,0,0\n";
            values[1 + 2 * (random() % 12)] = '1';
            for (int tenth = 0; tenth < 10; ++tenth) {
                table += fmt::format("{}.{}{}", 20 * part + second, tenth, values);
            }
        }
    }
    return table;
}

/// A folder "in" of songs, a folder "ref" of their references, and calls of `batch` on them.
struct Songs : Scratch {
    explicit Songs(unsigned count) {
        for (unsigned song = 0; song < count; ++song) {
            write(fmt::format("in/{}.csv", song), songOf(song));
            write(fmt::format("ref/{}.lab", song), kReference);
        }
    }

    [[nodiscard]] std::vector<std::string> call(const char* out, std::vector<std::string> more = {}) const {
        more.insert(more.begin(), {"batch", path("in"), "--out", path(out), "--preset", "paper"});
        return more;
    }
    Outcome batch(const char* out, std::vector<std::string> more = {}) const {
        return runCli(call(out, std::move(more)));
    }

    /// Hidden files too.
    [[nodiscard]] std::map<fs::path, std::string> filesIn(const char* out) const {
        std::map<fs::path, std::string> files;
        for (const auto& entry : fs::recursive_directory_iterator(path(out))) {
            files[entry.path().lexically_relative(path(out))] =
                entry.is_directory() ? "" : contentOf(entry.path());
        }
        return files;
    }
};

}  // namespace

class BatchTest : public QObject {
    Q_OBJECT

private slots:
    void aBadFileIsReportedAndTheRestGoOn() {
        const Songs songs(2);
        songs.write("in/album/broken.mp3", "no sound");
        songs.write("in/album/0.csv", songOf(7));
        songs.write("in/album/form.csv", "start,end,label\n0,9,Intro\n");
        songs.write("in/.hidden.wav", "no sound");
        const Outcome outcome = songs.batch("out");
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.out, "3 analysed, 0 up to date, 1 failed");
        VERIFY_CONTAINS(outcome.err, "broken.mp3");
        VERIFY_CONTAINS(contentOf(songs.path("out/summary.csv")), "broken.mp3,failed,");
        QCOMPARE(contentOf(songs.path("out/album/0.json")),
                 runCli({"analyze", songs.path("in/album/0.csv"), "--preset", "paper", "--json"}).out);
    }

    void redoesOnlyWhatIsMissingOrStale() {
        const Songs songs(4);
        QCOMPARE(songs.batch("out").status, 0);
        const std::string summary = contentOf(songs.path("out/summary.csv"));
        VERIFY_CONTAINS(songs.batch("out").out, "0 analysed, 4 up to date");
        QCOMPARE(contentOf(songs.path("out/summary.csv")), summary);

        fs::remove(songs.path("out/0.json"));
        songs.write("out/1.json", "{");
        songs.write("in/2.csv", songOf(9));
        VERIFY_CONTAINS(songs.batch("out").out, "3 analysed, 1 up to date");
        VERIFY_CONTAINS(songs.batch("out", {"--references", songs.path("ref")}).out, "0 analysed");
        VERIFY_CONTAINS(songs.batch("out", {"--keep", "0.1"}).out, "4 analysed");
        QVERIFY(!fs::exists(songs.path("out/means.csv")));
        VERIFY_CONTAINS(songs.batch("out", {"--keep", "0.1", "--force"}).out, "4 analysed");
    }

    void resumesAfterAKill() {
        const Songs songs(16);
        QCOMPARE(songs.batch("whole").status, 0);
        QStringList arguments;
        for (const std::string& word : songs.call("killed", {"--threads", "1"})) {
            arguments << asQString(word);
        }
        for (const char* reached : {"killed/.refrain/0.json.stamp", "killed/11.json"}) {
            QProcess process;
            process.start(asQString(builtProgram("refrain-cli").string()), arguments);
            while (!fs::exists(songs.path(reached)) && !process.waitForFinished(1)) {
            }
            process.kill();
            process.waitForFinished();
        }
        songs.write("killed/.refrain-0123.part", "half a report");
        const Outcome resumed = songs.batch("killed");
        QCOMPARE(resumed.status, 0);
        QVERIFY2(resumed.out.find(" 0 up to date") == std::string::npos, resumed.out.c_str());
        QVERIFY(songs.filesIn("killed") == songs.filesIn("whole"));
    }

    void shardsUnderGnuParallelAgreeWithOneRun() {
        const QString parallel = QStandardPaths::findExecutable("parallel");
        QVERIFY2(!parallel.isEmpty(), "GNU Parallel is not installed");
        const Songs songs(7);
        qputenv("PARALLEL_HOME", songs.path().c_str());
        const std::vector<std::string> scored = {"--references", songs.path("ref")};
        QCOMPARE(songs.batch("single", scored).status, 0);

        std::vector<std::string> command = songs.call("sharded", {"--shard", "{}/3", ":::", "1", "2", "3"});
        command.insert(command.begin(), {"--quote", "--jobs", "3", builtProgram("refrain-cli")});
        QCOMPARE(run(parallel.toStdString(), command).status, 0);
        QVERIFY(!fs::exists(songs.path("sharded/summary.csv")));
        VERIFY_CONTAINS(songs.batch("sharded", {"--shard", "0/3"}).out, "0 analysed, 2 up to date");
        VERIFY_CONTAINS(songs.batch("sharded", scored).out, "0 analysed, 7 up to date");
        QVERIFY(songs.filesIn("sharded") == songs.filesIn("single"));
    }

    void pairsReferencesByNameAndNamesTheRest() {
        const Songs songs(2);
        songs.write("in/Été.csv", songOf(3));
        songs.write("ref/deep/e\u0301te\u0301.TXT", "0:00 A\n0:20 B\n0:40 A");
        songs.write("in/lonely.csv", songOf(4));
        songs.write("ref/orphan.lab", kReference);
        const Outcome outcome = songs.batch("out", {"--references", songs.path("ref")});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.err, "lonely.csv\" is not scored");
        VERIFY_CONTAINS(outcome.err, "no recording: orphan.lab.");
        VERIFY_CONTAINS(contentOf(songs.path("out/means.csv")), "\nThumbnail F-measure,stem,3,1,1,1\n");

        songs.write("ref/0.lab", "0\tsoon\tA\n");
        QCOMPARE(
            songs.batch("out", {"--references", songs.path("ref"), "--columns", "start,end,label"}).status,
            1);
    }

    void namesakesKeepTheirOwnReportsAndReferences() {
        const Songs songs(0);
        for (const std::string album : {"a", "b"}) {
            songs.write(album + "/song.csv", songOf(1));
        }
        songs.write("ref/b/song.lab", kReference);
        const Outcome outcome = runCli({"batch", songs.path("a"), songs.path("b"), "--out", songs.path("out"),
                                        "--preset", "paper", "--references", songs.path("ref")});
        QVERIFY(fs::exists(songs.path("out/a/song.csv.json")) &&
                fs::exists(songs.path("out/b/song.csv.json")));
        VERIFY_CONTAINS(outcome.err, "a/song.csv\" is not scored");
        VERIFY_CONTAINS(contentOf(songs.path("out/means.csv")), "Thumbnail F-measure,stem,1,");
    }

    void pairsPublishedTreesOnlyWhereItIsSure() {
        const Songs songs(0);
        for (const std::string name : {"White/1-01 Back in the U.S.S.R", "White/Revolution 9", "One/01 Intro",
                                       "Two/01 Intro", "7/audio"}) {
            songs.write("in/" + name + ".csv", songOf(1));
        }
        for (const std::string name :
             {"seglab/10CD1_-_White/CD1_-_01_-_Back_in_the_USSR.lab",
              "chordlab/10CD2_-_White/CD2_-_12_-_Revolution_9.lab",
              "seglab/10CD2_-_White/CD2_-_08_-_Revolution_1.lab", "seglab/Three/05_-_Intro.lab",
              "7/textfile2.txt", "7/parsed/textfile2_uppercase.txt"}) {
            songs.write("ref/" + name, kReference);
        }
        const Outcome outcome = songs.batch("out", {"--references", songs.path("ref")});
        const std::string summary = contentOf(songs.path("out/summary.csv"));
        VERIFY_CONTAINS(summary, "Back_in_the_USSR.lab");
        VERIFY_CONTAINS(summary, "7/textfile2.txt");
        QCOMPARE(asQString(outcome.err).count("is not scored"), 3);
    }

    void pairsNamesAsShopsWriteThemButNoOtherArtistsSong() {
        const Songs songs(0);
        const std::map<std::string, std::string> pairs{
            {"Queen/Opera/11 Bohemian Rhapsody", "Queen/Hits/01 Bohemian Rhapsody.lab"},
            {"The Beatles - 01 - Help!", "The Beatles/Help/01_-_Help!.lab"},
            {"06 Helter Skelter (Remastered 2009)", "The Beatles/White/CD2_-_06_-_Helter_Skelter.lab"},
            {"212 Revolution 9", "The Beatles/White/CD2_-_12_-_Revolution_9.lab"},
            {"0004", "4/textfile1.txt"},
            {"SALAMI_1003", "1003/textfile1.txt"},
            {"Ёлка — Прованс", "ёлка - прованс.lab"}};
        for (const auto& [song, reference] : pairs) {
            songs.write("in/" + song + ".csv", songOf(1));
            songs.write("ref/" + reference, kReference);
        }
        songs.write("in/Pink Floyd/Dark Side/06 Money.csv", songOf(1));
        songs.write("ref/The Beatles/With/14_-_Money.lab", kReference);
        const Outcome outcome = songs.batch("out", {"--references", songs.path("ref")});
        const QString summary = asQString(contentOf(songs.path("out/summary.csv")));
        for (const auto& [song, reference] : pairs) {
            QVERIFY2(
                summary.split('\n').filter(asQString(song + ".csv")).value(0).contains(asQString(reference)),
                song.c_str());
        }
        QVERIFY(!summary.contains("14_-_Money"));
        VERIFY_CONTAINS(outcome.err, "06 Money.csv\" is not scored");
    }

    void passesOverOnlyWhatWasNeverMusic() {
        const Songs songs(0);
        songs.write("in/...And Justice.csv", songOf(1));
        songs.write("in/...Baby/01.csv", songOf(1));
        songs.write("in/tracks.csv", "title,artist\nOne,Metallica\n");
        QCOMPARE(run("ffmpeg",
                     {"-f", "lavfi", "-i", "testsrc=d=1:r=1", "-c:v", "mpeg4", songs.path("in/film.mp4")})
                     .status,
                 0);
        const Outcome outcome = songs.batch("out");
        VERIFY_CONTAINS(outcome.out, "2 analysed, 0 up to date, 0 failed");
        VERIFY_CONTAINS(outcome.err, "2 files were passed over");

        songs.write("in/cut.mp4", contentOf(songs.path("in/film.mp4")).substr(0, 500));
        songs.write("in/broken.csv", "time,C,C#\n0,1");
        VERIFY_CONTAINS(songs.batch("out").out, "2 failed");
    }

    void aWarningNamesItsFileHoweverShortTheName() {
        const Songs songs(0);
        songs.write("in/e.csv", songOf(1) + "60,-1,1,0,0,0,0,0,0,0,0,0,0\n");
        VERIFY_CONTAINS(songs.batch("out").err, "e.csv: Negative values");
    }

    void gridGivesWhatSingleRunsGive() {
        const Songs songs(2);
        const Outcome outcome = songs.batch("out", {"--grid", "min-length=5:15:5", "--grid", "keep=0.1,0.2",
                                                    "--references", songs.path("ref")});
        VERIFY_CONTAINS(outcome.out, "12 analysed");
        VERIFY_CONTAINS(contentOf(songs.path("out/means.csv")), "\n0.1,10,Thumbnail F-measure,stem,2,");
        VERIFY_CONTAINS(songs.batch("one", {"--keep", "0.1", "--min-length", "10"}).out, "2 analysed");
        VERIFY_CONTAINS(contentOf(songs.path("one/1.json")), "thumbnails");
        QCOMPARE(contentOf(songs.path("out/keep=0.1,min-length=10/1.json")),
                 contentOf(songs.path("one/1.json")));
    }

    void neverReplacesWhatIsNotItsOwn() {
        const Songs songs(2);
        songs.write("in/0.json", "mine");
        QCOMPARE(songs.batch("in").status, 1);
        QCOMPARE(contentOf(songs.path("in/0.json")), "mine");
        VERIFY_CONTAINS(songs.batch("in", {"--force"}).out, "2 analysed, 0 up to date, 0 failed");

        songs.write("in/means.csv", songOf(5));
        VERIFY_CONTAINS(songs.batch("in", {"--force", "--references", songs.path("ref")}).err,
                        "an input is never replaced");
    }

    void cutsAPreviewOfEachRecording() {
        const Songs songs(1);
        writeDemo(songs.path("in/demo.flac"), {});
        const Outcome outcome = songs.batch("out", {"--clips", "wav", "--length", "7"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.err, "0.csv\" gets no clip");
        const fs::path clip = songs.path("out/demo.preview.wav");
        VERIFY_NEAR(Recording(clip, {}).duration().count(), 7, 0.001);
        VERIFY_CONTAINS(songs.batch("out", {"--clips", "wav", "--length", "5"}).out, "0 analysed");
        VERIFY_NEAR(Recording(clip, {}).duration().count(), 5, 0.001);
        VERIFY_CONTAINS(songs.batch("plain", {"--clips", "wav", "--cut", "chorus", "--roles", "off"}).err,
                        "demo.flac\" names no chorus, so the thumbnail is taken");
    }

    void byDefaultTheChorusIsScoredAndASongWithoutOneCountsAsZero() {
        const Scratch folder;
        writeDemo(folder.path("demo.wav"), {});
        folder.write("plain.csv", chordTable("ABC"));  // Nothing repeats, so no chorus is found.
        folder.write("plain.lab", "0\t20\tchorus\n20\t40\tverse\n40\t60\tchorus\n");
        const auto chorusF = [&](std::vector<std::string> options) {
            const Scratch out;
            options.insert(options.begin(),
                           {"batch", folder.path(), "--references", folder.path(), "--out", out.path()});
            const bool explained = asQString(runCli(options).err).contains("names no chorus");
            const QString line =
                asQString(contentOf(out.path("means.csv"))).section("Chorus F-measure,stem,2,", 1);
            return line.isEmpty() || !explained ? -1 : line.section(',', 0, 0).toDouble();
        };
        VERIFY_NEAR(chorusF({}), 0.5, 0.03);
        QCOMPARE(chorusF({"--method", "fitness"}), 0.0);
    }

    void presetPaperReachesItsMarkOnTheBeatles() {
        SKIP_WITHOUT_DATA("beatles");
        const Scratch out;
        const Outcome outcome =
            runCli({"batch", dataPath("beatles/chroma"), "--references", dataPath("beatles/reference"),
                    "--out", out.path(), "--preset", "paper", "--top", "1"});
        QCOMPARE(outcome.status, 0);
        const QString mean = asQString(contentOf(out.path("means.csv")))
                                 .section("Thumbnail F-measure,stem,174,", 1)
                                 .section(',', 0, 0);
        QVERIFY2(mean.toDouble() >= 0.71, outcome.out.c_str());
    }

    void refusesWrongCalls() {
        const Songs songs(1);
        for (const auto& [flag, value] : {std::pair("--shard", "4/3"),
                                          {"--shard", "1"},
                                          {"--shard", "nan/2"},
                                          {"--grid", "keep=7"},
                                          {"--grid", "tea=1"},
                                          {"--grid", "min-length=0:9:0"},
                                          {"--grid", "min-length=0:9:1e-9"},
                                          {"--labels", "exact"}}) {
            QVERIFY2(songs.batch("out", {flag, value}).status == 2, value);
        }
        QVERIFY(!fs::exists(songs.path("out")));
        QCOMPARE(runCli({"batch", songs.path("ref"), "--out", songs.path("out")}).status, 1);
    }
};

QTEST_GUILESS_MAIN(BatchTest)
#include "batch_test.moc"
