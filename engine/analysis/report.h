#pragma once

#include <string>

#include "engine/analysis/analysis.h"

namespace refrain {

/// The report of schema 1 (docs/command-line.md), ending in a line break.
[[nodiscard]] std::string jsonReport(const Analysis& analysis);

/// The same for people to read, without the warnings.
[[nodiscard]] std::string textReport(const Analysis& analysis);

}  // namespace refrain
