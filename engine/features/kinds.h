#pragma once

#include "engine/features/chromagram.h"
#include "engine/features/extraction.h"

/// Every kind of feature. A new one is a file in kinds/ and a line here.
namespace refrain {

/// Chroma, timbre and loudness share these spectra, and so have the same frames.
inline constexpr int kChromaSampleRate = 22050;
inline constexpr StftParameters kChromaSpectra{.window = 4410, .hop = 2205};
/// The other kinds need no sound above 5.5 kHz.
inline constexpr int kLowSampleRate = 11025;

/// A Chromagram.
[[nodiscard]] FeatureRecipe chromaFeature(ChromaParameters parameters);
/// A Chromagram in 36 bins that keeps only the fundamental of one voice (Müller, Jiang and Grosche 2013,
/// section V.B). A frame without a voice is zero, and silent unless it lies in a rest of at most a second.
[[nodiscard]] FeatureRecipe melodyChromaFeature();
/// MFCC 1 to 12, which do not depend on the level.
[[nodiscard]] FeatureRecipe timbreFeature();
/// The mean square of the samples; that of a sine at full scale is 0.5.
[[nodiscard]] FeatureRecipe loudnessFeature();
/// How much the mel bands have risen since the frame before, 86 times a second.
[[nodiscard]] FeatureRecipe onsetFeature();
/// In the frames of the onsets, 1 at a beat and otherwise 0. The tempo is from 60 to 240 a minute. There is
/// no beat without onsets, or in less than two seconds.
[[nodiscard]] FeatureRecipe beatFeature();

inline constexpr StftParameters kSpectrumFrames{.window = 1024, .hop = 512};
inline constexpr double kSpectrumRate = static_cast<double>(kLowSampleRate) / kSpectrumFrames.hop;
/// Power spectra at kSpectrumRate. If they are more than `mostFrames`, equal runs of them are added up.
[[nodiscard]] FeatureRecipe spectrumFeature(Frame mostFrames);
/// The main pitch of each of those spectra, from 80 to 1000 Hz, as a MIDI note number to a quarter of a
/// semitone. Silence gives the lowest.
[[nodiscard]] FeatureRecipe pitchFeature(Frame mostFrames);

}  // namespace refrain
