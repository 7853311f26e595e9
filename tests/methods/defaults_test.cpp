// Every method as `--method NAME` alone runs it. The seeds are simply the first five; a row names those for
// which the method is known to be wrong.

#include <QTest>
#include <algorithm>
#include <map>

#include "engine/analysis/report.h"
#include "engine/annotations/reading.h"
#include "engine/evaluation/means.h"
#include "engine/evaluation/overlap.h"
#include "tests/methods/known_forms.h"
#include "tests/support/chord_table.h"

using namespace refrain;
using namespace refrain::test;

namespace {

constexpr unsigned kSeeds = 5;

void addColumns() {
    for (const char* name : {"method", "settings", "form", "expected", "failure"}) {
        QTest::addColumn<QString>(name);
    }
    QTest::addColumn<unsigned>("seed");
}

struct Case {
    QString method;
    QString form;
    QString expected;
    std::vector<unsigned> failingSeeds;
    QString why;
    QString settings;
};

void addRows(const Case& each) {
    for (unsigned seed = 1; seed <= kSeeds; ++seed) {
        QTest::addRow("%s %s, seed %u", qPrintable((each.method + ' ' + each.settings).trimmed()),
                      qPrintable(each.form), seed)
            << each.method << each.settings << each.form << each.expected
            << (std::ranges::count(each.failingSeeds, seed) > 0 ? each.why : QString()) << seed;
    }
}

MethodResult resultOfRow() {
    QFETCH(QString, method);
    QFETCH(QString, settings);
    QFETCH(QString, form);
    QFETCH(unsigned, seed);
    const Scratch scratch;
    return resultOf(scratch.write("piece.csv", chordTable(form.toStdString(), seed)), method.toStdString(),
                    settings);
}

#define EXPECT_THE_ROWS_FAILURE()                     \
    QFETCH(QString, failure);                         \
    if (!failure.isEmpty()) {                         \
        QEXPECT_FAIL("", qPrintable(failure), Abort); \
    }

/// The letter of the part of `form` that `span` matches with an F-measure of 0.8, or '?'.
QChar partAt(const QString& form, TimeSpan span) {
    const Seconds length(kChordPartSeconds);
    for (int index = 0; index < form.size(); ++index) {
        if (overlapScore({index * length, (index + 1) * length}, span).f() >= 0.8) {
            return form[index];
        }
    }
    return '?';
}

const QString kChance = "The threshold keeps more cells than repeat, so a chance path counts as a repetition";
const QString kHalves = "The halves of a part are alike enough to count as two repetitions";

}  // namespace

class DefaultsTest : public QObject {
    Q_OBJECT

private slots:
    void theThumbnailIsThePartThatReturns_data() {
        addColumns();
        const std::map<std::string_view, std::vector<unsigned>> failingSeeds = {
            {"joint", {5}}, {"double", {5}}, {"stanzas", {1, 2, 5}}};
        for (const Method& method : methods()) {
            const auto failing = failingSeeds.find(method.name);
            // bartsch looks for one pair alone.
            addRows({asQString(std::string(method.name)), "BACADA",
                     method.name == "bartsch" ? "A: AA" : "A: AAA",
                     failing == failingSeeds.end() ? std::vector<unsigned>() : failing->second, kChance});
        }
    }
    void theThumbnailIsThePartThatReturns() {
        QFETCH(QString, form);
        const Thumbnail best = resultOfRow().thumbnails.at(0);
        QString parts = partAt(form, best.span) + QString(": ");
        for (const Repetition& repetition : best.repetitions) {
            parts += partAt(form, repetition.span);
        }
        EXPECT_THE_ROWS_FAILURE();
        QTEST(parts, "expected");
    }

    void findsTheForm_data() {
        addColumns();
        addRows({"auto", "ABBACBA", "ABBACBA"});
        addRows({"iterative", "AABABCA", "AABABZA", {1}, kHalves});
        addRows({.method = "iterative", .form = "AABABCA", .expected = "AAZAZA", .settings = "rounds=1"});
        addRows({"iterative", "ABACBAACB", "ABACBAACB", {1}, kHalves, "rounds=3"});
        addRows({"joint", "AABBACB", "AABBAZB"});
        addRows({"joint", "ABABABCB", "ABABABZB"});
        addRows({"double", "AABBACB", "AABBAZB"});
        addRows({"serra", "ABACBDA", "ABACBDA"});
        addRows({"chai", "AABABA", "AABABA"});
        addRows({"chai", "A.BA.C", "AZAZ"});
        addRows({"stanzas", "AA.AA", "AAZAA"});
    }
    void findsTheForm() {
        QFETCH(QString, form);
        const MethodResult result = resultOfRow();
        QVERIFY(covers(result.sections, {Seconds(0), Seconds(kChordPartSeconds) * form.size()}));
        EXPECT_THE_ROWS_FAILURE();
        QTEST(lettersOf(result.sections, kSliver), "expected");
    }

