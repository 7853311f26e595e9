#pragma once

#include "engine/features/chromagram.h"
#include "engine/features/extraction.h"
#include "engine/methods/auto/curve.h"

namespace refrain::automatic {

/// Chroma frames in one frame of this method. Its models know no other rate.
inline constexpr int kHop = 5;
inline constexpr double kFrameRate = kChromaRate / kHop;

/// The columns of Music::sound, after the twelve of timbreFeature().
enum SoundColumn { Decibels = 12, Onsets, SoundColumns };

[[nodiscard]] inline float decibelsOf(double power) {
    return static_cast<float>(10 * std::log10(std::max(power, 1e-30)));
}

/// All that this method hears of a recording. A chroma table has no sound and no beats.
struct Music {
    const Chromagram& chroma;
    Grid<float> sound;           ///< A row for each chroma frame.
    std::vector<Seconds> beats;  ///< In order, and only where the beat is clear.
};

/// What musicOf() needs of a recording, in that order. The last, the beats, may be left out.
[[nodiscard]] std::vector<FeatureRecipe> soundFeatures();
[[nodiscard]] Music musicOf(const Chromagram& chroma, std::span<const FeatureList::value_type> sound);

/// How a song sounds, measured against itself. Without a recording all but `energy` are zero.
struct Sound {
    struct Frames {
        Grid<float> timbre;  ///< Each column has a mean of 0 and a deviation of about 1.
        Curve loudness;      ///< From the song's median, in its usual deviations.
        Curve onsets;        ///< The same of their strength.
        Curve energy;        ///< The same of the chroma's sum, which in many tables follows the loudness.
    };

    bool known = false;
    Frames coarse;  ///< A row a frame.
    Frames fine;    ///< kHop rows a frame.
};

/// The sound of the listed `frames`, as if they followed each other.
[[nodiscard]] Sound soundOf(const Music& music, std::span<const Frame> frames);

}  // namespace refrain::automatic
