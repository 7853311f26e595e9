#pragma once

#include "app/cli/command.h"

namespace refrain::cli {

[[nodiscard]] Command clipCommand();
[[nodiscard]] Command demoCommand();

}  // namespace refrain::cli
