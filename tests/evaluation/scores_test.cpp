#include "engine/evaluation/scores.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>
#include <algorithm>
#include <numeric>
#include <random>

#include "engine/annotations/reading.h"
#include "engine/evaluation/assignment.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/form_distance.h"
#include "engine/evaluation/means.h"
#include "engine/text/strings.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

TimeSpan between(double start, double end) { return {Seconds(start), Seconds(end)}; }

/// Ten seconds for each label.
std::vector<Section> formOf(std::string_view labels) {
    std::vector<Section> sections;
    for (const std::string_view label : split(labels, ' ')) {
        const double start = 10.0 * sections.size();
        sections.push_back({between(start, start + 10), std::string(label)});
    }
    return sections;
}

Scores scoresOf(const std::vector<Section>& reference, const std::vector<Section>& estimate,
                LabelMatch match = LabelMatch::Stem) {
    return compare(reference, estimateOf(estimate, match), match);
}

std::vector<Section> sectionsIn(const std::filesystem::path& file) {
    return readAnnotation(file).layers.front().sections;
}

}  // namespace

class ScoresTest : public QObject {
    Q_OBJECT

private slots:
    void stemsNameTheParts() {
        for (const char* label : {"Verse'", "verse (solo)", "Verse 2", "VERSE_2′", "verse-1_(a)", "verse_"}) {
            QCOMPARE(stemOf(label), "verse");
        }
        QCOMPARE(stemOf("A1"), "a");
        QCOMPARE(stemOf("Part 2"), "part 2");
        QCOMPARE(stemOf("11.4"), "11.4");
        QCOMPARE(partOf("Verse 2", LabelMatch::Exact), "verse 2");
    }

    void referenceFamilyCoversMostBeyondItsShortestSection() {
        std::vector<Section> form = formOf("silence silence silence silence B A1 B A2 A3 C");
        form.back().span.end = Seconds(500);
        const std::vector<Family> families = repeatedFamilies(form, LabelMatch::Stem);
        QCOMPARE(families.size(), 2U);
        QCOMPARE(families[0].part, "a");
        QCOMPARE(repeatedFamilies(form, LabelMatch::Exact).at(0).part, "b");
        const Scores scores = compare(form, {.thumbnail = between(52, 68)}, LabelMatch::Stem);
        QCOMPARE(valueOf(scores, "Thumbnail Precision"), 0.5);
        QCOMPARE(valueOf(scores, "Thumbnail Recall"), 0.8);
        QCOMPARE(valueOf(compare(form, {}, LabelMatch::Stem), score::kThumbnailF), 0.0);
        QVERIFY(!valueOf(scoresOf(formOf("A B Z Z"), formOf("A A")), score::kThumbnailF));
    }

    void chorusNeedsTwoInTheReference() {
        const auto chorusF = [](const char* form) {
            return valueOf(compare(formOf(form), {.chorus = between(20, 30)}, LabelMatch::Stem),
                           score::kChorusF);
        };
        QVERIFY(!chorusF("verse verse chorus"));
        QCOMPARE(chorusF("verse Refrain' chorus_b"), 1.0);
    }

    void anEstimateWithoutAChorusScoresZeroAndCountsInTheMean() {
        const std::vector<Section> reference = formOf("chorus verse chorus");
        const std::vector<Scores> songs = {scoresOf(reference, reference),
                                           scoresOf(reference, formOf("A B A"))};
        QCOMPARE(valueOf(songs[1], score::kThumbnailF), 1.0);
        QCOMPARE(valueOf(songs[1], "Frame Recall"), 1.0);
        for (const char* name : {"Chorus Precision", "Chorus Recall", "Chorus F-measure"}) {
            QCOMPARE(valueOf(songs[1], name), 0.0);
        }
        const std::vector<MeanScore> means = meanScores(songs);
        QCOMPARE(std::ranges::find(means, score::kChorusF, &MeanScore::name)->mean, 0.5);
    }

    void framesFollowTheLargestOverlap() {
        const std::vector<TimeSpan> family = {between(0, 100), between(100, 104)};
        QCOMPARE(frameScore(family, between(94, 104)).recall, 0.06);
        QCOMPARE(bestOverlap(family, between(94, 104)).recall, 1.0);
    }

    void tellsThePapersCasesApart() {
        const auto caseOf = [](double start, double end, const char* form = "A B A B A C") {
            const Scores scores = compare(formOf(form), {.thumbnail = between(start, end)}, LabelMatch::Stem);
            QStringList cases;
            for (const std::string_view name : score::kAccuracies) {
                if (valueOf(scores, name) == 1.0) {
                    cases << test::asQString(std::string(name)).section(' ', 1);
                }
            }
            return cases.join(", ");
        };
        QCOMPARE(caseOf(21, 30), "A, Total");
        QCOMPARE(caseOf(10, 20), "B, Total");
        QCOMPARE(caseOf(5, 10), "A/2, Total");
        QCOMPARE(caseOf(30, 35), "B/2, Total");
        QCOMPARE(caseOf(20, 40), "Sup, Total");
        QCOMPARE(caseOf(50, 60), "");
        QCOMPARE(caseOf(0, 20, "A A A"), "");
    }

    void chaisMeasuresIgnoreNames() {
        const auto edits = [](const char* estimate) {
            return *structuralInaccuracy(formOf("in A A B A B A out"), formOf(estimate), LabelMatch::Stem);
        };
        QCOMPARE(edits("B B A B A B"), 0);
        QCOMPARE(edits("A A B A A B A"), 1);
        QCOMPARE(edits("Y X X Y X Y X"), 1);
        QCOMPARE(edits("A"), 6);
        QCOMPARE(*boundaryInaccuracy(formOf("i A B A B"), formOf("x Q P Q Q"), LabelMatch::Stem), 0.4 / 4);
        QCOMPARE(disagreement(formOf("A B A B C"), formOf("x y x x"), LabelMatch::Stem),
                 std::vector{between(30, 50)});
    }

