#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/methods/method_result.h"
#include "engine/stages/pipeline.h"

namespace refrain {

struct FoundFamilies {
    std::vector<PathFamily> families;
    std::optional<SearchKind> search;  ///< Empty for the user's passage.
};

/// All that a method works with.
struct MethodCall {
    Pipeline& pipeline;
    const Settings& settings;
    std::optional<TimeSpan> passage;  ///< The user's own segment, to take in place of a search.
    const Task& task;

    /// The family of the user's passage if there is one, and otherwise what a search finds. `changes` are
    /// laid over the settings.
    [[nodiscard]] FoundFamilies families(const Settings& changes = {}) const;
    /// The user's passage, which there must be, cut to `extent`.
    [[nodiscard]] TimeSpan passageWithin(TimeSpan extent) const {
        return {std::max(passage.value().start, extent.start), std::min(passage.value().end, extent.end)};
    }
    /// The value of `length`, for a method whose thumbnails all have that length, brought within the least
    /// and the greatest length. Adds a warning if that changes it.
    [[nodiscard]] Seconds fixedLength(const Parameter& length, Warnings& warnings) const;
    /// Throws Error unless the input is a recording. The value of the parameter `feature` is what needs one.
    void requireAudio(const Parameter& feature) const;
};

/// A way to find thumbnails or a form. A new one is a file that defines its Method, and a line below and in
/// methods().
struct Method {
    std::string_view name;  ///< The value of --method.
    std::string_view summary;
    std::vector<const Parameter*> parameters;  ///< Its own, beyond stageParameters().
    std::vector<const Parameter*> ignored;  ///< Those of stageParameters() that change nothing of its result.
    Settings settings;                      ///< Its best, used unless a preset is named.
    MethodResult (*run)(const MethodCall& call) = nullptr;
    /// What `run` will ask of a recording beside chroma, so that one pass over the sound gives it all.
    std::vector<FeatureRecipe> (*features)(const Settings& settings) = nullptr;
};

/// What a method ignores that works on chroma in its own way, without the matrix and its scape plot.
[[nodiscard]] std::vector<const Parameter*> matrixParameters();

// docs/methods.md says where the papers leave a choice.

/// The default: the form, its chorus, and thumbnails that are whole sections (docs/auto.md).
[[nodiscard]] Method autoMethod();
/// The segments of maximal fitness (Müller, Jiang and Grosche 2013).
[[nodiscard]] Method fitnessMethod();
/// Cooper and Foote's average similarity (Müller, Jiang and Grosche 2013, section IV.F).
[[nodiscard]] Method averageMethod();
/// Jiang and Müller 2015, section 3.
[[nodiscard]] Method iterativeMethod();
/// Jiang and Müller 2015, section 4.
[[nodiscard]] Method jointMethod();
/// One of those two for each recording, toward the "better of both" in that paper's Table 1.
[[nodiscard]] Method doubleMethod();
/// The structure features of Serrà, Müller, Grosche and Arcos: the baseline of Jiang and Müller 2015.
[[nodiscard]] Method serraMethod();
/// Bartsch and Wakefield 2005.
[[nodiscard]] Method bartschMethod();
/// Chai 2003.
[[nodiscard]] Method chaiMethod();
/// Müller, Jiang and Grosche 2013, section V.B.
[[nodiscard]] Method stanzasMethod();

[[nodiscard]] std::span<const Method> methods();

/// Throws UsageError for an unknown name.
[[nodiscard]] const Method& methodNamed(std::string_view name);

/// The stages' parameters, then those of each method, each once.
[[nodiscard]] std::span<const Parameter* const> allParameters();

/// Throws UsageError for an unknown name.
[[nodiscard]] const Parameter& parameterNamed(std::string_view name);

}  // namespace refrain
