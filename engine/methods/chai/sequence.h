#pragma once

#include "engine/features/kinds.h"

/// The three representations (Chai 2003, section 2.1.1).
namespace refrain::chai {

/// Longer input gets longer frames, since matching takes time by the square of their number.
inline constexpr Frame kMostFrames = 8192;

enum class Feature { Chroma, Spectrum, Pitch };

/// A row a frame: a pitch in semitones if there is one column, and otherwise a vector of unit length.
using Sequence = FeatureSeries;

/// What sequenceOf() needs of a recording beside its chroma.
[[nodiscard]] std::vector<FeatureRecipe> sequenceFeatures(Feature feature);

/// The pitches or the magnitudes in `features`, or without any, the magnitudes of the pitch classes.
[[nodiscard]] Sequence sequenceOf(const FeatureList& features, const Chromagram& chroma);

}  // namespace refrain::chai
