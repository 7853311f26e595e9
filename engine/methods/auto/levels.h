#pragma once

#include "engine/methods/auto/outline.h"

/// The outline as labelled sections that cover `extent`, with silence as kUnexplained.
namespace refrain::automatic {

[[nodiscard]] std::vector<Section> sectionsOf(const Outline& outline, TimeSpan extent);

/// The larger parts and the phrases. Every boundary of the parts is one of the sections, and every boundary
/// of the sections is one of the phrases.
[[nodiscard]] std::vector<Layer> levelsOf(const Outline& outline, std::span<const Section> sections);

/// The name of a larger part, by the letters of its sections: "A", "A+B", or "A–D" for more than three.
[[nodiscard]] std::string nameOfPart(TimeSpan span, std::span<const Section> sections);

}  // namespace refrain::automatic
