#include "engine/methods/auto/auto_method.h"

#include "engine/methods/auto/levels.h"
#include "engine/methods/auto/repetitions.h"
#include "engine/methods/auto/thumbnails.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using automatic::Candidate;
using automatic::Models;
using automatic::Outline;

/// Gives each thumbnail the letter of the section that holds more than half of it.
void labelThumbnails(MethodResult& result) {
    for (Thumbnail& thumbnail : result.thumbnails) {
        for (const Section& section : result.sections) {
            if (overlap(section.span, thumbnail.span) > thumbnail.span.length() / 2) {
                thumbnail.label = section.label;
            }
        }
    }
}

/// The models need chroma, so a finished matrix gets the form that its best families induce.
MethodResult runOnMatrix(const MethodCall& call, const Similarity& similarity) {
    constexpr int kParts = 6;
    const int top = call.settings.count(parameter::kTop);
    const SearchResult found =
        call.pipeline.search(call.settings.with({{parameter::kTop, std::max(top, kParts)}}), call.task);
    MethodResult result = resultWithForm(similarity, found.families, top);
    result.search = found.kind;
    if (call.passage) {
        result.thumbnails = fitnessMethod().run(call).thumbnails;
        labelThumbnails(result);
    }
    return result;
}

MethodResult runWithBuiltInModels(const MethodCall& call) {
    Pipeline& pipeline = call.pipeline;
    if (pipeline.kind() == InputKind::Matrix) {
        return runOnMatrix(call, *pipeline.similarity(call.settings, call.task));
    }
    const auto chroma = pipeline.chroma(call.settings, call.task);
    const automatic::Music music =
        pipeline.kind() == InputKind::Recording
            ? automatic::musicOf(*chroma, pipeline.extract(automatic::soundFeatures(), call.task))
            : automatic::Music{*chroma};
    const auto search = [&] {
        constexpr int kPeaks = 3;
        return pipeline.search(call.settings.with({{parameter::kTop, kPeaks}}), call.task);
    };
    return runAuto(call, music, search, automatic::builtInModels);
}

}  // namespace

MethodResult runAuto(const MethodCall& call, const automatic::Music& music,
                     const std::function<SearchResult()>& search, const Models& models) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const Outline outline = automatic::outlineOf(
        music, *similarity, call.settings.choice<automatic::RoleChoice>(parameter::kRoles), models,
        call.task);
    MethodResult result{.sections = automatic::sectionsOf(outline, similarity->axis.extent),
                        .chorus = outline.chorus,
                        .song = outline.song};
    result.levels = automatic::levelsOf(outline, result.sections);
    std::vector<Candidate> passages;
    if (call.passage) {
        const PathFamily family = call.families().families.front();
        passages.push_back({.span = similarity->axis.spanOf(family.segment), .family = family});
    } else {
        const SearchParameters wanted = searchParameters(call.settings, similarity->axis);
        const SearchResult found = search();
        const automatic::ThumbnailRules rules{
            {wanted.shortest, wanted.longest}, wanted.count, call.settings.choice<Steps>(parameter::kSteps)};
        passages = automatic::bestPassages(outline, *similarity, found.families, rules, models, call.task);
        result.search = found.kind;
    }
    for (const Candidate& passage : passages) {
        result.thumbnails.push_back(
            automatic::believedThumbnail(passage.span, passage.family, outline, *similarity, models));
    }
    labelThumbnails(result);
    return result;
}

Method autoMethod() {
    return {.name = "auto",
            .summary = "The form, the chorus, and thumbnails that are whole sections",
            .parameters = {&parameter::kRoles, &parameter::kPieces},
            .settings = {{parameter::kMinLength, 5.0},
                         {parameter::kSearch, parameter::kSearchKinds[static_cast<int>(SearchKind::Fast)]}},
            .run = runWithBuiltInModels,
            .features = [](const Settings& /*settings*/) { return automatic::soundFeatures(); }};
}

}  // namespace refrain
