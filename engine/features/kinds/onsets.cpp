#include "engine/features/kinds.h"
#include "engine/features/mel.h"

namespace refrain {

FeatureRecipe onsetFeature() {
    constexpr StftParameters kSpectra{.window = 512, .hop = 128};
    const auto onset = [mel = MelBands(kSpectra.bins(), kSpectra.hertzPerBin(kLowSampleRate)),
                        previous =
                            std::vector<float>(MelBands::kCount)](std::span<const float> power) mutable {
        std::vector<float> levels = mel.of(power);
        for (float& level : levels) {
            // A root compresses like a logarithm, but needs no floor that would depend on the level.
            level = std::sqrt(std::sqrt(level));
        }
        float rise = 0;
        for (int band = 0; band < MelBands::kCount; ++band) {
            const float change = levels[band] - previous[band];
            rise += (change + std::abs(change)) / 2;
        }
        previous = std::move(levels);
        return std::vector{std::isfinite(rise) ? rise : 0};
    };
    return framewiseFeature("onsets", kLowSampleRate, kSpectra, onset);
}

}  // namespace refrain
