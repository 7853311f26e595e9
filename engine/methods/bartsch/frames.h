#pragma once

#include "engine/features/kinds.h"

/// Frame segmentation and features (Bartsch and Wakefield 2005, sections III.A and III.B).
namespace refrain::bartsch {

/// Longer input gets longer frames, so that each of the two matrices stays within 64 MB.
inline constexpr Frame kMostFrames = 4096;

/// Frames of any lengths, such as beats, with their features.
struct Frames {
    std::vector<Seconds> bounds;  ///< Rising: where each frame begins, and where the last ends.
    Grid<float> values;           ///< A row a frame, of unit length, or zero in silence.
    int joined = 1;               ///< How many beats or uniform frames make one.

    [[nodiscard]] Frame count() const { return values.rows(); }
    [[nodiscard]] TimeSpan extent() const { return {bounds.front(), bounds.back()}; }
    /// The frame that begins nearest to `time`.
    [[nodiscard]] Frame nearest(Seconds time) const;
};

enum class Feature { Chroma, Mfcc };
enum class Framing { Beats, Uniform };

struct FrameParameters {
    Feature feature;
    Framing framing;
    Seconds uniformLength;  ///< Also where no beat is found.
};

/// What framesOf() needs of a recording: the feature that places the frames, and one DFT of each frame.
[[nodiscard]] std::vector<FeatureRecipe> framesFeatures(const FrameParameters& parameters);

/// The frames of a recording. Its `chroma` tells where it is silent.
[[nodiscard]] Frames framesOf(const FeatureList& features, const Chromagram& chroma,
                              const FrameParameters& parameters);

/// Uniform frames of mean-free log chroma, from a table.
[[nodiscard]] Frames framesOf(const Chromagram& chroma, Seconds length);

}  // namespace refrain::bartsch
