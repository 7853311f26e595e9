#pragma once

#include "app/cli/command.h"

namespace refrain::cli {

[[nodiscard]] Command analyzeCommand();

/// These three write one stage of the pipeline as a matrix.
[[nodiscard]] Command featuresCommand();
[[nodiscard]] Command ssmCommand();
[[nodiscard]] Command scapeCommand();

}  // namespace refrain::cli
