#include "engine/methods/method.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult runFitness(const MethodCall& call) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const FoundFamilies found = call.families();
    MethodResult result{.search = found.search};
    for (const PathFamily& family : found.families) {
        result.thumbnails.push_back(thumbnailOf(*similarity, family));
    }
    return result;
}

}  // namespace

Method fitnessMethod() {
    return {.name = "fitness",
            .summary = "The passage whose repetitions explain most of the recording best",
            .run = runFitness};
}

}  // namespace refrain
