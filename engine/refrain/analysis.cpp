#include <fmt/format.h>

#include "engine/analysis/report.h"
#include "engine/options/shared_options.h"
#include "engine/options/stage_options.h"
#include "engine/refrain/call.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using library::Call;
using library::Function;

Matrix stageOf(Function function, const StageGroup& group, const Source& source, const Options& options) {
    Matrix matrix;
    library::run(function, options, [&](const Call& call) {
        const StageRequest request = stageRequestOf(call.arguments, group);
        Pipeline pipeline = library::pipelineOf(source, call.arguments);
        const auto keep = [&](const Grid<float>& values, const std::optional<TimeAxis>& /*chromaAxis*/) {
            matrix = {values.rows(), values.columns(), {values.cells().begin(), values.cells().end()}};
        };
        runStage(pipeline, request, keep, call.warn, call.task);
    });
    return matrix;
}

}  // namespace

Report analyze(const Source& source, const Options& options) {
    Report report;
    library::run(Function::Analyze, options, [&](const Call& call) {
        const Request request = requestOf(call.arguments);
        Pipeline pipeline = library::pipelineOf(source, call.arguments);
        const Analysis analysis = analyze(pipeline, request, call.task);
        call.warn(analysis.result.warnings);
        report = Report(jsonReport(analysis));
    });
    return report;
}

Matrix features(const Source& source, const Options& options) {
    return stageOf(Function::Features, kFeatureStages, source, options);
}

Matrix ssm(const Source& source, const Options& options) {
    return stageOf(Function::Ssm, kMatrixStages, source, options);
}

Matrix scape(const Source& source, const Options& options) {
    return stageOf(Function::Scape, kScapeStages, source, options);
}

OptimalFamily pathFamily(const Ssm& matrix, int first, int last, const Options& options) {
    PathFamily family;
    library::run(Function::PathFamily, options, [&](const Call& call) {
        const Settings settings = requestOf(call.arguments).settings;
        const auto similarity = library::pipelineOf(matrix, call.arguments).similarity(settings, call.task);
        if (first < 0 || first > last || last >= similarity->axis.frames) {
            throw UsageError(fmt::format("A segment is a first and a last frame from 0 to {}, not {} and {}.",
                                         similarity->axis.frames - 1, first, last));
        }
        family = optimalPathFamily(similarity->matrix, {first, last},
                                   settings.choice<Steps>(parameter::kSteps), call.task);
    });
    const auto [value, score, normalizedScore, coverage, normalizedCoverage] = family.fitness;
    OptimalFamily result{{}, value, score, normalizedScore, coverage, normalizedCoverage};
    for (const Path& path : family.paths) {
        std::ranges::transform(path.cells, std::back_inserter(result.paths.emplace_back()), [](Cell cell) {
            return OptimalFamily::Cell{cell.row, cell.column};
        });
    }
    return result;
}

}  // namespace refrain
