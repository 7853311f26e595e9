#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include "engine/annotations/reading.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

/// The times of a .lab file to the millisecond, and its labels.
QStringList rowsOf(const std::string& text) {
    QStringList rows;
    for (const QString& line : asQString(text).split('\n', Qt::SkipEmptyParts)) {
        const QStringList cells = line.split('\t');
        rows << QString("%1 %2 %3")
                    .arg(cells[0].toDouble(), 0, 'f', 3)
                    .arg(cells.value(1).toDouble(), 0, 'f', 3)
                    .arg(cells.value(2));
    }
    return rows;
}

}  // namespace

/// The files of tests/cases, each in the layout of a program or a collection that people use.
class CasesTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    int runs_ = 0;

    [[nodiscard]] std::string out(const std::string& extension = "") {
        return scratch_.path(std::to_string(++runs_) + extension).string();
    }

private slots:
    void initTestCase() { fs::current_path(sourcePath("tests/cases")); }

    void annotations_data() {
        QTest::addColumn<std::string>("name");
        for (const fs::path& file : filesIn("annotations")) {
            QTest::newRow(file.filename().c_str()) << file.filename().string();
        }
    }
    void annotations() {
        QFETCH(std::string, name);
        std::vector<std::string> call{"convert", "annotations/" + name, "--out", "-", "--duration", "61"};
        if (name.starts_with("reaper-samples")) {
            const Outcome refused = runCli(call);
            QCOMPARE(refused.status, 1);
            VERIFY_CONTAINS(refused.err, "--time-unit as 1/48000 for samples");
            call.insert(call.end(), {"--time-unit", "1/48000"});
        }
        const Outcome first = runCli(call);
        QVERIFY2(first.status == 0, first.err.c_str());
        QCOMPARE(rowsOf(first.out), rowsOf(contentOf("expected/" + name + ".lab")));
        call.insert(call.end(), {"--layer", "2"});
        QCOMPARE(rowsOf(runCli(call).out), rowsOf(contentOf("expected/" + name + ".layer2.lab")));
    }

    void chroma_data() {
        QTest::addColumn<std::string>("file");
        for (const fs::path& file : filesIn("chroma")) {
            QTest::newRow(file.filename().c_str()) << file.string();
        }
    }
    void chroma() {
        QFETCH(std::string, file);
        const Outcome bare = runCli({"analyze", file});
        QCOMPARE(bare.status, file.ends_with("and-time.csv") ? 0 : 1);
        QVERIFY(bare.status == 0 || asQString(bare.err).contains("--rate"));
        const std::array written{out(".npy"), out(".npy")};
        QCOMPARE(runCli({"features", "expected/chroma.csv", "--out", written[0]}).status, 0);
        QCOMPARE(runCli({"features", file, "--rate", "10", "--out", written[1]}).err, "");
        QVERIFY(contentOf(written[0]) == contentOf(written[1]));
        const std::string report = runCli({"analyze", file, "--rate", "10", "--json"}).out;
        const Annotation found = parseAnnotation(report, "report");
        QCOMPARE(found.layers.at(1).sections.size(), 2U);
        for (double start = 0; const Section& heard : found.layers[1].sections) {
            VERIFY_NEAR(heard.span.start.count(), start, 1);
            VERIFY_NEAR(heard.span.end.count(), start + 20, 1);
            start += 40;
        }
    }

    void batchTakesWhatAnalyzeTakes() {
        fs::copy("folder", scratch_.path("mixed"));
        fs::copy("chroma/librosa.npy", scratch_.path("mixed"));
        fs::copy("chroma/librosa-savetxt.txt", scratch_.path("mixed"));
        fs::copy("films/film.flv", scratch_.path("mixed/no extension"));
        scratch_.write("mixed/notes.txt", "Peaks: 1 5 3 7 9 2 4 6 8 1 3 5\nof 1999");
        fs::copy("annotations/reaper-samples.csv", scratch_.path("mixed/regions.csv"));
        scratch_.write("mixed/cover.jpg", "\xFF\xD8\xFF\xE0" + std::string(500, '\1'));
        const Outcome batch =
            runCli({"batch", scratch_.path("mixed").string(), "--out", out(), "--rate", "10"});
        QVERIFY2(batch.status == 0, batch.err.c_str());
        VERIFY_CONTAINS(batch.out, "9 analysed");
        VERIFY_CONTAINS(
            batch.err,
            "3 files were passed over, holding neither sound nor chroma: cover.jpg, notes.txt, regions.csv.");
    }

    void collections_data() {
        QTest::addColumn<std::string>("music");
        QTest::addColumn<std::string>("references");
        QTest::addColumn<QStringList>("paired");
        const auto add = [](const std::string& music, const std::string& references,
                            const QStringList& paired) {
            QTest::addRow("%s %s", music.c_str(), references.c_str())
                << "collections/" + music << "collections/" + references << paired;
        };
        const QStringList album{"seglab/The Band/01_-_First_Album/01_-_First_Song.lab",
                                "seglab/The Band/01_-_First_Album/02_-_It's_the_Second.lab"};
        add("isophonics/music", "isophonics/annotations/seglab", album);
        add("isophonics/music", "isophonics/annotations", album);
        add("isophonics/same-names", "isophonics/annotations", album);
        add("harmonix/music", "harmonix", {"jams/0001_firstsong.jams", "jams/0002_secondsong.jams"});
        add("harmonix/music", "harmonix/dataset/segments",
            {"segments/0001_firstsong.txt", "segments/0002_secondsong.txt"});
        add("salami/music", "salami/annotations", {"10/textfile1.txt", "2/textfile1.txt"});
    }
    void collections() {
        QFETCH(std::string, music);
        QFETCH(std::string, references);
        QFETCH(QStringList, paired);
        const std::string folder = out();
        const Outcome batch = runCli({"batch", music, "--references", references, "--out", folder});
        QVERIFY2(batch.status == 0 && !asQString(batch.err).contains("not scored") &&
                     !asQString(batch.err).contains("no recording"),
                 batch.err.c_str());
        const QStringList rows = asQString(contentOf(fs::path(folder) / "summary.csv")).split('\n');
        VERIFY_CONTAINS(rows.value(1), paired[0]);
        VERIFY_CONTAINS(rows.value(2), paired[1]);
    }

    void sliversCountWithExactLabels() {
        const std::string json = runCli({"compare", "scores/sliver-reference.lab",
                                         "scores/sliver-estimate.lab", "--labels", "exact", "--json"})
                                     .out;
        const QJsonObject scores = QJsonDocument::fromJson(json.c_str()).object();
        QCOMPARE(scores["Precision@0.5"].toDouble(), 0.75);
        QCOMPARE(scores["Recall@3.0"].toDouble(), 0.5);
    }

    void levelsAreScoredAndWritten() {
        const auto measure = [](std::vector<std::string> call) {
            call.insert(call.begin(), {"compare", "--json"});
            return QJsonDocument::fromJson(runCli(call).out.c_str()).object()["L-Measure"].toDouble();
        };
        const std::string jams = out(".jams");
        QCOMPARE(runCli({"convert", "annotations/tilia.tla", "--format", "multi_segment", "--out", jams}).err,
                 "");
        QCOMPARE(readAnnotation(jams).layers.at(0).sections.at(0).label, "Opening");
        QCOMPARE(measure({"annotations/tilia-levels.csv", jams}), 1.0);
        QVERIFY(measure({"annotations/tilia-levels.csv", jams, "--estimate-levels", "1"}) < 0.95);
        QCOMPARE(measure({"annotations/tilia-levels.csv", jams, "--levels", "2", "--estimate-levels", "1"}),
                 1.0);
        QCOMPARE(runCli({"compare", jams, jams, "--levels", "1,3"}).status, 1);
    }

    void everyRowOfALabFileHasThreeFields() {
        QCOMPARE(runCli({"convert", "exports/empty-label.txt", "--out", "-"}).out,
                 "0.000\t12.500\tIntro\n12.500\t40.250\t\"\"\n40.250\t61.000\tChorus\n");
    }

    void svlCountsAtTheRateOfTheRecording() {
        VERIFY_CONTAINS(runCli({"convert", "exports/48k.svl", "--format", "svl", "--out", "-"}).out,
                        "frame=\"600000\"");
        const fs::path report =
            scratch_.write("48k.json", runCli({"analyze", "exports/48k.flac", "--json"}).out);
        VERIFY_CONTAINS(runCli({"convert", report.string(), "--format", "svl", "--out", "-"}).out,
                        "sampleRate=\"48000\"");
        VERIFY_CONTAINS(runCli({"convert", "annotations/elan.eaf", "--format", "svl", "--out", "-"}).err,
                        "--sample-rate");
    }

    void aSheetBecomesAListWithItsLastTrack() {
        const Outcome list =
            runCli({"convert", "annotations/sheet.cue", "--format", "youtube", "--out", "-"});
        QCOMPARE(list.out + list.err, "0:00 Intro\n0:12 Verse\n0:40 Chorus\n");
    }

    void ignoredFlagsGetAWarning() {
        using Words = std::vector<std::string>;
        for (const Words& flags : {Words{"--method", "chai", "--keep", "0.05"},
                                   {"--method", "bartsch", "--keep", "0.05"},
                                   {"--method", "fitness", "--chai-length", "5"},
                                   {"--threshold", "absolute", "--keep", "0.1"},
                                   {"--method", "auto", "--tuning", "off"}}) {
            const Outcome outcome =
                runCli({"analyze", "expected/chroma.csv", "--json", flags[0], flags[1], flags[2], flags[3]});
            QCOMPARE(outcome.status, 0);
            VERIFY_CONTAINS(outcome.err, flags[2] + " has no effect");
            VERIFY_CONTAINS(outcome.out, "\"keep\":");
        }
        QCOMPARE(runCli({"analyze", "expected/chroma.csv", "--method", "fitness", "--keep", "0.3"}).err, "");
        const Outcome batch =
            runCli({"batch", "folder", "--out", out(), "--method", "chai", "--keep", "0.3"});
        QCOMPARE(asQString(batch.err).count("--keep has no effect"), 1);
    }

    void flagsThatAPassageOrAStageIgnoresGetAWarning() {
        using Words = std::vector<std::string>;
        const Scratch scratch;
        const auto ignored = [&](const std::string& command, Words words) {
            words.insert(words.begin(), {command, "expected/chroma.csv"});
            if (command != "analyze") {
                words.insert(words.end(), {"--force", "--out", scratch.path("stage.npy")});
            }
            const Outcome outcome = runCli(words);
            return outcome.status == 0 ? asQString(outcome.err).count("has no effect") : -1;
        };
        QCOMPARE(
            ignored("analyze", {"--segment", "5:15", "--top", "5", "--min-length", "20", "--keep", "0.1"}),
            2);
        QCOMPARE(ignored("analyze", {"--segment", "5:15", "--top", "5", "--method", "iterative"}), 0);
        QCOMPARE(ignored("features", {"--keep", "0.1", "--chai-length", "5", "--smoothing", "9"}), 2);
        QCOMPARE(ignored("ssm", {"--stage", "raw", "--keep", "0.1", "--top", "2"}), 2);
        QCOMPARE(ignored("ssm", {"--keep", "0.1", "--method", "chai"}), 0);
        QCOMPARE(ignored("scape", {"--keep", "0.1", "--measure", "coverage", "--top", "2"}), 1);
    }

    void aWarningSaysWhereAFlagStillCounts() {
        VERIFY_CONTAINS(
            runCli({"analyze", "expected/chroma.csv", "--method", "chai", "--downsampling", "20"}).err,
            "except on the frame rate");
        const auto warns = [](const char* input, const char* frames) {
            return asQString(runCli({"analyze", input, "--method", "bartsch", "--bartsch-frame-length", "1",
                                     "--bartsch-frames", frames})
                                 .err)
                .contains("has no effect");
        };
        QVERIFY(warns("audio/id3.wav", "beats"));
        QVERIFY(!warns("audio/id3.wav", "uniform") && !warns("expected/chroma.csv", "beats"));
    }

    void aPlaylistIsCalledOne() {
        const Scratch scratch;
        for (const auto& list :
             {scratch.write("a.m3u", "a.wav\n"), scratch.write("list", "[playlist]\nFile1=a.wav\n")}) {
            VERIFY_CONTAINS(runCli({"analyze", list}).err, "a playlist, not a recording");
        }
    }
};

QTEST_GUILESS_MAIN(CasesTest)
#include "cases_test.moc"
