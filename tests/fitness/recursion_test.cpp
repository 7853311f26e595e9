#include <QTest>
#include <random>

#include "engine/core/parallel.h"
#include "engine/fitness/path_family.h"
#include "engine/fitness/tile_solver.h"
#include "tests/fitness/matrices.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

/// A matrix with a diagonal of 1, wandering paths and scattered cells. Its values are multiples of 1 /
/// `levels` for a power of two, so every sum is exact and ties, which are many, must fall alike.
SimilarityMatrix randomMatrix(Frame frames, int levels, float penalty, std::mt19937 random) {
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    const auto value = [&] { return static_cast<float>(below(levels + 1)) / static_cast<float>(levels); };
    SimilarityMatrix matrix(frames, frames, penalty);
    const int density = below(80);
    for (float& cell : matrix.cells()) {
        cell = below(100) < density ? value() : cell;
    }
    for (int path = below(frames); path > 0; --path) {
        for (Cell cell{below(frames), below(frames)};
             std::max(cell.row, cell.column) < frames && below(40) > 0;) {
            matrix(cell.row, cell.column) = std::max(value(), value());
            const int step = below(8);
            cell = {cell.row + (step == 0 ? 2 : 1), cell.column + (step == 1 ? 2 : 1)};
        }
    }
    for (Frame frame = 0; frame < frames; ++frame) {
        matrix(frame, frame) = 1;
    }
    return matrix;
}

/// The choices of one random case. The sizes grow from case to case, so the first that fails is a small one.
class RandomCase {
public:
    static constexpr int kCount = 150;

    explicit RandomCase(int number) : number_(number), random_(2013 + number) {}

    template <class Value>
    Value oneOf(std::initializer_list<Value> values) {
        return std::data(values)[random_() % values.size()];
    }
    SimilarityMatrix matrix(Frame mostFrames) {
        const Frame frames = between(1, 1 + (mostFrames - 1) * std::min(number_, 100) / 100);
        const int levels = oneOf({1, 4, 4096});
        const float penalty = oneOf({-2.0F, 0.0F, -0.5F, -100.0F, -1e30F});
        return randomMatrix(frames, levels, penalty, std::mt19937(random_()));
    }
    Segment segment(Frame frames) {
        const Frame first = between(0, frames - 1);
        return {first, between(first, frames - 1)};
    }
    Steps steps() { return between(0, 3) == 0 ? Steps::Diagonal : Steps::Warping; }

private:
    int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

    int number_;
    std::mt19937 random_;
};

/// Stops at the first case that fails, and names it.
void forEachCase(const std::function<void(RandomCase)>& check) {
    for (int number = 0; number < RandomCase::kCount; ++number) {
        check(RandomCase(number));
        QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString("in case %1").arg(number)));
    }
}

template <class Visit>
void forEachSegment(Frame frames, const Visit& visit) {
    for (Frame first = 0; first < frames; ++first) {
        for (Frame last = first; last < frames && !QTest::currentTestFailed(); ++last) {
            visit(Segment{first, last});
        }
    }
}

/// The best score of all path families, found by walking every one of them.
class Enumeration {
public:
    Enumeration(const SimilarityMatrix& ssm, Segment segment, Steps steps)
        : ssm_(ssm), segment_(segment), steps_(steps) {
        beginFrom(0, 0);
    }
    [[nodiscard]] double best() const { return best_; }

private:
    void beginFrom(Frame row, double score) {
        best_ = std::max(best_, score);
        for (; row < ssm_.rows(); ++row) {
            walk({row, segment_.first}, score);
        }
    }
    void walk(Cell cell, double score) {
        if (cell.row >= ssm_.rows() || cell.column > segment_.last) {
            return;
        }
        score += ssm_(cell.row, cell.column);
        if (cell.column == segment_.last) {
            beginFrom(cell.row + 1, score);
        }
        walk({cell.row + 1, cell.column + 1}, score);
        if (steps_ == Steps::Warping) {
            walk({cell.row + 2, cell.column + 1}, score);
            walk({cell.row + 1, cell.column + 2}, score);
        }
    }

    const SimilarityMatrix& ssm_;
    Segment segment_;
    Steps steps_;
    double best_ = 0;
};

bool agrees(const ScapePlot& plot, Segment segment, const FamilySums& sums) {
    const Fitness expected = fitnessOf(sums, segment.length(), plot.frames());
    return plot.value(Measure::Score, segment) == expected.score &&
           plot.value(Measure::Coverage, segment) == expected.coverage &&
           plot.value(Measure::NormalizedScore, segment) == expected.normalizedScore &&
           plot.value(Measure::Fitness, segment) == expected.value;
}

}  // namespace

