#pragma once

#include "engine/features/chromagram.h"

namespace refrain {

enum class ChromaSmoothing {
    Cens,    ///< Over its sum, quantised, then smoothed with a Hann window.
    Chroma,  ///< At unit length, then smoothed with a box.
};

struct FeatureParameters {
    ChromaSmoothing kind;
    int smoothing;       ///< Length of the window, in chroma frames.
    int downsampling;    ///< One chroma frame in so many is kept.
    bool ignoreSilence;  ///< Silent frames become zero, and so resemble nothing.

    friend bool operator==(const FeatureParameters&, const FeatureParameters&) = default;
};

/// The sequence that the self-similarity matrix compares. Each row is of unit length, or zero where it is
/// silent. No row is silent unless silence is ignored.
using SmoothedChroma = FeatureSeries;

[[nodiscard]] SmoothedChroma featuresOf(const Chromagram& chroma, const FeatureParameters& parameters);

}  // namespace refrain
