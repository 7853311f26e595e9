#pragma once

#include "engine/analysis/analysis.h"
#include "engine/annotations/annotation.h"

namespace refrain {

/// An analysis as its report reads back, for export and scoring. The layers are the form, its other levels,
/// and the family of each thumbnail, as far as the method gives them.
[[nodiscard]] Annotation annotationOf(const Analysis& analysis);

}  // namespace refrain
