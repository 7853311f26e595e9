#pragma once

#include <string>

#include "engine/analysis/analysis.h"
#include "engine/annotations/annotation.h"

namespace refrain {

/// The report of schema 1 (docs/command-line.md), ending in a line break.
[[nodiscard]] std::string jsonReport(const Analysis& analysis);

/// The same for people to read, without the warnings.
[[nodiscard]] std::string textReport(const Analysis& analysis);

/// An analysis as its report reads back, for export and scoring. The layers are the form, its other levels,
/// and the family of each thumbnail, as far as the method gives them.
[[nodiscard]] Annotation annotationOf(const Analysis& analysis);

}  // namespace refrain
