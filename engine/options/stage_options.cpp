#include "engine/options/stage_options.h"

#include <fmt/format.h>

#include "engine/options/shared_options.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {

std::vector<Option> withStageOption(std::vector<Option> own, const StageGroup& group) {
    if (group.first != group.last) {
        own.push_back({.name = "--stage",
                       .value = "S",
                       .help = fmt::format("{} [{}]", group.help, kStageNames[static_cast<int>(group.usual)]),
                       .choices = {kStageNames.begin() + static_cast<int>(group.first),
                                   kStageNames.begin() + static_cast<int>(group.last) + 1}});
    }
    return own;
}

StageRequest stageRequestOf(const Arguments& arguments, const StageGroup& group) {
    Request request = requestOf(arguments);
    if (request.method.empty()) {
        // The settings of `auto` may change from release to release, and these matrices should not.
        request.method = "fitness";
    }
    const Stage stage = arguments.choice("--stage", kStageNames, group.usual);
    if (stage == Stage::Accumulated && !request.passage) {
        throw UsageError("--stage accumulated needs the --segment whose scores are accumulated.");
    }
    return {std::move(request), stage};
}

// The time grows with the fourth power of the frames.
void checkSizeOfScape(Frame frames, const std::filesystem::path& name, const Warn& warn) {
    constexpr Frame kMostWithoutWarning = 2000;
    const std::string size = fmt::format("\"{}\" has {} frames", utf8Of(name), frames);
    if (frames > kMostFrames) {
        throw Error(fmt::format("{}, and the limit for an exact scape plot is {}; name a --range.", size,
                                kMostFrames));
    }
    if (frames > kMostWithoutWarning) {
        warn({size + ", so its exact scape plot may take minutes or hours; see --range."});
    }
}

void runStage(Pipeline& pipeline, const StageRequest& wanted, const StageSink& sink, const Warn& warn,
              const Task& task) {
    const auto& [request, stage] = wanted;
    const Settings settings = planOf(request, pipeline.kind()).settings;
    if (stage == Stage::Scape && settings.choice<Measure>(parameter::kMeasure) != Measure::Average) {
        checkSizeOfScape(pipeline.axis(settings, task).frames, pipeline.input().file, warn);
    }
    computeStage(pipeline, settings, stage, request.passage, sink, task);
    warn(pipeline.warnings(settings, task));
    warn(ignoredSettings(request, pipeline.kind(), stage));
}

}  // namespace refrain