class RecursionTest : public QObject {
    Q_OBJECT

private slots:
    void bothRecursionsReachTheBestOfAllFamilies() {
        forEachCase([](RandomCase any) {
            const SimilarityMatrix ssm = any.matrix(10);
            const Steps steps = any.steps();
            const ScapePlot plot = exactPlotOf(ssm, steps);
            forEachSegment(ssm.rows(), [&](Segment segment) {
                const double best = Enumeration(ssm, segment, steps).best();
                QVERIFY(plainPathFamily(ssm, segment, steps).sums.score == best);
                QVERIFY(plot.value(Measure::Score, segment) == best);
            });
        });
    }

    void theKernelEqualsThePlainRecursionOnEveryInstructionSet() {
        forEachCase([](RandomCase any) {
            const SimilarityMatrix ssm = any.matrix(90);
            const Steps steps = any.steps();
            const Grid<FamilySums> plain = plainScapePlot(ssm, steps);
            forEachInstructionSet([&](const std::string& name) {
                const ScapePlot plot = exactPlotOf(ssm, steps);
                forEachSegment(ssm.rows(), [&](Segment segment) {
                    QVERIFY2(agrees(plot, segment, plain(segment.length() - 1, segment.first)), name.c_str());
                });
            });
        });
        forEachInstructionSet([](const std::string& name) { qInfo("Compared with %s.", name.c_str()); });
    }

    void theKernelTakesMatricesOfAnyScaleAndDiagonal() {
        forEachCase([](RandomCase any) {
            SimilarityMatrix ssm = any.matrix(40);
            const float scale = any.oneOf({1.0F / 1024, 1.0F, 4096.0F});
            const float diagonal = any.oneOf({-2.0F, 0.0F, 2.0F});
            for (Frame row = 0; row < ssm.rows(); ++row) {
                ssm(row, row) = diagonal;
                std::ranges::for_each(ssm.row(row), [&](float& cell) { cell *= scale; });
            }
            const Grid<FamilySums> plain = plainScapePlot(ssm);
            const ScapePlot plot = exactPlotOf(ssm);
            forEachSegment(ssm.rows(), [&](Segment segment) {
                QVERIFY(agrees(plot, segment, plain(segment.length() - 1, segment.first)));
            });
        });
    }

    void theKernelIsExactOnEveryPositivePath() {
        forEachCase([](RandomCase any) {
            const SimilarityMatrix ssm = any.matrix(200);
            const Tile tile = Tile::holding(any.segment(ssm.rows()));
            const Steps steps = any.steps();
            ScoreBounds bounds(ssm, 1, steps);
            CellMask viable;
            bounds.compute(tile.range(ssm.rows()), Chain::Paths, 0, {});
            bounds.markReaching(0, viable, {});
            const TileSums sums = TileKernel(ssm, 1, steps).sums(tile, viable, {});
            tile.forEachSegment(ssm.rows(), [&](Segment segment) {
                QVERIFY(sums.of(segment) == plainPathFamily(ssm, segment, steps).sums);
            });
        });
    }

    /// Their bounds are in single precision.
    void tilesOfALargeMatrixAreExact() {
        for (const unsigned seed : {1, 2, 3}) {
            const SimilarityMatrix ssm = randomMatrix(900, 64, seed == 1 ? 0 : -2, std::mt19937(seed));
            forEachInstructionSet([&](const std::string& name) {
                TileSolver solver(ssm, 1, Steps::Warping);
                for (const Tile tile : {Tile{3, 5}, Tile{20, 60}, Tile{1, 100}}) {
                    const TileSums sums = solver.solve(tile, {});
                    const auto [firsts, lasts] = tile.range(ssm.rows());
                    for (const Segment segment :
                         {Segment{firsts.first, lasts.last}, {firsts.last, lasts.first}}) {
                        QVERIFY2(sums.of(segment) == optimalPathFamily(ssm, segment).sums, name.c_str());
                    }
                }
            });
        }
    }

    void theOptimalFamilyHasThePlainRecursionsPaths() {
        forEachCase([](RandomCase any) {
            const SimilarityMatrix ssm = any.matrix(150);
            const Segment segment = any.segment(ssm.rows());
            const Steps steps = any.steps();
            const PathFamily plain = plainPathFamily(ssm, segment, steps);
            QVERIFY(optimalPathFamily(ssm, segment, steps).paths == plain.paths);
        });
    }

    void streamedFamilyIsTracedBackAcrossItsBlocks() {
        std::mt19937 random(1);
        for (int round = 0; round < 200; ++round) {
            // Few values make many ties.
            const auto frames = static_cast<Frame>(120 + random() % 300);
            SimilarityMatrix ssm(frames, frames);
            std::ranges::generate(ssm.cells(), [&] {
                return random() % 3 == 0 ? -2.0F : static_cast<float>(random() % 3) / 2;
            });
            const auto length = static_cast<Frame>(1 + random() % frames);
            const Segment segment =
                Segment::ofLength(static_cast<Frame>(random() % (frames - length + 1)), length);
            const Steps steps = round % 5 == 0 ? Steps::Diagonal : Steps::Warping;
            QVERIFY(optimalPathFamily(ssm, segment, steps, {}).paths ==
                    plainPathFamily(ssm, segment, steps).paths);
        }
    }