    void assignmentEqualsTheBestPermutation() {
        std::mt19937 random(1);
        for (int trial = 0; trial < 50; ++trial) {
            Grid<double> gain(5, 5);
            std::ranges::generate(gain.cells(), [&] { return random() % 7; });
            const auto total = [&](const std::vector<int>& columns) {
                return std::accumulate(
                    columns.begin(), columns.end(), 0.0,
                    [&, row = 0](double sum, int column) mutable { return sum + gain(row++, column); });
            };
            std::vector<int> columns = {0, 1, 2, 3, 4};
            double best = 0;
            do {
                best = std::max(best, total(columns));
            } while (std::ranges::next_permutation(columns).found);
            QVERIFY(std::ranges::is_permutation(bestAssignment(gain), columns));
            QCOMPARE(total(bestAssignment(gain)), best);
        }
    }

    void equalFormsScorePerfectly() {
        const Scores scores = scoresOf(formOf("verse chorus verse chorus"), formOf("A refrain A refrain"));
        QCOMPARE(scores.size(), scoreNames().size());
        for (const char* name :
             {"Thumbnail F-measure", "Chorus F-measure", "F-measure@0.5", "Pairwise F-measure",
              "Adjusted Rand Index", "Adjusted Mutual Information", "NCE F-measure", "V-measure"}) {
            VERIFY_NEAR(*valueOf(scores, name), 1, 1e-12);
        }
        VERIFY_NEAR(*valueOf(scores, "Mutual Information"), std::log(2), 1e-4);
    }

    void boundariesAreHitOnceAndTheWindowIsInclusive() {
        const Scores scores =
            scoresOf(formOf("A B"), {{between(0, 8), "x"}, {between(8, 12), "y"}, {between(12, 99), "z"}});
        QCOMPARE(*valueOf(scores, "Recall@0.5"), 2.0 / 3);
        QCOMPARE(*valueOf(scores, "Recall@2.0"), 1.0);
        QCOMPARE(*valueOf(scores, "Precision@3.0"), 0.75);
        QCOMPARE(*valueOf(scores, "Est-to-ref deviation"), 1.0);
    }

    void degenerateFormsGiveFiniteScores() {
        const std::vector<std::vector<Section>> forms = {formOf("A"),
                                                         formOf("A B"),
                                                         {{between(0, 0.05), "A"}},
                                                         {{between(500, 600), "A"}},
                                                         {{between(0, 0.1), "A"}, {between(0.1, 0.25), "B"}}};
        for (const auto& reference : forms) {
            for (const auto& estimate : forms) {
                const Scores scores = scoresOf(reference, estimate);
                QVERIFY(valueOf(scores, score::kBoundaryF));
                QVERIFY(std::ranges::all_of(scores, [](Score s) { return std::isfinite(s.value); }));
            }
        }
    }

    void meansHaveStudentsIntervals() {
        // The critical values for 1, 2, 3 and 10 degrees of freedom.
        for (const auto& [count, critical] :
             {std::pair(2, 12.7062), {3, 4.3027}, {4, 3.1824}, {11, 2.2281}}) {
            std::vector<Scores> recordings(count, {{score::kChorusF, 0}});
            recordings.front().front().value = 1;
            recordings.emplace_back();
            const MeanScore mean = meanScores(recordings).at(0);
            QCOMPARE(mean.count, count);
            QCOMPARE(mean.mean, 1.0 / count);
            VERIFY_NEAR(*mean.margin * count, critical, 1e-4);
        }
    }

    void equalsMirEval() {
        SKIP_WITHOUT_DATA("mir_eval");
        for (const char digit : std::string("0123456789")) {
            const auto file = [&](const char* kind, const char* extension) {
                return test::dataPath(std::string("mir_eval/") + kind + '0' + digit + extension);
            };
            const Scores scores =
                scoresOf(sectionsIn(file("ref", ".lab")), sectionsIn(file("est", ".lab")), LabelMatch::Exact);
            const QJsonObject expected =
                QJsonDocument::fromJson(test::contentOf(file("output", ".json")).c_str()).object();
            QCOMPARE(expected.size(), 22);
            for (const QString& name : expected.keys()) {
                VERIFY_NEAR(valueOf(scores, name.toStdString()).value_or(-9), expected[name].toDouble(),
                            1e-9);
            }
        }
    }

    void baselinesOnTheBeatles() {
        SKIP_WITHOUT_DATA("beatles");
        std::vector<Scores> whole;
        std::vector<Scores> secondSixth;
        for (const auto& entry : std::filesystem::directory_iterator(test::dataPath("beatles/reference"))) {
            const std::vector<Section> reference = sectionsIn(entry.path());
            const auto table = test::dataPath("beatles/chroma") / entry.path().stem().concat(".csv");
            const double end = 0.1 * (std::ranges::count(test::contentOf(table), '\n') - 1);
            whole.push_back(compare(reference, {.thumbnail = between(0, end)}, LabelMatch::Stem));
            secondSixth.push_back(
                compare(reference, {.thumbnail = between(end / 6, end / 3)}, LabelMatch::Stem));
        }
        const auto meanF = [](const std::vector<Scores>& songs) {
            const std::vector<MeanScore> means = meanScores(songs);
            return std::ranges::find(means, score::kThumbnailF, &MeanScore::name)->mean;
        };
        VERIFY_NEAR(meanF(whole), 0.256, 0.001);
        VERIFY_NEAR(meanF(secondSixth), 0.624, 0.001);
    }
};

QTEST_APPLESS_MAIN(ScoresTest)
#include "scores_test.moc"
