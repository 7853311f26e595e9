#pragma once

#include <optional>
#include <string>

#include "engine/core/section.h"

/// Edits of one layer. Each keeps the sections in order and of positive length, and gives the layer back
/// unchanged where it does not apply.
namespace refrain::ui {

/// No edit makes a section shorter than this.
inline constexpr Seconds kShortestSection{0.05};

/// The last section that holds `time`.
[[nodiscard]] std::optional<int> sectionAt(const Layer& layer, Seconds time);

/// The start or end of a section that lies nearest to `time`, if one is within `reach`.
[[nodiscard]] std::optional<Seconds> boundaryNear(const Layer& layer, Seconds time, Seconds reach);

/// Moves every start and end at `from` towards `to`, until it meets another boundary.
[[nodiscard]] Layer withBoundaryMoved(Layer layer, Seconds from, Seconds to);

/// Splits the section at `time`. In a gap, a new section runs from `time` to the next, or to `end`.
[[nodiscard]] Layer withBoundaryAt(Layer layer, Seconds time, Seconds end);

/// Joins section `index` and the next, under the label of the first.
[[nodiscard]] Layer withMerged(Layer layer, int index);

/// Puts `section` in, cutting away whatever lies under it.
[[nodiscard]] Layer withSection(Layer layer, const Section& section);

}  // namespace refrain::ui
