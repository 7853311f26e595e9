#include "engine/features/mel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace refrain {

MelBands::MelBands(int bins, double hertzPerBin) : positions_(bins) {
    const auto mel = [hertzPerBin](int bin) { return std::log1p(bin * hertzPerBin / 700); };
    for (int bin = 0; bin < bins; ++bin) {
        positions_[bin] = static_cast<float>((kCount + 1) * mel(bin) / mel(bins - 1));
    }
}

std::vector<float> MelBands::of(std::span<const float> power) const {
    std::array<float, kCount + 3> sums{};  // With the feet of the outer bands.
    for (std::size_t bin = 0; bin < positions_.size(); ++bin) {
        const auto below = static_cast<int>(positions_[bin]);
        const float share = positions_[bin] - static_cast<float>(below);
        sums[below] += (1 - share) * power[bin];
        sums[below + 1] += share * power[bin];
    }
    return {sums.begin() + 1, sums.begin() + 1 + kCount};
}

std::vector<float> mfccOf(std::span<const float> bands) {
    const std::vector<float> logs = logMagnitudesOf(bands);
    const double step = std::numbers::pi / static_cast<double>(logs.size());
    std::vector<float> coefficients(kCepstralCoefficients);
    for (int order = 1; order <= kCepstralCoefficients; ++order) {
        double sum = 0;
        for (int band = 0; band < std::ssize(logs); ++band) {
            sum += logs[band] * std::cos(step * order * (band + 0.5));
        }
        coefficients[order - 1] = static_cast<float>(sum);
    }
    return coefficients;
}

std::vector<float> logMagnitudesOf(std::span<const float> power) {
    constexpr float kRange = 1e-8F;
    const float floor = std::max(kRange * std::ranges::max(power), std::numeric_limits<float>::min());
    std::vector<float> logs(power.size());
    std::ranges::transform(power, logs.begin(),
                           [floor](float value) { return 0.5F * std::log(std::max(value, floor)); });
    return logs;
}

}  // namespace refrain
