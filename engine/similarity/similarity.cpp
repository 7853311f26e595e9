#include "engine/similarity/similarity.h"

namespace refrain {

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
