#include <Eigen/Core>

#include "engine/features/kinds.h"

namespace refrain {

FeatureRecipe loudnessFeature() {
    // By Parseval's theorem. The spectrum is one of two halves, and a Hann window keeps 3/8 of the power.
    constexpr double kScale = 2 / (0.375 * kChromaSpectra.window * kChromaSpectra.window);
    return framewiseFeature("loudness", kChromaSampleRate, kChromaSpectra, [](std::span<const float> power) {
        const Eigen::Map<const Eigen::ArrayXf> bins(power.data(), std::ssize(power));
        return std::vector{(bins * static_cast<float>(kScale)).sum()};
    });
}

}  // namespace refrain
