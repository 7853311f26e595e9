#include "engine/features/kinds.h"
#include "engine/features/mel.h"

namespace refrain {

FeatureRecipe timbreFeature() {
    const MelBands bands(kChromaSpectra.bins(), kChromaSpectra.hertzPerBin(kChromaSampleRate));
    return framewiseFeature("timbre", kChromaSampleRate, kChromaSpectra,
                            [bands](std::span<const float> power) { return mfccOf(bands.of(power)); });
}

}  // namespace refrain
