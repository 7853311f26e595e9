#include <QTest>

#include "tests/fitness/matrices.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

Q_DECLARE_METATYPE(SearchKind)

namespace {

std::vector<Segment> segmentsOf(const SearchResult& result) {
    std::vector<Segment> segments;
    segments.reserve(result.families.size());
    for (const PathFamily& family : result.families) {
        segments.push_back(family.segment);
    }
    return segments;
}

void addKinds() {
    QTest::addColumn<SearchKind>("kind");
    QTest::newRow("exact") << SearchKind::Exact;
    QTest::newRow("fast") << SearchKind::Fast;
}

}  // namespace

class SearchTest : public QObject {
    Q_OBJECT

private slots:
    void eachThumbnailIsAnotherPart_data() { addKinds(); }
    void eachThumbnailIsAnotherPart() {
        QFETCH(SearchKind, kind);
        const SearchResult result = searchThumbnails(plotOf(idealMatrix("AXBYAZAWBVAUB", 30, -100)),
                                                     {kind, Measure::Fitness, 10, 1000, 5}, {});
        QCOMPARE(segmentsOf(result), (std::vector<Segment>{{0, 29}, {60, 89}}));
        QCOMPARE(result.families[0].paths.size(), 4U);
        QCOMPARE(result.families[1].paths.size(), 3U);
    }

    void lengthsKeepWithinTheirLimits_data() { addKinds(); }
    void lengthsKeepWithinTheirLimits() {
        QFETCH(SearchKind, kind);
        const ScapePlot plot = plotOf(idealMatrix("AAAAAA", 40));
        const auto best = [&](Frame shortest, Frame longest) {
            return segmentsOf(searchThumbnails(plot, {kind, Measure::Fitness, shortest, longest, 1}, {}));
        };
        QCOMPARE(best(1, 1000), (std::vector<Segment>{{0, 39}}));
        QCOMPARE(best(70, 1000), (std::vector<Segment>{{0, 79}}));
        QCOMPARE(best(1, 25), (std::vector<Segment>{{0, 24}}));
        QVERIFY(best(300, 1000).empty());
        QVERIFY(best(1, 0).empty());
    }

    void nothingRepeatsInABareDiagonal_data() { addKinds(); }
    void nothingRepeatsInABareDiagonal() {
        QFETCH(SearchKind, kind);
        for (const Frame frames : {1, 2, 9, 300}) {
            QVERIFY(searchThumbnails(plotOf(idealMatrix("A", frames)), anyLength(kind), {}).families.empty());
        }
    }

    void theFastSearchIgnoresWhatThePlotAlreadyKnows() {
        const SimilarityMatrix ssm = idealMatrix("ABCABDABCE", 37);
        const SearchParameters fast = anyLength(SearchKind::Fast, 3);
        QCOMPARE(segmentsOf(searchThumbnails(exactPlotOf(ssm), fast, {})),
                 segmentsOf(searchThumbnails(plotOf(ssm), fast, {})));
    }

    void autoPicksBySize() {
        QCOMPARE(searchThumbnails(plotOf(idealMatrix("ABA", 100)), anyLength(SearchKind::Auto), {}).kind,
                 SearchKind::Exact);
        const SearchResult result =
            searchThumbnails(plotOf(idealMatrix("ABACA", 401)), anyLength(SearchKind::Auto), {});
        QCOMPARE(result.kind, SearchKind::Fast);
        QCOMPARE(segmentsOf(result), (std::vector<Segment>{{0, 400}}));
    }

    void averageSimilarityIsTheMeanOfTheColumns() {
        const ScapePlot plot = plotOf(idealMatrix("BAAA", 2, 0));
        VERIFY_NEAR(plot.value(Measure::Average, {0, 1}), 1.0 / 8, 1e-7);
        VERIFY_NEAR(plot.value(Measure::Average, {0, 3}), 2.0 / 8, 1e-7);
        QCOMPARE(segmentsOf(searchThumbnails(plot, {SearchKind::Auto, Measure::Average, 2, 8, 1}, {})),
                 (std::vector<Segment>{{2, 3}}));
    }

    void negativeAveragesAreRankedButEmptyColumnsAreNoThumbnail() {
        const SearchParameters search{SearchKind::Auto, Measure::Average, 2, 2, 5};
        QCOMPARE(segmentsOf(searchThumbnails(plotOf(idealMatrix("ABAC", 2)), search, {})),
                 (std::vector<Segment>{{0, 1}}));
        QVERIFY(searchThumbnails(plotOf(idealMatrix("ABCD", 2)), search, {}).families.empty());
    }

    void sharpeningGoesFromCoarseToExactAndLeavesEarlierPlotsAlone() {
        const ScapePlot blank = plotOf(idealMatrix("ABACA", 64));
        const Segment part{0, 63};
        const ScapePlot coarse = *blank.sharpened(ScapeRegion::whole(blank.frames()), {});
        QCOMPARE(coarse.resolutionAt(part), 4);
        VERIFY_NEAR(coarse.value(Measure::Fitness, part), 0.5, 0.02);
        ScapePlot plot = coarse;
        while (const auto sharper = plot.sharpened(ScapeRegion::whole(blank.frames()), {})) {
            plot = *sharper;
        }
        QVERIFY(plot.exact());
        VERIFY_NEAR(plot.value(Measure::Fitness, part), 0.5, 1e-12);
        QCOMPARE(blank.resolutionAt(part), 0);
        QCOMPARE(coarse.resolutionAt(part), 4);
        QVERIFY(!coarse.exact());
    }

    void theVisibleRegionIsSharpenedFirst() {
        ScapePlot plot = plotOf(idealMatrix("ABACA", 200));
        const ScapeRegion visible{{80, 120}, {180, 220}};
        while (plot.resolutionAt({0, 199}) != 1) {
            plot = plot.sharpened(visible, {}).value();
        }
        QCOMPARE(plot.resolutionAt({800, 999}), 8);
    }

    void aClickSnapsToThePeakWithinReach() {
        const ScapePlot plot = exactPlotOf(idealMatrix("XAYAZA", 30));
        QCOMPARE(nearestPeak(plot, Measure::Fitness, {34, 55}, 10), (Segment{30, 59}));
        QCOMPARE(nearestPeak(plot, Measure::Fitness, {34, 55}, 2), (Segment{32, 57}));
    }

    void aStoppedSearchThrowsAndThePlotStaysUsable() {
        const ScapePlot plot = plotOf(idealMatrix("ABACA", 40));
        std::stop_source stop;
        const Task task{stop.get_token(),
                        [&](std::string_view, double done) { done > 0.2 && stop.request_stop(); }};
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, static_cast<void>(searchThumbnails(plot, anyLength(SearchKind::Auto), task)));
        QVERIFY(!plot.latest().exact());
        QCOMPARE(segmentsOf(searchThumbnails(plot, anyLength(SearchKind::Auto), {})),
                 (std::vector<Segment>{{0, 39}}));
    }
};

QTEST_GUILESS_MAIN(SearchTest)
#include "search_test.moc"
