#include <fmt/format.h>

#include "engine/methods/double_thumbnails.h"
#include "engine/methods/form.h"
#include "engine/methods/joint/joint_search.h"
#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

/// Trying every pair takes about a second at the first size, and a minute at the second.
constexpr Frame kQuickExactFrames = 48;
constexpr Frame kMostExactFrames = 110;

void requireWithinLimit(const Pipeline& pipeline, const TimeAxis& axis) {
    if (axis.frames > kMostJointFrames) {
        throw Error(fmt::format(
            "The method joint takes at most {} frames, which is {} at this rate, and \"{}\" has {}: name a "
            "{}, raise {}, or use iterative.",
            kMostJointFrames, clockText(Seconds(kMostJointFrames / axis.rate)), utf8Of(pipeline.input().file),
            axis.frames, mention("range"), mention(parameter::kDownsampling.name)));
    }
}

SearchKind searchFor(SearchKind wanted, Frame frames) {
    const Frame most = wanted == SearchKind::Exact ? kMostExactFrames : kQuickExactFrames;
    return wanted != SearchKind::Fast && frames <= most ? SearchKind::Exact : SearchKind::Fast;
}

std::optional<JointFamily> bestPair(const MethodCall& call, const Similarity& similarity, SearchKind kind) {
    const SearchParameters single = searchParameters(call.settings, similarity.axis);
    PairBounds bounds{.shortest = single.shortest,
                      .longest = single.longest,
                      .mainShortest = mainLengthOf(call.settings, similarity.axis, single),
                      .steps = call.settings.choice<Steps>(parameter::kSteps)};
    if (call.passage) {
        bounds.fixed = similarity.axis.segmentOf(*call.passage);
    }
    const auto search = kind == SearchKind::Exact ? exactJointSearch : fastJointSearch;
    std::optional<JointFamily> best = search(similarity.matrix, bounds, call.task);
    if (!best && bounds.mainShortest > bounds.shortest && !bounds.fixed) {
        bounds.mainShortest = bounds.shortest;
        best = search(similarity.matrix, bounds, call.task);
    }
    return best;
}

/// Those of the two that repeat, the fitter first. A segment that the user gave stays, and stays first.
std::vector<PathFamily> partsOf(const JointFamily& joint, bool firstIsGiven) {
    std::vector<PathFamily> parts;
    if (firstIsGiven || joint.first.paths.size() > 1) {
        parts.push_back(joint.first);
    }
    if (joint.second.paths.size() > 1) {
        const bool leads = !firstIsGiven && joint.second.fitness.value > joint.first.fitness.value;
        parts.insert(leads ? parts.begin() : parts.end(), joint.second);
    }
    return parts;
}

MethodResult runJoint(const MethodCall& call) {
    requireWithinLimit(call.pipeline, call.pipeline.axis(call.settings, call.task));
    const auto similarity = call.pipeline.similarity(call.settings, call.task);
    const auto wanted = call.settings.choice<SearchKind>(parameter::kSearch);
    const SearchKind kind = searchFor(wanted, similarity->axis.frames);
    const std::optional<JointFamily> joint = bestPair(call, *similarity, kind);

    std::vector<PathFamily> parts =
        joint ? partsOf(*joint, call.passage.has_value()) : std::vector<PathFamily>();
    const bool paired = parts.size() == 2;
    if (!paired) {
        // The idle segment of such a pair would keep frames from the one part that there is.
        parts = call.families({{parameter::kTop, 1}}).families;
    }
    MethodResult result = resultWithForm(*similarity, parts, call.settings.count(parameter::kTop));
    result.search = kind;
    if (paired) {
        for (Thumbnail& thumbnail : result.thumbnails) {
            thumbnail.figures = {{"joint_fitness", joint->fitness.value},
                                 {"joint_normalized_score", joint->fitness.normalizedScore},
                                 {"joint_normalized_coverage", joint->fitness.normalizedCoverage}};
        }
    } else if (!parts.empty()) {
        result.warnings.emplace_back(
            "The best pair has no second part that repeats, so one thumbnail is given.");
    }
    if (wanted == SearchKind::Exact && kind != wanted) {
        result.warnings.push_back(fmt::format(
            "Pairs are sampled, since trying all of them is limited to {} frames.", kMostExactFrames));
    }
    result.pictures.push_back(
        familiesPicture(paired ? "Joint path family" : "Path family", *similarity, parts));
    return result;
}

}  // namespace

Method jointMethod() {
    using namespace parameter;
    return {.name = "joint",
            .summary = "The two thumbnails that together explain most, and their form (Jiang and Müller)",
            .parameters = {&kMainLength},
            .settings = {{kMainLength, 18.0}, {kMinLength, 12.0}, {kKeep, 0.3}},
            .run = runJoint};
}

}  // namespace refrain
