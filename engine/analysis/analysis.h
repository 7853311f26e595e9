#pragma once

#include <optional>
#include <string>

#include "engine/methods/method.h"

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

/// A finished analysis, with all that its report needs.
struct Analysis {
    Input input;
    Request request;
    Plan plan;
    TimeAxis axis;
    MethodResult result;  ///< Its warnings include the input's, and say why if nothing repeats.
};

/// Has `pipeline` compute all that `plan` needs of a recording's sound, in one pass. analyze() begins with
/// it.
void prepareFeatures(Pipeline& pipeline, const Plan& plan, const Task& task);

/// What both programs do. Throws Error or Cancelled.
[[nodiscard]] Analysis analyze(Pipeline& pipeline, const Request& request, const Task& task);

}  // namespace refrain
