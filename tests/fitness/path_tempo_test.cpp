#include "engine/fitness/path_tempo.h"

#include <QTest>

#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

/// Over 41 columns and 31 rows: a third faster.
Path fasterPath() {
    Path path;
    for (Cell cell{50, 0}; cell.column <= 40; ++cell.row, cell.column += path.cells.size() % 3 == 0 ? 2 : 1) {
        path.cells.push_back(cell);
    }
    return path;
}

SimilarityMatrix matrixWith(const Path& path, float along, float elsewhere) {
    SimilarityMatrix matrix(100, 100, elsewhere);
    for (const Cell cell : path.cells) {
        matrix(cell.row, cell.column) = along;
    }
    return matrix;
}

}  // namespace

class PathTempoTest : public QObject {
    Q_OBJECT

private slots:
    void aClearStripeGivesItsSlope() {
        const Path path = fasterPath();
        VERIFY_NEAR(supportedTempo(matrixWith(path, 0.9F, -2), path).value(), 4.0 / 3, 0.01);
    }

    void aSlopeThroughABlockIsNoChangeOfTempo() {
        const Path path = fasterPath();
        QCOMPARE(supportedTempo(matrixWith(path, 0.9F, 0.85F), path), 1);
    }

    void aFaintPathHasNoTempo() {
        const Path path = fasterPath();
        QVERIFY(!supportedTempo(matrixWith(path, 0.1F, -2), path));
    }

    void aPathWithinOneRowHasTheSameTempo() {
        const Path path{{{50, 0}, {50, 1}, {50, 2}}};
        QCOMPARE(courseOf(matrixWith(path, 1, -2), path).tempo, 1);
    }

    void oneCellInTheCornerHasTheSameTempo() {
        const Path path{{{99, 0}}};
        QCOMPARE(supportedTempo(matrixWith(path, 1, -2), path), 1);
    }
};

QTEST_APPLESS_MAIN(PathTempoTest)
#include "path_tempo_test.moc"
