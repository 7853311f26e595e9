#include "engine/features/matrix_file.h"

#include <QTest>
#include <numeric>

#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

class MatrixFileTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

private slots:
    void aMatrixStoredByColumnsIsTheSameMatrix() {
        Grid<float> matrix(37, 37);
        std::iota(matrix.cells().begin(), matrix.cells().end(), 0.0F);
        writeMatrix(scratch_.path("rows.npy"), matrix);
        std::string bytes = contentOf(scratch_.path("rows.npy"));
        const Grid<float> read =
            readSquareMatrix(scratch_.write("columns.npy", bytes.replace(bytes.find("False"), 5, "True ")));
        for (int row = 0; row < matrix.rows(); ++row) {
            for (int column = 0; column < matrix.columns(); ++column) {
                QCOMPARE(read(row, column), matrix(column, row));
            }
        }
    }

    void aStoppedWritingLeavesNoFile() {
        std::stop_source source;
        source.request_stop();
        for (const char* name : {"stopped.npy", "stopped.csv"}) {
            QVERIFY_THROWS_EXCEPTION(Cancelled, writeMatrix(scratch_.path(name), Grid<float>(2, 2),
                                                            std::nullopt, {source.get_token(), {}}));
            QVERIFY(!std::filesystem::exists(scratch_.path(name)));
        }
    }
};

QTEST_APPLESS_MAIN(MatrixFileTest)
#include "matrix_file_test.moc"
