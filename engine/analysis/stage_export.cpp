#include "engine/analysis/stage_export.h"

#include "engine/core/parallel.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

Grid<float> semitonesOf(const Similarity& similarity) {
    Grid<float> semitones(similarity.matrix.rows(), similarity.matrix.columns());
    std::ranges::transform(similarity.shifts.cells(), semitones.cells().begin(),
                           [&](int shift) { return static_cast<float>(similarity.semitonesOf(shift)); });
    return semitones;
}

Grid<float> valuesOf(ScapePlot plot, Measure measure, const Task& task) {
    const Frame frames = plot.frames();
    if (measure != Measure::Average) {
        plot = plot.withExact(ScapeRegion::whole(frames), task);
    }
    Grid<float> values(frames, frames);
    parallelFor(frames, [&](Frame row) {
        task.check();
        for (Frame start = 0; start + row < frames; ++start) {
            values(row, start) = static_cast<float>(plot.value(measure, {start, start + row}));
        }
    });
    return values;
}

}  // namespace

StageSink matrixFileSink(const std::filesystem::path& target, const Task& task) {
    return [target, task](const Grid<float>& values, const std::optional<TimeAxis>& chromaAxis) {
        writeMatrix(target, values, chromaAxis, task);
    };
}

void computeStage(Pipeline& pipeline, const Settings& settings, Stage stage, std::optional<TimeSpan> passage,
                  const StageSink& sink, const Task& task) {
    const auto writeFrames = [&](const auto& frames) { sink(frames->values, frames->axis); };
    const auto write = [&](const Grid<float>& values) { sink(values, std::nullopt); };
    const auto similarity = [&](SsmStage which) { return pipeline.similarity(settings, task, which); };
    switch (stage) {
        case Stage::Chroma:
            return writeFrames(pipeline.chroma(settings, task));
        case Stage::Features:
            return writeFrames(pipeline.features(settings, task));
        case Stage::Raw:
            return write(similarity(SsmStage::Raw)->matrix);
        case Stage::Smoothed:
            return write(similarity(SsmStage::Smoothed)->matrix);
        case Stage::Thresholded:
            return write(similarity(SsmStage::Thresholded)->matrix);
        case Stage::Shifts:
            return write(semitonesOf(*similarity(SsmStage::Smoothed)));
        case Stage::Timbre:
            return write(similarity(SsmStage::Timbre)->matrix);
        case Stage::Accumulated: {
            const auto ssm = similarity(SsmStage::Thresholded);
            requirePassageWithin(passage, ssm->axis.extent, pipeline.input());
            return write(accumulatedScores(ssm->matrix, ssm->axis.segmentOf(passage.value()),
                                           settings.choice<Steps>(parameter::kSteps), task));
        }
        case Stage::Scape:
            return write(valuesOf(pipeline.scape(settings, task),
                                  settings.choice<Measure>(parameter::kMeasure), task));
    }
}

}  // namespace refrain
