#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/methods/method_result.h"
#include "engine/stages/pipeline.h"

namespace refrain {

/// All that a method works with.
struct MethodCall {
    Pipeline& pipeline;
    const Settings& settings;
    std::optional<TimeSpan> passage;  ///< The user's own segment, to take in place of a search.
    const Task& task;

    /// Throws Error unless the input is a recording. The value of the parameter `feature` is what needs one.
    void requireAudio(const Parameter& feature) const;
};

/// A way to find thumbnails or a form. A new one is a file that defines its Method, and a line in methods().
struct Method {
    std::string_view name;  ///< The value of --method.
    std::string_view summary;
    std::vector<const Parameter*> parameters;  ///< Its own, beyond stageParameters().
    Settings settings;                         ///< Its best, used unless a preset is named.
    MethodResult (*run)(const MethodCall& call) = nullptr;
    /// What `run` will ask of a recording beside chroma, so that one pass over the sound gives it all.
    std::vector<FeatureRecipe> (*features)(const Settings& settings) = nullptr;
};

[[nodiscard]] std::span<const Method> methods();

/// Throws UsageError for an unknown name.
[[nodiscard]] const Method& methodNamed(std::string_view name);

/// The stages' parameters, then those of each method, each once.
[[nodiscard]] std::span<const Parameter* const> allParameters();

/// Throws UsageError for an unknown name.
[[nodiscard]] const Parameter& parameterNamed(std::string_view name);

}  // namespace refrain
