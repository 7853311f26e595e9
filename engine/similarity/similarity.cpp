#include "engine/similarity/similarity.h"

#include "engine/core/large_grid.h"
#include "engine/similarity/matrix_product.h"

namespace refrain {

SimilarityMatrix innerProducts(const Grid<float>& rows, const Task& task) {
    const Grid<float> turned = transposed(rows);
    SimilarityMatrix products = largeGrid<float>(rows.rows(), rows.rows(), 0, task);
    constexpr int kRowsAtOnce = 64;
    for (int row = 0; row < rows.rows(); row += kRowsAtOnce) {
        task.check();
        const auto count = static_cast<std::size_t>(std::min(kRowsAtOnce, rows.rows() - row));
        multiply({&rows(row, 0), count * rows.columns()}, turned.cells(), rows.columns(),
                 {&products(row, 0), count * rows.rows()});
    }
    return products;
}

Similarity finishedSimilarity(SimilarityMatrix matrix, double rate) {
    const Frame frames = matrix.rows();
    std::vector<double> sums(frames);
    for (Frame row = 0; row < frames; ++row) {
        std::ranges::transform(sums, matrix.row(row), sums.begin(), std::plus());
    }
    Similarity similarity{
        .axis = axisFromZero(frames, rate), .matrix = std::move(matrix), .silent = std::vector<bool>(frames)};
    for (const double sum : sums) {
        similarity.columnMeans.push_back(static_cast<float>(sum / frames));
    }
    return similarity;
}

}  // namespace refrain
