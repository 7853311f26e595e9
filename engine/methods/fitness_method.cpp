#include "engine/methods/fitness_method.h"

#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult runFitness(const MethodCall& call) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const FoundFamilies found = familiesOf(call, call.settings);
    MethodResult result{.search = found.search};
    for (const PathFamily& family : found.families) {
        result.thumbnails.push_back(thumbnailOf(*similarity, family));
    }
    return result;
}

}  // namespace

FoundFamilies familiesOf(const MethodCall& call, const Settings& settings) {
    if (call.passage) {
        const auto similarity = call.pipeline.similarity(settings, call.task);
        return {{optimalPathFamily(similarity->matrix, similarity->axis.segmentOf(*call.passage),
                                   settings.choice<Steps>(parameter::kSteps), call.task)}};
    }
    SearchResult found = call.pipeline.search(settings, call.task);
    return {std::move(found.families), found.kind};
}

Method fitnessMethod() {
    return {.name = "fitness",
            .summary = "The passage whose repetitions explain most of the recording best",
            .run = runFitness};
}

}  // namespace refrain
