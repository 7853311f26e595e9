#pragma once

#include "engine/analysis/stage_export.h"
#include "engine/options/arguments.h"

namespace refrain {

/// The stages that one command gives.
struct StageGroup {
    Stage first;
    Stage last;
    Stage usual;
    std::string_view help;
};

inline constexpr StageGroup kFeatureStages{Stage::Chroma, Stage::Features, Stage::Features,
                                           "chroma (10 Hz, not normalised) or features"};
inline constexpr StageGroup kMatrixStages{
    Stage::Raw, Stage::Accumulated, Stage::Thresholded,
    "raw, smoothed, thresholded, shifts in semitones, timbre, or the accumulated scores of --segment"};
inline constexpr StageGroup kScapeStages{Stage::Scape, Stage::Scape, Stage::Scape};

/// `own`, then --stage if there is a choice.
[[nodiscard]] std::vector<Option> withStageOption(std::vector<Option> own, const StageGroup& group);

struct StageRequest {
    Request request;
    Stage stage;
};

/// Throws UsageError.
[[nodiscard]] StageRequest stageRequestOf(const Arguments& arguments, const StageGroup& group);

/// Throws Error if an exact scape plot of `name` would take days, and warns if it may take long.
void checkSizeOfScape(Frame frames, const std::filesystem::path& name, const Warn& warn);

/// computeStage(), with all that there is to warn of.
void runStage(Pipeline& pipeline, const StageRequest& wanted, const StageSink& sink, const Warn& warn,
              const Task& task);

}  // namespace refrain
