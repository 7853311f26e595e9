#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

MethodResult runAverage(const MethodCall& call) {
    const ScapePlot plot = call.pipeline.scape(call.settings, call.task);
    const Similarity& similarity = *plot.similarity();
    const FoundFamilies found = call.families({{parameter::kMeasure, std::string_view("average")}});

    MethodResult result{.thumbnails = thumbnailsOf(similarity, found.families), .search = found.search};
    for (Thumbnail& thumbnail : result.thumbnails) {
        thumbnail.figures = {{"average_similarity", plot.value(Measure::Average, *thumbnail.frames)}};
    }
    const auto raw = call.pipeline.similarity(call.settings, call.task, SsmStage::Raw);
    result.pictures.push_back(matrixPicture("Unthresholded similarity", raw->matrix, raw->axis.extent, 0));
    return result;
}

}  // namespace

Method averageMethod() {
    return {.name = "average",
            .summary = "The passage most like the whole on average (Cooper and Foote)",
            .ignored = {&parameter::kMeasure},
            .run = runAverage};
}

}  // namespace refrain