    /// A and B together repeat best, and once they are gone nothing is left for a second round. `joint` tells
    /// them apart in findsTheForm().
    void iterativeJoinsPartsThatFollowEachOther_data() {
        addColumns();
        addRows({"iterative", "ABABABCB"});
    }
    void iterativeJoinsPartsThatFollowEachOther() {
        const MethodResult result = resultOfRow();
        QCOMPARE(result.thumbnails.size(), 1U);
        VERIFY_NEAR(result.thumbnails[0].span.length().count(), 2 * kChordPartSeconds, 2);
    }

    void jointGivesOneThumbnailWhereOnePartRepeats_data() {
        addColumns();
        addRows({"joint", "ABA", "", {1, 2, 4}, kChance});
    }
    void jointGivesOneThumbnailWhereOnePartRepeats() {
        const MethodResult result = resultOfRow();
        EXPECT_THE_ROWS_FAILURE();
        QCOMPARE(result.thumbnails.size(), 1U);
        VERIFY_CONTAINS(result.warnings.at(0), "no second part");
    }

    void jointReportsThePairsFitness() {
        const Scratch scratch;
        const MethodResult result = resultOf(scratch.write("piece.csv", chordTable("AABB")), "joint");
        QCOMPARE(result.thumbnails.at(0).figures.at(0).first, "joint_fitness");
        QCOMPARE(result.thumbnails.at(1).figures, result.thumbnails[0].figures);
    }

    /// Bare tunes have no colour and no noise, so only their thin paths are alike.
    void findsTheFormOfBareTunes_data() {
        addColumns();
        const auto add = [](const char* method, const char* form, const char* expected,
                            const QString& failure) {
            QTest::addRow("%s %s", method, form) << method << "" << form << expected << failure << 0U;
        };
        add("iterative", "AABABCA", "AABABZA", kChance);
        add("joint", "AABBACB", "AABBAZB", kChance);
        add("chai", "AABABA", "AABABA", "");
        add("chai", "A.BA.C", "AZAZ", "");
        add("stanzas", "AA.AA", "AAZAA", "");
    }
    void findsTheFormOfBareTunes() {
        QFETCH(QString, method);
        QFETCH(QString, form);
        const Scratch scratch;
        const MethodResult result =
            resultOf(writeTable(scratch, form.toStdString(), 24), method.toStdString());
        EXPECT_THE_ROWS_FAILURE();
        QTEST(lettersOf(result.sections, kSliver), "expected");
    }

    /// On every fifteenth song. The marks are the measured means, rounded down; no method was tuned on these.
    void keepsItsMarksOnTheBeatles_data() {
        QTest::addColumn<double>("thumbnailF");
        QTest::addColumn<double>("pairwiseF");  // 0 for a method that gives no form.
        QTest::newRow("auto") << 0.80 << 0.80;
        QTest::newRow("fitness") << 0.77 << 0.00;
        QTest::newRow("average") << 0.46 << 0.00;
        QTest::newRow("iterative") << 0.77 << 0.67;
        QTest::newRow("joint") << 0.70 << 0.66;
        QTest::newRow("double") << 0.66 << 0.65;
        QTest::newRow("serra") << 0.42 << 0.69;
        QTest::newRow("bartsch") << 0.57 << 0.00;
        QTest::newRow("chai") << 0.61 << 0.70;
        QTest::newRow("stanzas") << 0.70 << 0.59;
    }
    void keepsItsMarksOnTheBeatles() {
        SKIP_WITHOUT_DATA("beatles/chroma", "beatles/reference");
        QFETCH(double, thumbnailF);
        QFETCH(double, pairwiseF);
        const std::vector<std::filesystem::path> tables = filesIn(dataPath("beatles/chroma"));
        std::vector<Scores> songs;
        for (std::size_t index = 0; index < tables.size(); index += 15) {
            Pipeline pipeline({.file = tables[index]});
            const Analysis analysis = analyze(pipeline, {.method = QTest::currentDataTag()}, {});
            const Annotation reference =
                readAnnotation(dataPath("beatles/reference") / tables[index].stem().concat(".lab"));
            songs.push_back(compare(reference.layers.front().sections,
                                    estimateOf(annotationOf(analysis), kDefaultLabelMatch),
                                    kDefaultLabelMatch));
        }
        const std::vector<MeanScore> means = meanScores(songs);
        for (const auto& [name, mark] :
             {std::pair(score::kThumbnailF, thumbnailF), {score::kPairwiseF, pairwiseF}}) {
            const auto found = std::ranges::find(means, name, &MeanScore::name);
            const double mean = found == means.end() ? 0 : found->mean;
            QVERIFY2(mean >= mark, qPrintable(asQString(std::string(name)) + ": " + QString::number(mean)));
        }
    }
};

QTEST_APPLESS_MAIN(DefaultsTest)
#include "defaults_test.moc"
