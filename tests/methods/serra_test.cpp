#include <QTest>
#include <numbers>
#include <set>

#include "engine/evaluation/scores.h"
#include "engine/methods/serra/structure_features.h"
#include "tests/methods/known_forms.h"
#include "tests/support/chord_table.h"

using namespace refrain;
using namespace refrain::serra;
using namespace refrain::test;

namespace {

/// Each letter of `form` is 30 frames, which recur in every other section of that letter.
RecurrencePlot idealPlot(std::string_view form) {
    constexpr Frame kEach = 30;
    const auto frames = static_cast<Frame>(form.size()) * kEach;
    RecurrencePlot plot(frames, frames);
    for (Frame row = 0; row < frames; ++row) {
        for (Frame column = row % kEach; column < frames; column += kEach) {
            plot(row, column) = form[row / kEach] == form[column / kEach] ? 1 : 0;
        }
    }
    return plot;
}

}  // namespace

class SerraTest : public QObject {
    Q_OBJECT

private slots:
    void onlyMutualNeighboursRecur() {
        // Directions at 0, 10, 30 and 90 degrees, and silence. The nearest to 30 is 10, whose nearest is 0.
        std::vector<float> cells;
        for (const double degrees : {0, 10, 30, 90}) {
            const double angle = degrees * std::numbers::pi / 180;
            cells.insert(cells.end(),
                         {static_cast<float>(std::cos(angle)), static_cast<float>(std::sin(angle))});
        }
        cells.insert(cells.end(), {0, 0});
        RecurrencePlot expected(5, 5);
        expected(0, 0) = expected(1, 1) = expected(2, 2) = expected(3, 3) = expected(0, 1) = expected(1, 0) =
            1;
        QCOMPARE(recurrencePlotOf(Grid<float>::fromRows(cells, 2), 1, 0.4, {}), expected);
    }

    void boundariesLieWhereTheLagsChange() {
        const std::vector<float> novelty = changesOf(structureFeaturesOf(idealPlot("ABACBD"), 20, {}));
        QCOMPARE(peaksOf(novelty, 0.05, 5), (std::vector<Frame>{30, 60, 90, 120, 150}));
        // Lags are circular: here B recurs 90 frames later and the next A 60 earlier, which is the same lag.
        QCOMPARE(peaksOf(changesOf(structureFeaturesOf(idealPlot("ABACB"), 20, {})), 0.05, 5),
                 (std::vector<Frame>{30, 90, 120}));
        QCOMPARE(peaksOf(changesOf(structureFeaturesOf(idealPlot("ABC"), 20, {})), 0.05, 5),
                 std::vector<Frame>());
    }

    void likenessIsOfTheShorterSectionAndGroupsAreTransitive() {
        const std::vector<Segment> sections{{0, 29}, {30, 59}, {60, 74}, {75, 89}};
        const Grid<float> likeness = sectionLikenessOf(idealPlot("ABA"), sections, {});
        QCOMPARE(likeness(0, 2), 1.0F);
        QCOMPARE(likeness(0, 1), 0.0F);
        QCOMPARE(likeness(2, 3), 0.0F);
        QCOMPARE(groupsOf(likeness, 0.5), (std::vector{0, 1, 0, 0}));
    }

    void lengthsThatRuleOutEverySectionAreBlamed() {
        const Scratch scratch;
        const MethodResult result =
            resultOf(scratch.write("piece.csv", chordTable("BACADA")), "serra", "min-length=40");
        QVERIFY(result.thumbnails.empty() && !result.sections.empty());
        VERIFY_CONTAINS(withFlags(result.warnings.back()), "--min-length and --max-length rule out");
    }

    void aLeastNoveltyThatLeavesNoBoundaryIsBlamed() {
        const Scratch scratch;
        const MethodResult result =
            resultOf(scratch.write("piece.csv", chordTable("BACADA")), "serra", "serra-min-novelty=1");
        VERIFY_CONTAINS(withFlags(result.warnings.back()), "--serra-min-novelty 1 rules out every boundary");
    }

    void doubleHeedsTheParametersOfItsMethodsWithoutAWarning() {
        const Scratch scratch;
        QCOMPARE(
            resultOf(scratch.write("piece.csv", chordTable("BACADA")), "double", "rounds=3 serra-kernel=20")
                .warnings,
            Warnings());
    }

    void doubleTakesTheFormThatAgreesWithIt() {
        SKIP_WITHOUT_DATA("billboard/chroma");
        const std::vector<std::filesystem::path> songs = filesIn(dataPath("billboard/chroma"));
        std::set<std::string> chosen;
        for (const std::filesystem::path& song : std::span(songs).first(5)) {
            const std::vector<Section> referee = resultOf(song, "serra").sections;
            const auto agreementOf = [&](const MethodResult& result) {
                return valueOf(compare(referee, {result.sections}, LabelMatch::Exact), score::kPairwiseF)
                    .value();
            };
            const MethodResult result = resultOf(song, "double");
            const MethodResult other = resultOf(song, result.chosen == "joint" ? "iterative" : "joint",
                                                "keep=0.3 min-length=12 main-length=18");
            QVERIFY(agreementOf(result) >= agreementOf(other));
            chosen.insert(result.chosen);
        }
        QCOMPARE(chosen.size(), 2U);
    }
};

QTEST_GUILESS_MAIN(SerraTest)
#include "serra_test.moc"
