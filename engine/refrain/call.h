#pragma once

#include "engine/options/arguments.h"
#include "engine/refrain/refrain.h"
#include "engine/stages/pipeline.h"

/// What the functions of refrain.h share. It is not installed.
namespace refrain::library {

enum class Function { Analyze, Features, Ssm, Scape, PathFamily, ReadAnnotation, Compare };

/// The flags that `function` takes.
[[nodiscard]] const std::vector<Option>& optionsOf(Function function);

/// Options in the engine's terms.
struct Call {
    Arguments arguments;
    Task task;
    Warn warn;
};

/// Runs `work` on threads of its own, and turns the engine's errors into Exception.
void run(Function function, const Options& options, const std::function<void(const Call& call)>& work);

/// Throws Error.
[[nodiscard]] Pipeline pipelineOf(const Source& source, const Arguments& arguments);

}  // namespace refrain::library
