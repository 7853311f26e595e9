#include "engine/methods/method.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult runFitness(const MethodCall& call) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const FoundFamilies found = call.families();
    return {.thumbnails = thumbnailsOf(*similarity, found.families), .search = found.search};
}

}  // namespace

Method fitnessMethod() {
    return {.name = "fitness",
            .summary = "The passage whose repetitions explain most of the recording best",
            .run = runFitness};
}

}  // namespace refrain
