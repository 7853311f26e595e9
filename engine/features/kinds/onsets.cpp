#include "engine/features/kinds.h"
#include "engine/features/mel.h"

namespace refrain {

FeatureRecipe onsetFeature() {
    constexpr StftParameters kSpectra{.window = 512, .hop = 128};
    const auto onset = [mel = MelBands(kSpectra.bins(), kSpectra.hertzPerBin(kLowSampleRate)),
                        previous =
                            std::vector<float>(MelBands::kCount)](std::span<const float> power) mutable {
        const std::vector<float> bands = mel.of(power);
        float rise = 0;
        for (int band = 0; band < MelBands::kCount; ++band) {
            // A root compresses like a logarithm, but needs no floor that would depend on the level.
            const float level = std::sqrt(std::sqrt(bands[band]));
            rise += std::max(0.0F, level - previous[band]);
            previous[band] = level;
        }
        return std::vector{std::isfinite(rise) ? rise : 0};
    };
    return framewiseFeature("onsets", kLowSampleRate, kSpectra, onset);
}

}  // namespace refrain
