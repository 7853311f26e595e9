#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QTest>

#include "engine/evaluation/scores.h"
#include "tests/support/fixtures.h"

using namespace refrain::test;

namespace {

const std::string kLab =
    "0.000\t10.000\tVerse 1\n10.000\t30.000\tChorus\n30.000\t40.000\tVerse 2\n40.000\t60.000\tChorus\n";

QJsonObject objectOf(const Outcome& outcome) { return QJsonDocument::fromJson(outcome.out.c_str()).object(); }

}  // namespace

class AnnotationCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void convertsThereAndBack() {
        const Scratch folder;
        const auto lab = folder.write("a.lab", kLab);
        for (const char* name : {"b.lab", "b.txt", "b.csv", "b.jams", "b.svl"}) {
            QCOMPARE(runCli({"convert", lab, "--out", folder.path(name)}).status, 0);
            QCOMPARE(runCli({"convert", folder.path(name), "--out", "-"}).out, kLab);
        }
        VERIFY_CONTAINS(runCli({"convert", lab, "--out", "-", "--format", "reaper", "--shift", "-15"}).out,
                        "\nR1,Chorus,0.000,15.000,15.000\n");
    }

    void convertReplacesNothingUnasked() {
        const Scratch folder;
        const auto lab = folder.write("a.lab", kLab);
        const auto other = folder.write("b.lab", "mine");
        QCOMPARE(runCli({"convert", lab, "--out", other}).status, 1);
        QCOMPARE(contentOf(other), "mine");
        QCOMPARE(runCli({"convert", lab, "--out", lab, "--force"}).status, 1);
        QCOMPARE(runCli({"convert", lab, "--out", other, "--force"}).status, 0);
        QCOMPARE(contentOf(other), kLab);
        QCOMPARE(runCli({"convert", lab, "--out", folder.path("c.doc")}).status, 2);
    }

    void layersCountFromOne() {
        const Scratch folder;
        const auto salami = folder.write("a.txt", "0\tA, a\n1\tb\n2\tEnd");
        const Outcome first = runCli({"convert", salami, "--out", "-"});
        QCOMPARE(first.out, "0.000\t2.000\tA\n");
        VERIFY_CONTAINS(first.err, "1 (large scale), 2 (small scale)");
        QCOMPARE(runCli({"convert", salami, "--out", "-", "--layer", "2"}).out,
                 "0.000\t1.000\ta\n1.000\t2.000\tb\n");
        QCOMPARE(runCli({"convert", salami, "--out", "-", "--layer", "3"}).status, 1);
        QCOMPARE(runCli({"convert", salami, "--out", "-", "--layer", "0"}).status, 2);
    }

    void compareNamesItsLabelsAndEndsAListOfStarts() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", kLab);
        const auto estimate = folder.write("b.txt", "0:00 A\n0:10 B\n0:30 A\n0:40 B");
        const QJsonObject stem = objectOf(runCli({"compare", reference, estimate, "--json"}));
        QCOMPARE(stem["labels"].toString(), "stem");
        QCOMPARE(stem["Pairwise F-measure"].toDouble(), 1.0);
        QCOMPARE(stem["Thumbnail F-measure"].toDouble(), 1.0);
        const QJsonObject exact =
            objectOf(runCli({"compare", reference, estimate, "--json", "--labels", "exact"}));
        QCOMPARE(exact["Pairwise Recall"].toDouble(), 1.0);
        VERIFY_NEAR(exact["Pairwise Precision"].toDouble(), 0.9, 0.001);
        QCOMPARE(objectOf(runCli({"compare", estimate, reference, "--json"}))["F-measure@0.5"].toDouble(),
                 1.0);
    }

    void compareExplainsEveryScoreWhenAsked() {
        const Scratch folder;
        const auto lab = folder.write("a.lab", kLab);
        const QStringList lines =
            asQString(runCli({"compare", lab, lab, "--explain"}).out).trimmed().split('\n');
        QCOMPARE(lines.filter(QRegularExpression(R"(\d  \w.{20,}\. (Higher|Lower) is better\.$)")).size(),
                 std::ssize(refrain::scoreNames()));
        QCOMPARE(lines.filter("Lower is better").size(), 4);
        QCOMPARE(lines.filter("Lower is better").filter(" 0.000 ").size(), 4);
        QVERIFY(!asQString(runCli({"compare", lab, lab}).out).contains("better"));
    }

    void compareTakesAReportsOwnFindings() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", kLab);
        const auto report =
            folder.write("a.json", R"({"schema": 1, "duration": 200, "chorus": {"start": 40, "end": 60},
            "thumbnails": [{"start": 10, "end": 20, "repetitions": [{"start": 10, "end": 20}, {"start": 40, "end": 50}]}]})");
        const Outcome outcome = runCli({"compare", reference, report, "--json"});
        QCOMPARE(objectOf(outcome)["Thumbnail Recall"].toDouble(), 0.5);
        QCOMPARE(objectOf(outcome)["Chorus F-measure"].toDouble(), 1.0);
        QVERIFY(!objectOf(outcome).contains("Pairwise F-measure"));
        VERIFY_CONTAINS(outcome.err, "ends at 1:00.0 and the recording at 3:20.0");
        QCOMPARE(runCli({"convert", report, "--out", "-"}).out, "10.000\t20.000\tA\n40.000\t50.000\tA\n");

        const auto nothing = folder.write("b.json", R"({"schema": 1, "thumbnails": []})");
        QCOMPARE(
            objectOf(runCli({"compare", reference, nothing, "--json"}))["Thumbnail F-measure"].toDouble(-1),
            0.0);
    }

    void reportOfARangeIsScoredOnThatRange() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", kLab);
        const auto recallOf = [&](const std::string& range) {
            const auto report = folder.write("a.json", R"({"schema": 1, "duration": 60, )" + range + R"(
                "thumbnails": [], "sections": [{"start": 20, "end": 30, "label": "A"},
                {"start": 30, "end": 40, "label": "B"}, {"start": 40, "end": 50, "label": "A"}]})");
            return objectOf(runCli({"compare", reference, report, "--json"}))["Pairwise Recall"].toDouble();
        };
        QCOMPARE(recallOf(R"("range": {"start": 20, "end": 50},)"), 1.0);
        QVERIFY(recallOf("") < 0.6);
    }

    void aThumbnailIsNoChorus() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", kLab);
        for (const auto& estimate : {folder.write("b.json", R"({"thumbnails": [{"start": 10, "end": 30}]})"),
                                     folder.write("b.lab", "10\t30\tB\n40\t60\tB\n")}) {
            const Outcome outcome = runCli({"compare", reference, estimate, "--json"});
            const QJsonObject scores = objectOf(outcome);
            VERIFY_CONTAINS(outcome.err, "names no chorus");
            QCOMPARE(scores["Thumbnail F-measure"].toDouble(), 1.0);
            QCOMPARE(scores["Chorus F-measure"].toDouble(-1), 0.0);
        }
    }

    void aTinyScoreIsANumberOfJson() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", "0\t1\tA\n1\t2\tA\n");
        const auto report = folder.write("a.json", R"({"thumbnails": [{"start": 0, "end": 0.00001}]})");
        VERIFY_CONTAINS(runCli({"compare", reference, report, "--json"}).out, "\"Thumbnail Recall\": 1e-05,");
    }

    void anAmbiguousEstimateNamesItsOwnOption() {
        const Scratch folder;
        const auto reference = folder.write("a.lab", kLab);
        const auto estimate = folder.write("b.txt", "10\t5\tA\n30\t5\tA");
        VERIFY_CONTAINS(runCli({"compare", reference, estimate}).err,
                        "--estimate-columns start,duration,label");
        QCOMPARE(
            runCli({"compare", reference, estimate, "--estimate-columns", "start,duration,label"}).status, 0);
    }
};

QTEST_GUILESS_MAIN(AnnotationCommandsTest)
#include "annotation_commands_test.moc"
