#pragma once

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

}  // namespace refrain
