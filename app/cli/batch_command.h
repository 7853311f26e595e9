#pragma once

#include "app/cli/command.h"

namespace refrain::cli {

[[nodiscard]] Command batchCommand();

}  // namespace refrain::cli
