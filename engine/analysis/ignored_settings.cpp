#include <fmt/format.h>

#include "engine/analysis/analysis.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {

std::string whyIgnored(const Parameter& parameter, const Plan& plan, InputKind kind) {
    using namespace parameter;
    const auto isAmong = [&](const auto& list) { return std::ranges::count(list, &parameter) > 0; };
    const auto given = [&](const Parameter& other) {
        return "with " + mention(other.name, textOf(plan.settings.value(other)));
    };
    if (!(isAmong(stageParameters()) || isAmong(plan.method->parameters)) || isAmong(plan.method->ignored)) {
        return fmt::format("with the method {}", plan.method->name);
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
    Warnings warnings;
    for (const Parameter* parameter : allParameters()) {
        if (const std::string why =
                request.settings.has(*parameter) ? whyIgnored(*parameter, plan, kind) : "";
            !why.empty()) {
            warnings.push_back(fmt::format("{} has no effect {}.", mention(parameter->name), why));
        }
    }
    return warnings;
}

}  // namespace refrain
