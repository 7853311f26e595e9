#include "engine/features/mel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include <Eigen/Core>

namespace refrain {

MelBands::MelBands(int bins, double hertzPerBin) {
    const auto mel = [hertzPerBin](int bin) { return std::log1p(bin * hertzPerBin / 700); };
    for (int bin = 0; bin < bins; ++bin) {
        // Band k peaks at the position k + 1.
        const auto position = static_cast<float>((kCount + 1) * mel(bin) / mel(bins - 1));
        const auto rising = static_cast<int>(position);
        const float share = position - static_cast<float>(rising);
        for (int index = std::max(rising - 1, 0); index <= std::min(rising, kCount - 1); ++index) {
            Band& band = bands_[index];
            band.firstBin = band.weights.empty() ? bin : band.firstBin;
            band.weights.push_back(index == rising ? share : 1 - share);
        }
    }
    // Whole vectors leave no remainder to add up one by one.
    constexpr int kVector = 4;
    for (auto& [firstBin, weights] : bands_) {
        const int padding = -static_cast<int>(weights.size()) & (kVector - 1);
        const int before = std::min(padding, firstBin);
        firstBin -= before;
        weights.insert(weights.begin(), before, 0);
        weights.resize(std::min<int>(std::ssize(weights) + padding - before, bins - firstBin));
    }
}

std::vector<float> MelBands::of(std::span<const float> power) const {
    using Values = Eigen::Map<const Eigen::VectorXf>;
    std::vector<float> sums(kCount);
    std::ranges::transform(bands_, sums.begin(), [power](const Band& band) {
        const auto count = std::ssize(band.weights);
        return Values(band.weights.data(), count).dot(Values(power.data() + band.firstBin, count));
    });
    return sums;
}

std::vector<float> mfccOf(std::span<const float> bands) {
    using Cosines = Eigen::Matrix<double, kCepstralCoefficients, MelBands::kCount>;
    static const Cosines kCosines = Cosines::NullaryExpr([](Eigen::Index row, Eigen::Index band) {
        return std::cos(std::numbers::pi / MelBands::kCount * static_cast<double>(row + 1) *
                        (static_cast<double>(band) + 0.5));
    });
    const std::vector<float> logs = logMagnitudesOf(bands);
    Eigen::Matrix<double, kCepstralCoefficients, 1> sums = decltype(sums)::Zero();
    for (int band = 0; band < MelBands::kCount; ++band) {
        sums += kCosines.col(band) * logs[band];
    }
    return {sums.begin(), sums.end()};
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
