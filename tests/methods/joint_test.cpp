#include <QTest>
#include <random>

#include "engine/methods/joint/joint_search.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

constexpr float kPenalty = -2;

/// Values are multiples of 1/64, so that sums are exact in any order.
SimilarityMatrix randomMatrix(Frame frames, std::mt19937& random) {
    SimilarityMatrix ssm(frames, frames);
    for (float& cell : ssm.cells()) {
        cell = random() % 3 == 0 ? kPenalty : static_cast<float>(random() % 64) / 64;
    }
    for (Frame frame = 0; frame < frames; ++frame) {
        ssm(frame, frame) = 1;
    }
    return ssm;
}

/// Diagonal paths between all equal letters, each of which lasts `frames`.
SimilarityMatrix matrixOfForm(std::string_view form, Frame frames) {
    const Frame size = static_cast<Frame>(form.size()) * frames;
    SimilarityMatrix ssm(size, size, kPenalty);
    for (Frame row = 0; row < size; ++row) {
        for (Frame column = row % frames; column < size; column += frames) {
            ssm(row, column) = form[row / frames] == form[column / frames] ? 1 : kPenalty;
        }
    }
    return ssm;
}

/// Tries every joint path family, straight from the definition.
struct Enumeration {
    const SimilarityMatrix& ssm;
    std::vector<Segment> segments;
    std::vector<Cell> steps;

    [[nodiscard]] double bestFrom(Frame row) const {
        if (row >= ssm.rows()) {
            return 0;
        }
        double best = bestFrom(row + 1);
        for (const Segment segment : segments) {
            best = std::max(best, bestThrough({row, segment.first}, segment));
        }
        return best;
    }

    [[nodiscard]] double bestThrough(Cell cell, Segment segment) const {
        if (cell.row >= ssm.rows() || cell.column > segment.last) {
            return -HUGE_VAL;
        }
        double rest = cell.column == segment.last ? bestFrom(cell.row + 1) : -HUGE_VAL;
        for (const Cell step : steps) {
            rest = std::max(rest, bestThrough({cell.row + step.row, cell.column + step.column}, segment));
        }
        return ssm(cell.row, cell.column) + rest;
    }
};

/// Whether all paths span their segments by allowed steps, and no row lies in two of them.
bool isJointFamily(const JointFamily& joint, const std::vector<Cell>& steps, Frame frames) {
    std::vector<int> uses(frames);
    for (const PathFamily* family : {&joint.first, &joint.second}) {
        for (const Path& path : family->paths) {
            const auto illegal = [&](Cell from, Cell to) {
                return std::ranges::count(steps, Cell{to.row - from.row, to.column - from.column}) == 0;
            };
            if (Segment{path.cells.front().column, path.cells.back().column} != family->segment ||
                std::ranges::adjacent_find(path.cells, illegal) != path.cells.end()) {
                return false;
            }
            for (Frame row = path.induced().first; row <= path.induced().last; ++row) {
                ++uses[row];
            }
        }
    }
    return std::ranges::max(uses) <= 1;
}

}  // namespace

class JointTest : public QObject {
    Q_OBJECT

private slots:
    void scoresAsExhaustiveSearchDoes_data() {
        QTest::addColumn<bool>("warping");
        QTest::newRow("warping") << true;
        QTest::newRow("diagonal") << false;
    }

    void scoresAsExhaustiveSearchDoes() {
        QFETCH(bool, warping);
        const std::vector<Cell> steps =
            warping ? std::vector<Cell>{{1, 1}, {2, 1}, {1, 2}} : std::vector<Cell>{{1, 1}};
        std::mt19937 random(1);
        for (int trial = 0; trial < 400; ++trial) {
            const auto frames = static_cast<Frame>(4 + random() % 7);
            const SimilarityMatrix ssm = randomMatrix(frames, random);
            const auto within = [&](Frame from, Frame to) {
                return from + static_cast<Frame>(random() % (to - from + 1));
            };
            const Frame split = within(0, frames - 2);
            const Frame next = within(split + 1, frames - 1);
            Segment first{within(0, split), split};
            Segment second{next, within(next, frames - 1)};
            if (trial % 2 == 1) {
                std::swap(first, second);
            }
            const JointFamily joint =
                *optimalJointFamily(ssm, first, second, warping ? Steps::Warping : Steps::Diagonal);
            QCOMPARE(joint.fitness.score, (Enumeration{ssm, {first, second}, steps}.bestFrom(0)));
            QVERIFY(isJointFamily(joint, steps, frames));
        }
    }

