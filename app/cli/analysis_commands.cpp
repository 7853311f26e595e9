#include "app/cli/command.h"
#include "app/cli/console.h"
#include "engine/analysis/report.h"
#include "engine/features/matrix_file.h"
#include "engine/options/shared_options.h"
#include "engine/options/stage_options.h"

namespace refrain::cli {
namespace {

int analyzeInput(const Arguments& arguments, const Task& task) {
    const Request request = requestOf(arguments);
    Pipeline pipeline(inputOf(arguments));
    const Analysis analysis = analyze(pipeline, request, task);
    printWarnings(analysis.result.warnings);
    print(arguments.has("--json") ? jsonReport(analysis) : textReport(analysis));
    return 0;
}

int writeStage(const Arguments& arguments, const StageGroup& group, const Task& task) {
    const StageRequest request = stageRequestOf(arguments, group);
    const Input input = inputOf(arguments);
    const std::filesystem::path target = arguments.text("--out");
    requireMatrixFormat(target);
    Pipeline pipeline(input);
    requireWritable(target, overwriteOf(arguments), {&input.file, 1});
    runStage(pipeline, request, matrixFileSink(target, task), printWarnings, task);
    return 0;
}

Command stageCommand(std::string name, std::string summary, const StageGroup& group) {
    return {
        std::move(name), std::move(summary),
        withInputOptions(withStageOption({{"--out", "X.npy|csv", "The file to write", true}}, group)),
        [group](const Arguments& arguments, const Task& task) { return writeStage(arguments, group, task); }};
}

}  // namespace

Command analyzeCommand() {
    return {"analyze", "Find the thumbnails and the form",
            withInputOptions({{"--json", "", "Print the report as JSON"}}), analyzeInput};
}

Command featuresCommand() {
    return stageCommand("features", "Write the features, a row for each frame", kFeatureStages);
}

Command ssmCommand() { return stageCommand("ssm", "Write the self-similarity matrix", kMatrixStages); }

Command scapeCommand() {
    return stageCommand("scape", "Write the exact scape plot as [length - 1][start]", kScapeStages);
}

}  // namespace refrain::cli
