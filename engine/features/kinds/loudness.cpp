#include <numeric>

#include "engine/features/kinds.h"

namespace refrain {

FeatureRecipe loudnessFeature() {
    // By Parseval's theorem. The spectrum is one of two halves, and a Hann window keeps 3/8 of the power.
    constexpr double kScale = 2 / (0.375 * kChromaSpectra.window * kChromaSpectra.window);
    return framewiseFeature("loudness", kChromaSampleRate, kChromaSpectra, [](std::span<const float> power) {
        return std::vector{static_cast<float>(kScale * std::accumulate(power.begin(), power.end(), 0.0))};
    });
}

}  // namespace refrain
