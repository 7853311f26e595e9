#include "engine/methods/method.h"

#include <fmt/format.h>

#include "engine/core/named.h"
#include "engine/stages/stage_parameters.h"
#include "engine/text/strings.h"

namespace refrain {

FoundFamilies MethodCall::families(const Settings& changes) const {
    const Settings changed = settings.with(changes);
    if (passage) {
        const auto similarity = pipeline.similarity(changed, task);
        return {{optimalPathFamily(similarity->matrix, similarity->axis.segmentOf(*passage),
                                   changed.choice<Steps>(parameter::kSteps), task)}};
    }
    SearchResult found = pipeline.search(changed, task);
    return {std::move(found.families), found.kind};
}

Seconds MethodCall::fixedLength(const Parameter& length, Warnings& warnings) const {
    const double wanted = settings.number(length);
    const double greatest = settings.number(parameter::kMaxLength);
    const double allowed =
        std::max(settings.number(parameter::kMinLength), greatest > 0 ? std::min(wanted, greatest) : wanted);
    if (allowed != wanted) {
        const Parameter& bound = allowed > wanted ? parameter::kMinLength : parameter::kMaxLength;
        warnings.push_back(fmt::format("Thumbnails last {:g} s, as {} demands, and not the {:g} s of {}.",
                                       allowed, mention(bound.name), wanted, mention(length.name)));
    }
    return Seconds(allowed);
}

void MethodCall::requireAudio(const Parameter& feature) const {
    if (pipeline.kind() != InputKind::Recording) {
        throw Error(
            fmt::format("{} needs audio, and \"{}\" is a chroma table: give the recording, or use {}.",
                        mention(feature.name, textOf(settings.value(feature))), utf8Of(pipeline.input().file),
                        mention(feature.name, "chroma")));
    }
}

std::vector<const Parameter*> matrixParameters() {
    using namespace parameter;
    std::vector<const Parameter*> all(stageParameters().begin(), stageParameters().end());
    std::erase_if(all, [](const Parameter* each) {
        return std::ranges::count(std::array{&kChroma, &kTuning, &kMinLength, &kMaxLength, &kTop}, each) > 0;
    });
    return all;
}

std::span<const Method> methods() {
    static const std::vector<Method> kAll = {
        autoMethod(),   fitnessMethod(), averageMethod(), iterativeMethod(), jointMethod(),
        doubleMethod(), serraMethod(),   bartschMethod(), chaiMethod(),      stanzasMethod(),
    };
    return kAll;
}

const Method& methodNamed(std::string_view name) { return entryNamed(methods(), name, "method"); }

std::span<const Parameter* const> allParameters() {
    static const std::vector<const Parameter*> kAll = [] {
        std::vector<const Parameter*> all(stageParameters().begin(), stageParameters().end());
        for (const Method& method : methods()) {
            for (const Parameter* parameter : method.parameters) {
                if (std::ranges::find(all, parameter) == all.end()) {
                    all.push_back(parameter);
                }
            }
        }
        return all;
    }();
    return kAll;
}

const Parameter& parameterNamed(std::string_view name) {
    const auto parameter = std::ranges::find(allParameters(), name, &Parameter::name);
    if (parameter == allParameters().end()) {
        throw UsageError(fmt::format("There is no parameter {}.", excerpt(name)));
    }
    return **parameter;
}

}  // namespace refrain
