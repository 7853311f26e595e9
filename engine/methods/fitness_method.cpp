#include "engine/methods/fitness_method.h"

#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult run(const MethodCall& call) {
    const auto similarity = call.piece.similarity(call.settings, call.task);
    if (call.passage) {
        const PathFamily family =
            optimalPathFamily(similarity->matrix, similarity->axis.segmentOf(*call.passage),
                              call.settings.choice<Steps>(parameter::kSteps), call.task);
        return {.thumbnails = {thumbnailOf(*similarity, family)}};
    }
    const SearchResult found = call.piece.search(call.settings, call.task);
    MethodResult result{.search = found.kind};
    for (const PathFamily& family : found.families) {
        result.thumbnails.push_back(thumbnailOf(*similarity, family));
    }
    return result;
}

}  // namespace

Method fitnessMethod() {
    return {.name = "fitness",
            .summary = "The passage whose repetitions explain most of the recording best",
            .run = run};
}

}  // namespace refrain
