#pragma once

#include <array>
#include <span>
#include <vector>

namespace refrain {

/// Triangular bands, evenly spaced on the mel scale from 0 Hz to the spectrum's end. Safe from any thread.
class MelBands {
public:
    static constexpr int kCount = 40;

    /// For power spectra of `bins` values.
    MelBands(int bins, double hertzPerBin);

    /// The power in each band.
    [[nodiscard]] std::vector<float> of(std::span<const float> power) const;

private:
    struct Band {
        int firstBin = 0;
        std::vector<float> weights;
    };

    std::array<Band, kCount> bands_;
};

inline constexpr int kCepstralCoefficients = 12;

/// Mel-frequency cepstral coefficients (MFCC) 1 to 12 of the power in the bands of MelBands. Coefficient 0 is
/// left out, so they do not depend on the level.
[[nodiscard]] std::vector<float> mfccOf(std::span<const float> bands);

/// The logarithms of the magnitudes, from powers. What lies over 80 dB below the greatest counts as that
/// much, so that a change of level only adds a constant.
[[nodiscard]] std::vector<float> logMagnitudesOf(std::span<const float> power);

}  // namespace refrain
