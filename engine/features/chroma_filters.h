#pragma once

#include <complex>
#include <span>
#include <vector>

#include "engine/core/grid.h"

namespace refrain {

/// The Gaussian chroma filters that librosa defines, for a tuning known beforehand: a row of weights over the
/// `bins` of a power spectrum for each pitch class from C.
[[nodiscard]] Grid<float> gaussianChromaFilters(int bins, double hertzPerBin, double tuningCents);

/// The spectrum from C2 to C8, folded into one octave in fifths of a semitone. Pitch classes can be summed
/// from these slices at any tuning.
class SemitoneSlices {
public:
    static constexpr int kCount = 60;

    explicit SemitoneSlices(double hertzPerBin);

    [[nodiscard]] std::vector<float> of(std::span<const float> power) const;
    /// For each row that begins with slices, twelve pitch classes from C.
    [[nodiscard]] static Grid<float> chromaOf(const Grid<float>& rows, double tuningCents);

private:
    struct Share {
        int bin;
        int slice;
        float weight;
    };

    std::vector<Share> shares_;
};

/// How far spectral peaks lie from the semitones, as points on a circle. Those of many frames add up.
struct TuningVotes {
    std::complex<double> sum;
    double weight = 0;

    [[nodiscard]] static TuningVotes of(std::span<const float> power, double hertzPerBin);
    /// The circular mean, from -50 to 50, against A = 440 Hz; 0 where the peaks do not agree, as in speech.
    [[nodiscard]] double cents() const;
};

}  // namespace refrain
