#pragma once

#include <filesystem>
#include <vector>

#include "engine/features/chromagram.h"

/// The three representations (Chai 2003, section 2.1.1).
namespace refrain::chai {

/// Longer input gets longer frames, since matching takes time by the square of their number.
inline constexpr Frame kMostFrames = 8192;

enum class Feature { Chroma, Spectrum, Pitch };

/// A row a frame: a pitch in semitones if there is one column, and otherwise a vector of unit length.
struct Sequence {
    TimeAxis axis;
    Grid<float> values;
    std::vector<bool> silent;
    int joined = 1;  ///< How many of the usual frames make one.
};

/// The magnitudes of the pitch classes.
[[nodiscard]] Sequence chromaSequence(const Chromagram& chroma);

/// Feature::Spectrum or Feature::Pitch, from windows of 1024 samples at 11,025 Hz that overlap by half.
/// `chroma` is that of the same excerpt, and tells its extent and its silence. Throws InputError.
[[nodiscard]] Sequence spectralSequence(const std::filesystem::path& recording, const Excerpt& excerpt,
                                        const Chromagram& chroma, Feature feature, const Task& task);

}  // namespace refrain::chai
