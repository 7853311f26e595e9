#pragma once

#include <filesystem>
#include <vector>

#include "engine/audio/mono_stream.h"
#include "engine/core/grid.h"

namespace refrain {

struct ChromaTable;

inline constexpr double kChromaRate = 10;  ///< Frames a second.
inline constexpr int kChromaSampleRate = 22050;

/// How a spectrum is folded into pitch classes.
enum class ChromaKind {
    Pitch,   ///< Energy in the semitone bands of the piano's range.
    Stft,    ///< The Gaussian filter bank of librosa, which the FMP notebook uses.
    Melody,  ///< 36 bins that keep only the fundamental of one voice.
};

struct ChromaParameters {
    ChromaKind kind = ChromaKind::Pitch;
    bool estimateTuning = true;

    friend bool operator==(const ChromaParameters&, const ChromaParameters&) = default;
};

/// Energy by pitch class at kChromaRate, not normalised.
struct Chromagram {
    TimeAxis axis;
    Grid<float> values;        ///< A row a frame; 12 or 36 bins from C.
    std::vector<bool> silent;  ///< For each frame, judged against the recording's own level.
    double tuningCents = 0;    ///< Of the recording, from A = 440 Hz.
    Warnings warnings;
};

/// The frames of `values` (rows at kChromaRate) whose sum lies 60 dB or more below that of the loudest
/// second.
[[nodiscard]] std::vector<bool> silentFrames(const Grid<float>& values);

/// Streams the recording once, or twice for ChromaKind::Stft with tuning. Throws InputError.
[[nodiscard]] Chromagram chromagramOf(const std::filesystem::path& recording, const Excerpt& excerpt,
                                      const ChromaParameters& parameters, const Task& task);

/// `range` of a table, brought to kChromaRate. It has no frames if the range lies outside the table.
[[nodiscard]] Chromagram chromagramOf(const ChromaTable& table, std::optional<TimeSpan> range);

}  // namespace refrain
