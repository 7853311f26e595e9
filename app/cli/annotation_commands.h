#pragma once

#include "app/cli/command.h"

namespace refrain::cli {

[[nodiscard]] Command convertCommand();
[[nodiscard]] Command compareCommand();

}  // namespace refrain::cli
