#pragma once

#include <span>

#include "engine/core/grid.h"

namespace refrain {

/// The main pitch of a frame, from 80 to 1000 Hz: the highest peak of its autocorrelation. The window's taper
/// lowers the peaks at multiples of the period, and so guards against the octave below.
class PitchEstimator {
public:
    /// For power spectra of `bins` values, of frames of at least 50 ms.
    PitchEstimator(int bins, double hertzPerBin);

    /// As a MIDI note number, to a quarter of a semitone. Silence gives the lowest. Safe from any thread.
    [[nodiscard]] float of(std::span<const float> power) const;

private:
    Grid<float> cosines_;  ///< A row a period, from the longest: it turns a spectrum into that lag's value.
};

}  // namespace refrain
