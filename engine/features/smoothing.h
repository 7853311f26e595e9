#pragma once

#include <vector>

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

/// The sequence that the self-similarity matrix compares.
struct Features {
    TimeAxis axis;
    Grid<float> values;        ///< A row a frame, of unit length; zero where `silent`.
    std::vector<bool> silent;  ///< All false unless silence is ignored.
};

[[nodiscard]] Features featuresOf(const Chromagram& chroma, const FeatureParameters& parameters);

}  // namespace refrain
