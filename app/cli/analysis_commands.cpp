#include <fmt/format.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/shared_options.h"
#include "engine/analysis/report.h"
#include "engine/analysis/stage_export.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/stage_parameters.h"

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

/// The time of an exact plot grows with the fourth power of its frames, to days for the largest matrix.
void checkSizeOfScape(Pipeline& pipeline, const Settings& settings, const Task& task) {
    constexpr Frame kMostWithoutWarning = 2000;
    if (settings.choice<Measure>(parameter::kMeasure) == Measure::Average) {
        return;
    }
    const Frame frames = pipeline.axis(settings, task).frames;
    const std::string size = fmt::format("\"{}\" has {} frames", utf8Of(pipeline.input().file), frames);
    if (frames > kMostFrames) {
        throw Error(fmt::format("{}, and the limit for an exact scape plot is {}; name a --range.", size,
                                kMostFrames));
    }
    if (frames > kMostWithoutWarning) {
        printWarnings({size + ", so its exact scape plot may take minutes or hours; see --range."});
    }
}

int writeStage(const Arguments& arguments, Stage fallback, const Task& task) {
    Request request = requestOf(arguments);
    if (request.method.empty()) {
        // The settings of `auto` may change from release to release, and these files should not.
        request.method = "fitness";
    }
    const Stage stage = arguments.choice("--stage", kStageNames, fallback);
    if (stage == Stage::Accumulated && !request.passage) {
        throw UsageError("--stage accumulated needs the --segment whose scores are accumulated.");
    }
    const Input input = inputOf(arguments);
    const std::filesystem::path target = arguments.text("--out");
    requireMatrixFormat(target);
    Pipeline pipeline(input);
    requireWritable(target, overwriteOf(arguments), {&input.file, 1});

    const Settings settings = planOf(request, pipeline.kind()).settings;
    if (stage == Stage::Scape) {
        checkSizeOfScape(pipeline, settings, task);
    }
    exportStage(pipeline, settings, stage, request.passage, target, task);
    printWarnings(pipeline.warnings(settings, task));
    printWarnings(ignoredSettings(request, pipeline.kind(), stage));
    return 0;
}

/// Writes one of the stages from `first` to `last`, by default `usual`.
Command stageCommand(std::string name, std::string summary, Stage first, Stage last, Stage usual,
                     std::string_view help = {}) {
    std::vector<Option> options = {{"--out", "X.npy|csv", "The file to write", true}};
    if (first != last) {
        options.push_back({.name = "--stage",
                           .value = "S",
                           .help = fmt::format("{} [{}]", help, kStageNames[static_cast<int>(usual)]),
                           .choices = {kStageNames.begin() + static_cast<int>(first),
                                       kStageNames.begin() + static_cast<int>(last) + 1}});
    }
    return {
        std::move(name), std::move(summary), withInputOptions(std::move(options)),
        [usual](const Arguments& arguments, const Task& task) { return writeStage(arguments, usual, task); }};
}

}  // namespace

Command analyzeCommand() {
    return {"analyze", "Find the thumbnails and the form",
            withInputOptions({{"--json", "", "Print the report as JSON"}}), analyzeInput};
}

Command featuresCommand() {
    return stageCommand("features", "Write the features, a row for each frame", Stage::Chroma,
                        Stage::Features, Stage::Features, "chroma (10 Hz, not normalised) or features");
}

Command ssmCommand() {
    return stageCommand(
        "ssm", "Write the self-similarity matrix", Stage::Raw, Stage::Accumulated, Stage::Thresholded,
        "raw, smoothed, thresholded, shifts in semitones, timbre, or the accumulated scores of --segment");
}

Command scapeCommand() {
    return stageCommand("scape", "Write the exact scape plot as [length - 1][start]", Stage::Scape,
                        Stage::Scape, Stage::Scape);
}

}  // namespace refrain::cli