    void pathsSpanTheSegmentInAllowedStepsWithoutOverlap() {
        forEachCase([](RandomCase any) {
            const SimilarityMatrix ssm = any.matrix(60);
            const Segment segment = any.segment(ssm.rows());
            Frame free = 0;
            for (const Path& path : optimalPathFamily(ssm, segment).paths) {
                QVERIFY(path.induced().first >= free);
                QVERIFY(path.cells.front().column == segment.first &&
                        path.cells.back().column == segment.last);
                for (std::size_t i = 1; i < path.cells.size(); ++i) {
                    const int area = (path.cells[i].row - path.cells[i - 1].row) *
                                     (path.cells[i].column - path.cells[i - 1].column);
                    QVERIFY(area == 1 || area == 2);
                }
                free = path.induced().last + 1;
            }
            QVERIFY(free > 0);
        });
    }

    void fitnessKeepsThePapersBound() {
        forEachCase([](RandomCase any) {
            const ScapePlot plot = exactPlotOf(any.matrix(60));
            forEachSegment(plot.frames(), [&](Segment segment) {
                const double fitness = plot.value(Measure::Fitness, segment);
                QVERIFY(fitness >= 0);
                QVERIFY(fitness <= 1 - static_cast<double>(segment.length()) / plot.frames() + 1e-12);
            });
        });
    }

    void idealFormsHaveTheFitnessThatTheirCountsGive_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<int>("letters");
        QTest::addColumn<double>("fitness");
        QTest::newRow("one of six") << "AAAAAA" << 1 << 5.0 / 6;
        QTest::newRow("two of six") << "AAAAAA" << 2 << 4.0 / 6;
        QTest::newRow("three of six") << "AAAAAA" << 3 << 3.0 / 6;
        QTest::newRow("the whole") << "AAAAAA" << 6 << 0.0;
        QTest::newRow("score 2/3, coverage 2/5") << "ABACA" << 1 << 0.5;
        QTest::newRow("heard once") << "BAACA" << 1 << 0.0;
    }

    void idealFormsHaveTheFitnessThatTheirCountsGive() {
        QFETCH(QString, form);
        QFETCH(int, letters);
        QFETCH(double, fitness);
        const SimilarityMatrix ssm = idealMatrix(form.toStdString(), 20);
        const Segment segment = Segment::ofLength(0, 20 * letters);
        VERIFY_NEAR(plainPathFamily(ssm, segment).fitness.value, fitness, 1e-12);
        VERIFY_NEAR(exactPlotOf(ssm).value(Measure::Fitness, segment), fitness, 1e-12);
    }

    void aPathMayNotSkipTheFirstColumn() {
        SimilarityMatrix ssm = idealMatrix("ABC", 3);
        ssm(6, 1) = ssm(7, 2) = 1;  // Worth 2 without column 0, and nothing with it.
        QCOMPARE(plainPathFamily(ssm, {0, 2}).paths.size(), 1U);
        QCOMPARE(exactPlotOf(ssm).value(Measure::Coverage, {0, 2}), 3.0);
    }

    void resultsDoNotDependOnTheNumberOfThreads() {
        SimilarityMatrix ssm = randomMatrix(200, 4096, -2, std::mt19937(7));
        std::ranges::for_each(ssm.cells(), [](float& cell) { cell *= 0.987F; });
        setThreadCount(1);
        const ScapePlot one = exactPlotOf(ssm);
        setThreadCount(5);
        const ScapePlot five = exactPlotOf(ssm);
        setThreadCount(0);
        forEachSegment(ssm.rows(), [&](Segment segment) {
            QVERIFY(one.value(Measure::NormalizedScore, segment) ==
                    five.value(Measure::NormalizedScore, segment));
            QVERIFY(one.value(Measure::Coverage, segment) == five.value(Measure::Coverage, segment));
        });
    }

    void accumulatedScoresAreThePapersMatrix() {
        constexpr float kNone = -std::numeric_limits<float>::infinity();
        const SimilarityMatrix ssm = idealMatrix("AA", 3);
        // A step over two columns does not leave the elevator, so the first row reaches only one column.
        const Grid<float> warping =
            Grid<float>::fromRows({0,      1, kNone, kNone, /**/ 0, -2, 2, -1, /**/ 0, -2, -1, 3,
                                   /**/ 3, 4, -4,    0,     /**/ 3, 1,  5, 2,  /**/ 3, 1,  2,  6},
                                  4);
        QCOMPARE(accumulatedScores(ssm, {0, 2}, Steps::Warping, {}), warping);
        const Grid<float> diagonal = accumulatedScores(ssm, {0, 2}, Steps::Diagonal, {});
        QCOMPARE(diagonal(1, 3), kNone);
        QCOMPARE(diagonal(2, 2), -4.0F);
        QCOMPARE(diagonal(5, 3), 6.0F);
    }
};

QTEST_GUILESS_MAIN(RecursionTest)
#include "recursion_test.moc"
