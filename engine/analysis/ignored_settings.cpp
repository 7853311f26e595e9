#include <fmt/format.h>

#include "engine/analysis/analysis.h"
#include "engine/analysis/stage_export.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/stages/stage_parameters.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// A warning for each setting of `request` for which `whyNot` gives a reason.
Warnings warningsOnSettings(const Request& request, const auto& whyNot) {
    Warnings warnings;
    for (const Parameter* parameter : allParameters()) {
        if (const std::string why = request.settings.has(*parameter) ? whyNot(*parameter) : "";
            !why.empty()) {
            warnings.push_back(fmt::format("{} has no effect {}.", mention(parameter->name), why));
        }
    }
    return warnings;
}

/// Whether `parameter` only says which passage to look for. The methods that find several parts go on
/// searching after they are given the first.
bool onlyGuidesSearch(const Parameter& parameter, const Method& method) {
    return !isOneOf(method.name, "iterative joint double") &&
           isOneOf(parameter.name,
                   "min-length max-length top measure search bartsch-window bartsch-max-start chai-length "
                   "chai-strategy");
}

bool isHeededBy(Stage stage, const Parameter& parameter) {
    using namespace parameter;
    // In the order of Stage. stageParameters() has the order of the pipeline.
    constexpr std::array kLastHeeded{&kTuning,    &kIgnoreSilence, &kIgnoreSilence, &kTranspose, &kPenalty,
                                     &kTranspose, &kIgnoreSilence, &kPenalty,       &kPenalty};
    if (stage == Stage::Timbre && &parameter == &kFeature) {
        return false;
    }
    const auto all = stageParameters();
    return std::ranges::find(all, &parameter) <=
               std::ranges::find(all, kLastHeeded.at(static_cast<std::size_t>(stage))) ||
           (stage == Stage::Scape && &parameter == &kMeasure) ||
           (stage >= Stage::Accumulated && &parameter == &kSteps);
}

}  // namespace

std::string whyIgnored(const Parameter& parameter, const Plan& plan, InputKind kind) {
    using namespace parameter;
    const auto isAmong = [&](const auto& list) { return std::ranges::count(list, &parameter) > 0; };
    const auto given = [&](const Parameter& other) {
        return "with " + mention(other.name, textOf(plan.settings.value(other)));
    };
    if (!(isAmong(stageParameters()) || isAmong(plan.method->parameters)) || isAmong(plan.method->ignored)) {
        return fmt::format("with the method {}{}", plan.method->name,
                           &parameter == &kDownsampling ? ", except on the frame rate in the report" : "");
    }
    if (parameter.name == "bartsch-frame-length" && kind == InputKind::Recording) {
        if (const Parameter& frames = parameterNamed("bartsch-frames");
            textOf(plan.settings.value(frames)) == "beats") {
            return given(frames) + " on a recording that has beats";
        }
    }
    if (isOneOf(parameter.name, "chai-min-depth chai-min-pitch-depth")) {
        if (const Parameter& feature = parameterNamed("chai-feature");
            (textOf(plan.settings.value(feature)) == "pitch") == (parameter.name == "chai-min-depth")) {
            return given(feature);
        }
    }
    if (kind == InputKind::Matrix && (isAmong(std::array{&kRoles, &kPieces}) ||
                                      parameter.group == kChroma.group || parameter.group == kKeep.group)) {
        return "on a finished matrix";
    }
    if (kind == InputKind::ChromaTable && isAmong(std::array{&kChroma, &kTuning})) {
        return "on a chroma table";
    }
    if (&parameter == (plan.settings.choice<ThresholdKind>(kThreshold) == ThresholdKind::Relative
                           ? &kMinSimilarity
                           : &kKeep)) {
        return given(kThreshold);
    }
    return plan.settings.count(kTempi) == 1 && isAmong(std::array{&kMinTempo, &kMaxTempo}) ? given(kTempi)
                                                                                           : "";
}

Warnings ignoredSettings(const Request& request, InputKind kind) {
    const Plan plan = planOf(request, kind);
    return warningsOnSettings(request, [&](const Parameter& parameter) {
        const std::string why = whyIgnored(parameter, plan, kind);
        return why.empty() && request.passage && onlyGuidesSearch(parameter, *plan.method)
                   ? "on a passage that is given and not searched for"
                   : why;
    });
}

Warnings ignoredSettings(const Request& request, InputKind kind, Stage stage) {
    // The method only lends its settings to the stages.
    const Plan plan{&methodNamed("fitness"), planOf(request, kind).settings};
    return warningsOnSettings(request, [&](const Parameter& parameter) {
        return isHeededBy(stage, parameter)
                   ? whyIgnored(parameter, plan, kind)
                   : fmt::format("on the stage \"{}\"", kStageNames.at(static_cast<std::size_t>(stage)));
    });
}

}  // namespace refrain
