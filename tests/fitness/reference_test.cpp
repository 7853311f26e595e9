#include <QTest>

#include "engine/features/matrix_file.h"
#include "engine/fitness/path_family.h"
#include "tests/fitness/matrices.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

/// The share of the segments defined in `reference` whose `fitness` lies within 1e-4, and the best of them.
std::pair<double, Segment> agreementOf(const Grid<float>& reference,
                                       const std::function<double(Segment)>& fitness) {
    double defined = 0;
    double agreeing = 0;
    Segment best;
    for (Frame length = 1; length <= reference.rows(); ++length) {
        for (Frame start = 0; start + length <= reference.columns(); ++start) {
            const Segment segment = Segment::ofLength(start, length);
            if (const float expected = reference(length - 1, start); !std::isnan(expected)) {
                ++defined;
                agreeing += std::abs(fitness(segment) - expected) <= 1e-4 ? 1 : 0;
                best = fitness(segment) > fitness(best) ? segment : best;
            }
        }
    }
    return {agreeing / defined, best};
}

Grid<float> referenceFile(const QString& name, const char* stage) {
    return readMatrix(dataPath("reference/" + name.toStdString() + "-" + stage + ".npy"));
}

}  // namespace

class ReferenceTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<int>("first");
        QTest::addColumn<int>("last");
        QTest::addColumn<double>("fitness");
        QTest::newRow("Brahms") << "brahms" << 352 << 395 << 0.4523391;
        QTest::newRow("Fishin'") << "fishin" << 26 << 46 << 0.4029466;
        QTest::newRow("SM Toolbox") << "smtoolbox" << 145 << 204 << 0.4833546;
    }

    void init() { SKIP_WITHOUT_DATA("reference"); }

    void thePlainRecursionReproducesThePlot() {
        QFETCH_GLOBAL(QString, name);
        QFETCH_GLOBAL(int, first);
        QFETCH_GLOBAL(int, last);
        const Grid<FamilySums> plot = plainScapePlot(referenceFile(name, "ssm"));
        const auto [share, best] = agreementOf(referenceFile(name, "fitness"), [&](Segment segment) {
            return fitnessOf(plot(segment.length() - 1, segment.first), segment.length(), plot.rows()).value;
        });
        VERIFY_NEAR(share, 1, 0.001);
        QCOMPARE(best, (Segment{first, last}));
    }

    void theKernelReproducesThePlotOnEveryInstructionSet() {
        QFETCH_GLOBAL(QString, name);
        QFETCH_GLOBAL(int, first);
        QFETCH_GLOBAL(int, last);
        forEachInstructionSet([&](const std::string& instructionSet) {
            const ScapePlot plot = exactPlotOf(referenceFile(name, "ssm"));
            const auto [share, best] = agreementOf(referenceFile(name, "fitness"), [&](Segment segment) {
                return plot.value(Measure::Fitness, segment);
            });
            qInfo("%s: %.4f %% agree", instructionSet.c_str(), 100 * share);
            VERIFY_NEAR(share, 1, 0.001);
            QCOMPARE(best, (Segment{first, last}));
        });
    }

    void bothSearchesFindTheBestSegment() {
        QFETCH_GLOBAL(QString, name);
        QFETCH_GLOBAL(int, first);
        QFETCH_GLOBAL(int, last);
        QFETCH_GLOBAL(double, fitness);
        for (const SearchKind kind : {SearchKind::Exact, SearchKind::Fast}) {
            const SearchResult result =
                searchThumbnails(plotOf(referenceFile(name, "ssm")), anyLength(kind), {});
            QCOMPARE(result.kind, kind);
            QCOMPARE(result.plot.exact(), kind == SearchKind::Exact);
            QCOMPARE(result.families.at(0).segment, (Segment{first, last}));
            VERIFY_NEAR(result.families.at(0).fitness.value, fitness, 1e-6);
        }
    }
};

QTEST_GUILESS_MAIN(ReferenceTest)
#include "reference_test.moc"
