#pragma once

#include <span>
#include <vector>

#include "engine/annotations/annotation.h"

namespace refrain {

/// A form in several levels, the coarsest first.
using Levels = std::vector<std::vector<Section>>;

/// The indices of the layer `index` and of those that nest with it, the coarsest first. Two layers nest if
/// they cover the same time, and one has the boundaries of the other and more.
[[nodiscard]] std::vector<std::size_t> nestedWith(std::span<const Layer> layers, std::size_t index);

/// The indices of the levels that the layer `index` is one of: as the file states them, or else by
/// nestedWith().
[[nodiscard]] std::vector<std::size_t> hierarchyOf(const Annotation& annotation, std::size_t index);
/// Their sections.
[[nodiscard]] Levels levelsOf(const Annotation& annotation, std::size_t index);

}  // namespace refrain
