#pragma once

#include "engine/core/section.h"
#include "engine/pieces/piece_finder.h"
#include "engine/stages/pipeline.h"

namespace refrain::pieces {

/// What is known of a recording once all its pieces are.
struct Division {
    TimeAxis axis;      ///< Of its chroma.
    Warnings warnings;  ///< From reading it.
};

/// Gets a piece, and the axis of the recording's chroma up to its end.
using PieceTaker = std::function<void(Pipeline piece, const TimeAxis& heard)>;

/// Hands `take` the pipeline of each piece of a recording or table, in order, while the rest is still being
/// decoded. Each has what `auto` needs of the sound. Returns nothing for a single piece; `whole` then has
/// those features, and `take` was not called. The pieces are the `tracks`, if there are any. Throws Error or
/// Cancelled.
[[nodiscard]] std::optional<Division> forEachPiece(Pipeline& whole, PieceChoice choice,
                                                   std::span<const Section> tracks, const PieceTaker& take,
                                                   const Task& task);

/// The features by which the pieces of a recording are found: its chroma at A = 440 Hz, because each piece
/// has a tuning of its own, and then what automatic::musicOf() needs.
[[nodiscard]] std::vector<FeatureRecipe> joinFeatures();

}  // namespace refrain::pieces
