#include <fmt/format.h>

#include "engine/evaluation/clustering.h"
#include "engine/methods/double_thumbnails.h"
#include "engine/methods/method.h"

namespace refrain {
namespace {

MethodResult resultUnderItsName(const Method& method, const MethodCall& call) {
    MethodResult result = method.run(call);
    result.chosen = method.name;
    return result;
}

MethodResult runDouble(const MethodCall& call) {
    // Without chroma there is no referee, so a finished matrix is refused before any work is done.
    static_cast<void>(call.pipeline.chroma(call.settings, call.task));
    MethodResult iterative = resultUnderItsName(iterativeMethod(), call);
    if (call.pipeline.axis(call.settings, call.task).frames > kMostJointFrames) {
        iterative.warnings.push_back(fmt::format(
            "The method joint takes at most {} frames, so iterative is chosen untried.", kMostJointFrames));
        return iterative;
    }
    MethodResult joint = resultUnderItsName(jointMethod(), call);
    // The referee finds its form in another way, and so seldom makes the same mistake.
    const std::vector<Section> referee =
        serraMethod().run({call.pipeline, call.settings, {}, call.task}).sections;
    const auto agreement = [&referee](const MethodResult& result) {
        return referee.empty() || result.sections.empty()
                   ? (result.sections.empty() ? -1 : 0)
                   : Contingency(referee, result.sections, LabelMatch::Exact).pairwise().f();
    };
    return agreement(iterative) > agreement(joint) ? std::move(iterative) : std::move(joint);
}

}  // namespace

Method doubleMethod() {
    std::vector<const Parameter*> parameters = iterativeMethod().parameters;  // They include those of joint.
    std::ranges::copy(serraMethod().parameters, std::back_inserter(parameters));
    return {.name = "double",
            .summary = "The result of iterative or of joint, whichever agrees better with the form of serra",
            .parameters = std::move(parameters),
            .settings = jointMethod().settings,
            .run = runDouble};
}

}  // namespace refrain
