#include "engine/similarity/diagonal_sums.h"

#include <QTest>
#include <numeric>

#include "engine/similarity/matrix_product.h"
#include "tests/fitness/matrices.h"

using namespace refrain;
using namespace refrain::test;

namespace {

constexpr int kCount = 3 * kWidestVector;

/// kCount values of `rule`, and a vector's worth of -1 after them that nothing may change.
template <class Rule>
std::vector<std::int32_t> rowOf(const Rule& rule) {
    std::vector<std::int32_t> row(kCount + kWidestVector, -1);
    for (int i = 0; i < kCount; ++i) {
        row[i] = rule(i);
    }
    return row;
}

}  // namespace

class DiagonalSumsTest : public QObject {
    Q_OBJECT

private slots:
    void productsHaveTheSameBitsOnEveryInstructionSet() {
        for (const auto [rows, depth, columns] : {std::array{1, 1, 1}, {5, 12, 3}, {4, 7, 9}, {7, 40, 41}}) {
            Grid<float> left(rows, depth);
            Grid<float> right(depth, columns);
            for (Grid<float>* grid : {&left, &right}) {
                std::ranges::generate(grid->cells(), [angle = 0.0F]() mutable { return std::sin(++angle); });
            }
            Grid<float> expected(rows, columns);
            for (int cell = 0; cell < rows * columns; ++cell) {
                for (int k = 0; k < depth; ++k) {
                    expected.cells()[cell] += left(cell / columns, k) * right(k, cell % columns);
                }
            }
            forEachInstructionSet([&](const std::string& name) {
                Grid<float> product(rows, columns);
                multiply(left.cells(), right.cells(), depth, product.cells());
                QVERIFY2(product == expected, name.c_str());
            });
        }
    }

    void sumsAdvanceOnEveryInstructionSet() {
        const auto entering = rowOf([](int i) { return 12 * i; });
        const auto leaving = rowOf([](int i) { return 4 * i; });
        forEachInstructionSet([&](const std::string& name) {
            auto sums = rowOf([](int) { return 16; });
            auto best = rowOf([](int) { return 200; });
            advanceDiagonalSums({sums.data(), kCount}, entering.data(), leaving.data(), 3, best.data());
            QVERIFY2(sums == rowOf([](int i) { return 16 + 8 * i; }), name.c_str());
            QVERIFY2(best == rowOf([](int i) { return std::max(200, 16 + 8 * i + 3); }), name.c_str());
        });
    }

    void valuesAreRoundedAndShiftedOnEveryInstructionSet() {
        std::vector<float> values(kCount);
        std::iota(values.begin(), values.end(), 0.375F);
        forEachInstructionSet([&](const std::string& name) {
            auto fixed = rowOf([](int) { return 0; });
            toFixedPoint(values, 10, 2, fixed.data());
            QVERIFY2(fixed == rowOf([](int i) { return (10 * i + 4) << 2; }), name.c_str());
        });
    }
};

QTEST_APPLESS_MAIN(DiagonalSumsTest)
#include "diagonal_sums_test.moc"