    void measuresByEquations11To14() {
        const JointFamily joint = *optimalJointFamily(matrixOfForm("ABACAB", 4), {0, 3}, {4, 7});
        QCOMPARE(joint.first.paths.size(), 3U);
        QCOMPARE(joint.second.paths.size(), 2U);
        QCOMPARE(joint.fitness.normalizedScore, (20.0 - 8) / 20);
        QCOMPARE(joint.fitness.normalizedCoverage, (20.0 - 8) / 24);
        QCOMPARE(joint.fitness.value, 2 * 0.6 * 0.5 / (0.6 + 0.5));
    }

    void overlappingSegmentsHaveNoFamily() {
        QVERIFY(!optimalJointFamily(matrixOfForm("AA", 4), {0, 4}, {4, 7}));
    }

    void samplingFindsWhatTryingAllPairsFinds_data() {
        QTest::addColumn<QString>("form");
        for (const char* form : {"AABABA", "CABABB", "ABCBDA", "ABBCAB"}) {
            QTest::newRow(form) << form;
        }
    }

    void samplingFindsWhatTryingAllPairsFinds() {
        QFETCH(QString, form);
        SimilarityMatrix ssm = matrixOfForm(form.toStdString(), 6);
        std::mt19937 random(2);
        for (Frame row = 0; row < ssm.rows(); ++row) {
            for (Frame column = 0; column < ssm.rows(); ++column) {
                ssm(row, column) -= row == column ? 0 : static_cast<float>(random() % 32) / 64;
            }
        }
        const PairBounds bounds{.shortest = 4};
        QCOMPARE(fastJointSearch(ssm, bounds, {})->fitness.value,
                 exactJointSearch(ssm, bounds, {})->fitness.value);
    }

    void refinementReachesEndsBetweenTheSamples() {
        const JointFamily joint = *fastJointSearch(matrixOfForm("CAABABBA", 53), {.shortest = 30}, {});
        for (const Segment segment : {joint.first.segment, joint.second.segment}) {
            QCOMPARE(segment.first % 53, 0);
            QCOMPARE(segment.length(), 53);
        }
        QCOMPARE(joint.fitness.coverage, 7 * 53);
    }

    void keepsToItsBounds() {
        const SimilarityMatrix ssm = matrixOfForm("AABABB", 6);
        for (const auto search : {exactJointSearch, fastJointSearch}) {
            const JointFamily bounded = *search(ssm, {.shortest = 3, .longest = 5}, {});
            QCOMPARE(bounded.first.segment.length(), 5);
            QCOMPARE(bounded.second.segment.length(), 5);
            const JointFamily longer = *search(ssm, {.shortest = 3, .mainShortest = 10}, {});
            QVERIFY(std::max(longer.first.segment.length(), longer.second.segment.length()) >= 10);
            const JointFamily fixed = *search(ssm, {.shortest = 3, .fixed = Segment{30, 35}}, {});
            QCOMPARE(fixed.first.segment, (Segment{30, 35}));
            QCOMPARE(fixed.fitness.coverage, 36);
        }
    }

    void findsNoPairWhereNothingRepeats() {
        QVERIFY(!fastJointSearch(matrixOfForm("ABCD", 6), {}, {}));
        QVERIFY(!exactJointSearch(matrixOfForm("ABCD", 6), {}, {}));
    }
};

QTEST_APPLESS_MAIN(JointTest)
#include "joint_test.moc"
