#pragma once

#include <optional>
#include <string>

#include "engine/methods/method.h"
#include "engine/pieces/track_list.h"

namespace refrain {

/// What the user asked for. Whatever is empty takes its default.
struct Request {
    std::string method;
    std::string preset;
    Settings settings;                ///< Laid over those of the preset or the method.
    std::optional<TimeSpan> passage;  ///< This passage, not a search.

    friend bool operator==(const Request&, const Request&) = default;
};

/// A request with its defaults filled in.
struct Plan {
    const Method* method = nullptr;
    Settings settings;
};

/// The method is `fitness` if a preset or a finished matrix is named, and otherwise `auto`. Throws UsageError
/// for unknown names and for settings that contradict each other.
[[nodiscard]] Plan planOf(const Request& request, InputKind kind);

/// Why `parameter` has no effect under `plan`, as the end of a sentence; empty if it has one.
[[nodiscard]] std::string whyIgnored(const Parameter& parameter, const Plan& plan, InputKind kind);

/// A warning for each setting of `request` that has no effect.
[[nodiscard]] Warnings ignoredSettings(const Request& request, InputKind kind);

/// Throws Error if `passage` lies outside `extent`, which is what is analysed of `input`.
void requirePassageWithin(std::optional<TimeSpan> passage, TimeSpan extent, const Input& input);

/// The tracks that settle the pieces of `input` under `plan`, if any do.
[[nodiscard]] pieces::TrackList trackListFor(const Input& input, const Plan& plan, InputKind kind);

/// A finished analysis, with all that its report needs.
struct Analysis {
    Input input;
    Request request;
    Plan plan;
    TimeAxis axis;
    MethodResult result;  ///< Its warnings include the input's, and say why if nothing repeats.
    pieces::TrackList tracks;
};

/// Is told of an analysis while it runs, on its thread. Either may be empty.
struct AnalysisObserver {
    /// Before the method runs on a piece, or on the whole of a recording that is one piece. The features of
    /// its sound are known.
    std::function<void(Pipeline& part)> begins;
    /// After each of several pieces, with the analysis of the recording up to there.
    std::function<void(const Analysis& soFar)> grows;
};

/// What both programs do. Throws Error or Cancelled.
[[nodiscard]] Analysis analyze(Pipeline& pipeline, const Request& request, const Task& task,
                               const AnalysisObserver& observer = {});

}  // namespace refrain
