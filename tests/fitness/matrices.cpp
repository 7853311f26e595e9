#include "tests/fitness/matrices.h"

#include <hwy/targets.h>

namespace refrain::test {

SimilarityMatrix idealMatrix(std::string_view form, Frame framesEach, float penalty) {
    const Frame frames = static_cast<Frame>(form.size()) * framesEach;
    SimilarityMatrix matrix(frames, frames, penalty);
    for (Frame row = 0; row < frames; ++row) {
        for (Frame column = row % framesEach; column < frames; column += framesEach) {
            if (form[row / framesEach] == form[column / framesEach]) {
                matrix(row, column) = 1;
            }
        }
    }
    return matrix;
}

ScapePlot plotOf(SimilarityMatrix matrix, Steps steps) {
    return ScapePlot(std::make_shared<Similarity>(finishedSimilarity(std::move(matrix), 1)), steps);
}

ScapePlot exactPlotOf(SimilarityMatrix matrix, Steps steps) {
    const ScapePlot plot = plotOf(std::move(matrix), steps);
    return plot.withExact(ScapeRegion::whole(plot.frames()), {});
}

void forEachInstructionSet(const std::function<void(const std::string&)>& run) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        run(hwy::TargetName(target));
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace refrain::test
