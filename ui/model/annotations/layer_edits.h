#pragma once

#include <optional>
#include <span>

#include "engine/core/section.h"

/// Edits of one layer, or of the levels of one form. Each keeps the sections in order and, but for markers,
/// of positive length. Where it does not apply, it changes nothing.
namespace refrain::ui {

/// No edit makes a section shorter than this.
inline constexpr Seconds kShortestSection{0.05};

/// Files round their times, so an end and the next start may differ by this much and be one boundary.
inline constexpr Seconds kSameBoundary{0.002};

enum class Edge { Start, End };

[[nodiscard]] constexpr Seconds edgeOf(TimeSpan span, Edge edge) {
    return edge == Edge::Start ? span.start : span.end;
}

/// The last section that holds `time`.
[[nodiscard]] std::optional<int> sectionAt(const Layer& layer, Seconds time);

/// The start or end of a section that lies nearest to `time`, if one is within `reach`.
[[nodiscard]] std::optional<Seconds> boundaryNear(const Layer& layer, Seconds time, Seconds reach);

/// The section that starts at `time`, or else one that ends there.
[[nodiscard]] std::optional<int> sectionBeside(const Layer& layer, Seconds time);

/// Every start and end, rising and each once.
[[nodiscard]] std::vector<Seconds> boundaryTimesOf(const Layer& layer);

/// Moves every start and end at `from` towards `to`, on each level that has one there, until it meets
/// another boundary on any of those. The others are made to nest with the level `index` again.
[[nodiscard]] std::vector<Layer> withBoundaryMoved(std::vector<Layer> levels, int index, Seconds from,
                                                   Seconds to);

/// Splits the section at `time`. In a gap, a new section runs from `time` to the next, or to `end`.
[[nodiscard]] Layer withBoundaryAt(Layer layer, Seconds time, Seconds end);

/// Joins section `index` and the next, under the label of the first and with the comments of both.
[[nodiscard]] Layer withMerged(Layer layer, int index);

/// Puts `section` in, cutting away whatever lies under it.
[[nodiscard]] Layer withSection(Layer layer, const Section& section);

/// Puts in whatever of `other` lies where `layer` has nothing.
[[nodiscard]] Layer withGapsFilled(Layer layer, const Layer& other);

/// `levels` with `edited` as the level `index`, and the others made to nest with it again. A new boundary
/// splits the finer levels, and a coarser boundary that is covered moves to the nearer end of what covers it.
/// What did not nest before is left alone.
[[nodiscard]] std::vector<Layer> withLevel(std::vector<Layer> levels, int index, Layer edited);

}  // namespace refrain::ui
