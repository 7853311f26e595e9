#pragma once

#include <complex>
#include <span>
#include <vector>

#include "engine/core/grid.h"

namespace refrain {

/// The Gaussian chroma filters that librosa defines, for a tuning known beforehand: a row of weights over the
/// `bins` of a power spectrum for each pitch class from C.
[[nodiscard]] Grid<float> gaussianChromaFilters(int bins, double hertzPerBin, double tuningCents);

/// Sums power spectra by semitone, from C2 to C8. It keeps each frame in fifths of a semitone, so the tuning
/// need not be known until the end.
class SemitoneBands {
public:
    explicit SemitoneBands(double hertzPerBin);

    void add(std::span<const float> power);
    /// A row for each added spectrum: twelve pitch classes from C.
    [[nodiscard]] Grid<float> chroma(double tuningCents) const;

private:
    struct Share {
        int bin;
        int slice;
        float weight;
    };

    std::vector<Share> shares_;
    std::vector<float> slices_;
};

/// Estimates a recording's tuning as the circular mean of how far its spectral peaks lie from the semitones.
class TuningEstimator {
public:
    explicit TuningEstimator(double hertzPerBin) : hertzPerBin_(hertzPerBin) {}

    void add(std::span<const float> power);
    /// From -50 to 50, against A = 440 Hz; 0 where the peaks do not agree, as in speech or noise.
    [[nodiscard]] double cents() const;

private:
    double hertzPerBin_;
    std::complex<double> sum_;
    double weight_ = 0;
};

}  // namespace refrain
