#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include "engine/demo/demo.h"
#include "engine/features/matrix_file.h"
#include "engine/methods/method.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

using Words = std::vector<std::string>;

QJsonDocument reportOf(Words arguments) {
    arguments.insert(arguments.begin(), {"analyze", "--json"});
    return QJsonDocument::fromJson(QByteArray::fromStdString(runCli(arguments).out));
}

}  // namespace

class AnalysisCommandsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::string demo_ = scratch_.path("demo.wav");
    std::string table_ = scratch_.path("demo.csv");

private slots:
    void initTestCase() {
        writeDemo(demo_, {});
        QCOMPARE(runCli({"features", demo_, "--stage", "chroma", "--out", table_}).status, 0);
    }

    void theReportOfTheBrahmsIsTheContracts() {
        SKIP_WITHOUT_DATA("reference/brahms-ssm.npy");
        const QJsonDocument report = reportOf({"--ssm", dataPath("reference/brahms-ssm.npy"), "--rate", "2"});
        QCOMPARE(report["schema"], 1);
        QCOMPARE(report["frames"], 409);
        QCOMPARE(report["frame_rate"], 2.0);
        QCOMPARE(report["method"], "fitness");
        QCOMPARE(report["search"], "exact");
        const QJsonValue best = report["thumbnails"][0];
        QCOMPARE(best["start"], 176.0);
        QCOMPARE(best["end"], 198.0);
        QCOMPARE(best["frames"], QJsonArray({352, 395}));
        QCOMPARE(best["coverage"], 193);
        VERIFY_NEAR(best["fitness"].toDouble(), 0.4523391, 1e-6);
        VERIFY_NEAR(best["score"].toDouble(), 144.2, 0.05);
        VERIFY_NEAR(best["normalized_score"].toDouble(), 0.596, 5e-4);
        VERIFY_NEAR(best["normalized_coverage"].toDouble(), 0.364, 5e-4);
        QJsonArray frames;
        for (const auto repetition : best["repetitions"].toArray()) {
            frames.append(repetition.toObject()["frames"]);
        }
        QCOMPARE(frames, QJsonDocument::fromJson("[[84,137],[138,180],[300,353],[354,395]]").array());
        VERIFY_NEAR(best["repetitions"][0]["tempo"].toDouble(), 0.81, 0.005);
    }

    void theDemosChorusIsFoundInEachKeyAndTempo() {
        const Layer form = demoForm();
        const TimeSpan chorus = std::ranges::find(form.sections, "chorus", &Section::label)->span;
        const std::string segment =
            std::to_string(chorus.start.count()) + ":" + std::to_string(chorus.end.count());
        const QJsonArray found =
            reportOf({demo_, "--preset", "paper", "--segment", segment})["thumbnails"][0]["repetitions"]
                .toArray();
        QCOMPARE(found.size(), std::ranges::count(form.sections, "chorus", &Section::label));
        bool transposed = false;
        qsizetype index = 0;
        for (const Section& section : form.sections) {
            if (section.label == "chorus") {
                const QJsonValue repetition = found.at(index++);
                VERIFY_NEAR(repetition["start"].toDouble(), section.span.start.count(), 2);
                VERIFY_NEAR(repetition["tempo"].toDouble(), chorus.length() / section.span.length(), 0.15);
                transposed = transposed || repetition["semitones"] != 0;
            }
        }
        QVERIFY(transposed);
    }

    void theMethodIsAutoUnlessAPresetIsNamed() {
        QCOMPARE(reportOf({table_})["method"], "auto");
        QCOMPARE(reportOf({table_, "--preset", "fmp"})["method"], "fitness");
        QCOMPARE(reportOf({table_, "--preset", "fmp", "--keep", "0.3"})["parameters"]["keep"], 0.3);
    }

    void exportedStagesGiveTheSameThumbnailsAsTheRecording() {
        const std::string ssm = scratch_.path("ssm.npy");
        const std::string scape = scratch_.path("scape.npy");
        QCOMPARE(runCli({"ssm", demo_, "--out", ssm}).status, 0);
        QCOMPARE(runCli({"scape", "--ssm", ssm, "--rate", "2", "--out", scape}).status, 0);
        const QJsonValue best = reportOf({demo_, "--preset", "paper"})["thumbnails"][0];
        QVERIFY(best["fitness"].toDouble() > 0);
        QCOMPARE(reportOf({table_, "--preset", "paper"})["thumbnails"][0]["frames"], best["frames"]);
        QCOMPARE(reportOf({"--ssm", ssm, "--rate", "2"})["thumbnails"][0]["fitness"], best["fitness"]);
        const Segment segment{best["frames"][0].toInt(), best["frames"][1].toInt()};
        const Grid<float> plot = readSquareMatrix(scape);
        VERIFY_NEAR(plot(segment.length() - 1, segment.first), best["fitness"].toDouble(), 1e-6);
        QCOMPARE(plot(plot.rows() - 1, 1), 0.0F);
    }

    void reportsDoNotDependOnTheNumberOfThreads() {
        for (const char* search : {"exact", "fast"}) {
            const QJsonDocument one = reportOf({demo_, "--search", search, "--threads", "1"});
            QVERIFY(!one["thumbnails"].toArray().isEmpty());
            QCOMPARE(reportOf({demo_, "--search", search, "--threads", "7"}), one);
        }
    }

    void rangesTakeSecondsOrClockTimes() {
        const QJsonDocument report = reportOf({demo_, "--preset", "paper", "--range", "20:100"});
        QCOMPARE(report["duration"], 80.0);
        QCOMPARE(report["thumbnails"][0]["start"], 20 + report["thumbnails"][0]["frames"][0].toInt() / 2.0);
        QCOMPARE(reportOf({demo_, "--preset", "paper", "--range", "0:20-1:40"}), report);
        QCOMPARE(reportOf({demo_, "--preset", "paper", "--range", "0:20:1:40"}), report);
    }

    void aGreatestLengthAloneOverridesThePresetsLeast() {
        const QJsonValue best = reportOf({table_, "--preset", "paper", "--max-length", "8"})["thumbnails"][0];
        VERIFY_NEAR(best["end"].toDouble() - best["start"].toDouble(), 6, 2);
    }

    void silentAndVeryShortAudioHaveNothingThatRepeats() {
        const std::string silent =
            scratch_.write("silent.wav", wavBytes({8000, 1}, std::vector<float>(8000 * 60)));
        const std::string blip = scratch_.write("blip.wav", wavBytes({8000, 1}, sine(440, 0.01, 8000)));
        for (const auto& [file, why] : {std::pair(silent, "silent"), std::pair(blip, "too short")}) {
            for (const Words& choice :
                 {Words{"--method", "auto"}, Words{"--preset", "paper"}, Words{"--preset", "fmp"}}) {
                const Outcome outcome = runCli({"analyze", file, "--json", choice[0], choice[1]});
                QCOMPARE(outcome.status, 0);
                VERIFY_CONTAINS(outcome.out, "\"thumbnails\": []");
                VERIFY_CONTAINS(outcome.err, "nothing repeats");
                VERIFY_CONTAINS(outcome.err, why);
            }
        }
    }

    void failuresHaveTheirStatusAndOneLine_data() {
        QTest::addColumn<Words>("arguments");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        const auto add = [](const Words& arguments, int status, const char* message) {
            QTest::newRow(message) << arguments << status << message;
        };
        writeMatrix(scratch_.path("eye.npy"), Grid<float>(3, 3));
        add({}, 2, "A command is needed");
        add({"analyse"}, 2, "no command \"analyse\"");
        add({"analyze"}, 2, "INPUT is needed");
        add({"analyze", demo_, "--bogus"}, 2, "--bogus");
        add({"analyze", demo_, "--preset", "x"}, 2, "paper, fmp, folk");
        add({"analyze", demo_, "--top", "0"}, 2, "--top takes");
        add({"analyze", demo_, "--threads", "-1"}, 2, "--threads takes");
        add({"analyze", demo_, "--range", "9:3"}, 2, "START before END");
        add({"analyze", demo_, "--min-length", "30", "--max-length", "20"}, 2, "above --max-length");
        add({"analyze", demo_, "--channel", "65"}, 2, "from 1 to 64");
        add({"analyze", "--ssm", demo_}, 2, "needs --rate");
        add({"ssm", demo_}, 2, "--out is required");
        add({"ssm", demo_, "--out", "x.png"}, 2, ".npy or .csv");
        add({"analyze", scratch_.path("gone.wav")}, 1, "gone.wav\": there is no such file");
        add({"analyze", scratch_.write("empty.wav", "")}, 1, "empty.wav\": the file is empty");
        add({"analyze", scratch_.path()}, 1, "folder");
        add({"analyze", scratch_.path("eye.npy")}, 1, "needs --ssm and --rate");
        add({"analyze", "--rate", "2", "--ssm",
             scratch_.write("more.npy", contentOf(scratch_.path("eye.npy")) + "more")},
            1, "goes on after the 3 x 3 values");
        add({"analyze", table_, "--range", "5000:6000"}, 1, "range lies outside");
        add({"analyze", table_, "--segment", "5000:6000"}, 1, "segment lies outside");
        add({"analyze", demo_, "--channel", "9"}, 1, "channel");
        add({"ssm", demo_, "--out", table_}, 1, "--force");
        add({"ssm", table_, "--out", table_, "--force"}, 1, "input");
        add({"ssm", table_, "--out", scratch_.path("no/such.npy")}, 1, "such.npy");
    }

    void failuresHaveTheirStatusAndOneLine() {
        QFETCH(Words, arguments);
        QFETCH(int, status);
        QFETCH(QString, message);
        const Outcome outcome = runCli(arguments);
        VERIFY_CONTAINS(outcome.err, message);
        QCOMPARE(outcome.status, status);
        QCOMPARE(std::ranges::count(outcome.err, '\n'), 1);
        QCOMPARE(outcome.out, "");
    }

    void helpNamesEveryParameter() {
        const Outcome outcome = runCli({"analyze", "--help"});
        QCOMPARE(outcome.status, 0);
        for (const Parameter* parameter : allParameters()) {
            VERIFY_CONTAINS(outcome.out, "--" + std::string(parameter->name) + " ");
        }
        VERIFY_CONTAINS(runCli({"--version"}).out, "refrain-cli ");
    }

    void accumulatedScoresEndInTheScoreOfTheReport() {
        const std::string out = scratch_.path("accumulated.npy");
        const Words call{"ssm", table_, "--stage", "accumulated", "--out", out};
        const auto with = [&call](const Words& more) {
            Words all = call;
            all.insert(all.end(), more.begin(), more.end());
            return runCli(all);
        };
        QCOMPARE(with({}).status, 2);
        VERIFY_CONTAINS(with({}).err, "--segment");
        QCOMPARE(with({"--segment", "900:910"}).status, 1);
        VERIFY_CONTAINS(with({"--segment", "900:910"}).err, "demo.csv");
        const Outcome outcome = with({"--segment", "29:48", "--steps", "warping"});
        QCOMPARE(outcome.err, "");
        const QJsonDocument report = reportOf({table_, "--preset", "paper", "--segment", "29:48"});
        const Grid<float> scores = readMatrix(out);
        QCOMPARE(std::pair(scores.rows(), scores.columns()), std::pair(report["frames"].toInt(), 1 + 38));
        QCOMPARE(scores(0, 0), 0.0F);
        QCOMPARE(scores(0, 2), -std::numeric_limits<float>::infinity());
        VERIFY_NEAR(std::max(scores(scores.rows() - 1, 0), scores(scores.rows() - 1, 38)),
                    report["thumbnails"][0]["score"].toDouble(), 1e-4);
    }

    void timbreIsAStageOfRecordingsAlone() {
        const std::string out = scratch_.path("timbre.npy");
        const Outcome ofTable = runCli({"ssm", table_, "--stage", "timbre", "--out", out});
        QCOMPARE(ofTable.status, 1);
        VERIFY_CONTAINS(ofTable.err, "needs a recording");
        QCOMPARE(runCli({"ssm", demo_, "--stage", "timbre", "--out", out}).err, "");
        const Grid<float> timbre = readSquareMatrix(out);
        // The same bar of two choruses, and a bar of the intro.
        QVERIFY(timbre(2 * 35, 2 * 73 + 1) > 0.9 && timbre(2 * 35, 2 * 5) < 0.5);
    }

    void theChoiceOfDoubleIsReported() {
        const QJsonDocument report = reportOf({table_, "--method", "double"});
        const std::string chosen = report["chosen_method"].toString().toStdString();
        QVERIFY(chosen == "iterative" || chosen == "joint");
        QCOMPARE(report["sections"], reportOf({table_, "--method", chosen, "--keep", "0.3", "--min-length",
                                               "12", "--main-length", "18"})["sections"]);
        VERIFY_CONTAINS(runCli({"analyze", table_, "--method", "double"}).out, "which chose " + chosen);
    }
};

QTEST_GUILESS_MAIN(AnalysisCommandsTest)
#include "analysis_commands_test.moc"
