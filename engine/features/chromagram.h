#pragma once

#include <optional>

#include "engine/features/feature_series.h"

namespace refrain {

struct ChromaTable;

inline constexpr double kChromaRate = 10;  ///< Frames a second.

/// How a spectrum is folded into pitch classes.
enum class ChromaKind {
    Pitch,   ///< Energy in the semitone bands of the piano's range.
    Stft,    ///< The Gaussian filter bank of librosa, which the FMP notebook uses.
    Melody,  ///< 36 bins that keep only the fundamental of one voice.
};

struct ChromaParameters {
    ChromaKind kind;
    bool estimateTuning;

    friend bool operator==(const ChromaParameters&, const ChromaParameters&) = default;
};

/// Energy by pitch class at kChromaRate, not normalised: 12 or 36 bins from C.
using Chromagram = FeatureSeries;

/// Rows at kChromaRate. A frame is silent if its sum lies 60 dB or more below that of the loudest second.
[[nodiscard]] Chromagram chromagramOf(Grid<float> values, TimeSpan extent, double tuningCents = 0);

/// `range` of a table, brought to kChromaRate. It has no frames if the range lies outside the table.
[[nodiscard]] Chromagram chromagramOf(const ChromaTable& table, std::optional<TimeSpan> range);

}  // namespace refrain
