#include "engine/methods/auto/auto_method.h"

#include "engine/methods/auto/thumbnails.h"
#include "engine/methods/form.h"
#include "engine/methods/method.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using automatic::Outline;
using automatic::OutlineSection;

/// The outline's sections with their letters, and silence between them as kUnexplained.
std::vector<Section> sectionsOf(const Outline& outline, const TimeAxis& axis) {
    std::vector<Section> sections;
    std::map<int, std::string> labels;
    Frame reached = 0;
    const auto addSilenceUpTo = [&](Frame frame) {
        if (frame > reached) {
            sections.push_back({axis.spanOf({reached, frame - 1}), std::string(kUnexplained), {}});
        }
    };
    for (const OutlineSection& section : outline.sections) {
        addSilenceUpTo(section.frames.first);
        const auto label = labels.try_emplace(section.part, partName(static_cast<int>(labels.size()))).first;
        sections.push_back({axis.spanOf(section.frames), label->second, std::string(section.role)});
        reached = section.frames.last + 1;
    }
    addSilenceUpTo(axis.frames);
    return sections;
}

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

MethodResult searchedThumbnails(const MethodCall& call, const Outline& outline,
                                const Similarity& similarity) {
    const SearchParameters wanted = searchParameters(call.settings, similarity.axis);
    SearchResult found = call.pipeline.search(call.settings, call.task);
    std::vector<PathFamily> families = automatic::sectionThumbnails(
        outline, similarity.matrix, found.families,
        {{wanted.shortest, wanted.longest}, wanted.count, call.settings.choice<Steps>(parameter::kSteps)},
        call.task);
    const auto repeats = [](const OutlineSection& section) { return section.merit > 0; };
    if (families.empty() && std::ranges::any_of(outline.sections, repeats)) {
        families = std::move(found.families);
    }
    return {.thumbnails = thumbnailsOf(similarity, families), .search = found.kind};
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

}  // namespace

MethodResult runAuto(const MethodCall& call, const automatic::Models& models) {
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    if (call.pipeline.kind() == InputKind::Matrix) {
        return runOnMatrix(call, *similarity);
    }
    const Outline outline =
        automatic::outlineOf(*call.pipeline.chroma(call.settings, call.task), *similarity, models, call.task);
    MethodResult result =
        call.passage ? fitnessMethod().run(call) : searchedThumbnails(call, outline, *similarity);
    result.sections = sectionsOf(outline, similarity->axis);
    result.chorus = outline.chorus;
    labelThumbnails(result);
    return result;
}

Method autoMethod() {
    return {.name = "auto",
            .summary = "The form, the chorus, and thumbnails that are whole sections",
            .settings = {{parameter::kMinLength, 5.0}},
            .run = [](const MethodCall& call) { return runAuto(call, automatic::builtInModels); }};
}

}  // namespace refrain
