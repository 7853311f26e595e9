#include "engine/analysis/analysis.h"

#include <fmt/format.h>

#include "engine/features/kinds.h"
#include "engine/methods/form.h"
#include "engine/stages/presets.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using parameter::kMaxLength;
using parameter::kMinLength;

constexpr Seconds kShortestMusic{2};

/// A greatest length below the least is a contradiction only if the user gave both.
void reconcileLengths(const Request& request, Settings& settings) {
    const double longest = settings.number(kMaxLength);
    if (longest == 0 || longest >= settings.number(kMinLength)) {
        return;
    }
    if (request.settings.has(kMinLength)) {
        throw UsageError(fmt::format("{} is above {}.",
                                     mention(kMinLength.name, textOf(settings.value(kMinLength))),
                                     mention(kMaxLength.name, textOf(longest))));
    }
    settings.set(kMinLength, longest / 2);
}

std::string whyNothingRepeats(Pipeline& pipeline, const Analysis& analysis, const Task& task) {
    const Settings& settings = analysis.plan.settings;
    if (pipeline.kind() != InputKind::Matrix) {
        const auto chroma = pipeline.chroma(settings, task);
        if (std::ranges::find(chroma->silent, false) == chroma->silent.end()) {
            return "it is silent";
        }
    }
    const double duration = analysis.axis.extent.length().count();
    const double shortest = settings.number(kMinLength);
    if (duration < kShortestMusic.count()) {
        return fmt::format("it lasts {:.2g} s, which is too short", duration);
    }
    if (duration < 2 * shortest) {
        return fmt::format("it lasts {:.1f} s, too short to hold a passage of {} s twice (see {})", duration,
                           shortest, mention(kMinLength.name));
    }
    if (settings.number(kMaxLength) > 0) {
        return fmt::format("no passage of {} to {} s is heard again", shortest, settings.number(kMaxLength));
    }
    return shortest > 0 ? fmt::format("no passage of at least {} s is heard again", shortest)
                        : "no passage is heard again";
}

/// Silence has no thumbnail even where silent frames count as alike, and nor has less than a bar.
bool holdsNoMusic(Pipeline& pipeline, const Analysis& analysis, const Task& task) {
    if (pipeline.kind() == InputKind::Matrix) {
        return false;
    }
    const auto chroma = pipeline.chroma(analysis.plan.settings, task);
    return std::ranges::count(chroma->silent, false) < chroma->axis.framesIn(kShortestMusic);
}

}  // namespace

Plan planOf(const Request& request, InputKind kind) {
    const bool named = !request.preset.empty() || kind == InputKind::Matrix;
    const Method& method = methodNamed(!request.method.empty() ? request.method : named ? "fitness" : "auto");
    const Settings& base = request.preset.empty() ? method.settings : presetNamed(request.preset).settings;
    Plan plan{&method, base.with(request.settings)};
    reconcileLengths(request, plan.settings);
    return plan;
}

void prepareFeatures(Pipeline& pipeline, const Plan& plan, const Task& task) {
    if (pipeline.kind() == InputKind::Recording && plan.method->features != nullptr) {
        std::vector<FeatureRecipe> wanted = plan.method->features(plan.settings);
        wanted.push_back(chromaFeature(chromaParameters(plan.settings)));
        static_cast<void>(pipeline.extract(wanted, task));
    }
}

Analysis analyze(Pipeline& pipeline, const Request& request, const Task& task) {
    Analysis analysis{
        .input = pipeline.input(), .request = request, .plan = planOf(request, pipeline.kind())};
    const Settings& settings = analysis.plan.settings;
    const std::string name = utf8Of(pipeline.input().file);
    prepareFeatures(pipeline, analysis.plan, task);
    analysis.axis = pipeline.axis(settings, task);
    const TimeSpan extent = analysis.axis.extent;
    if (request.passage && overlap(*request.passage, extent) <= Seconds(0)) {
        throw Error(
            fmt::format("The segment lies outside what is analysed of \"{}\", which runs from {} to {}.",
                        name, clockText(extent.start, 1), clockText(extent.end, 1)));
    }

    analysis.result = analysis.plan.method->run({pipeline, settings, request.passage, task});
    if (!request.passage && holdsNoMusic(pipeline, analysis, task)) {
        analysis.result.thumbnails.clear();
        analysis.result.chorus.reset();
        analysis.result.levels.clear();
        if (!analysis.result.sections.empty()) {
            analysis.result.sections = {{extent, std::string(kUnexplained)}};
        }
    }
    Warnings& warnings = analysis.result.warnings;
    const Warnings ofInput = pipeline.warnings(settings, task);
    warnings.insert(warnings.begin(), ofInput.begin(), ofInput.end());
    if (analysis.result.thumbnails.empty()) {
        warnings.push_back(
            fmt::format("In \"{}\" nothing repeats: {}.", name, whyNothingRepeats(pipeline, analysis, task)));
    }
    return analysis;
}

}  // namespace refrain
