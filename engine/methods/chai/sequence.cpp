#include "engine/methods/chai/sequence.h"

namespace refrain::chai {
namespace {

Sequence joinedChroma(const Chromagram& chroma) {
    const int run = runLengthFor(chroma.axis.frames, kMostFrames);
    const TimeAxis axis{chroma.axis.extent, chroma.axis.rate / run, (chroma.axis.frames + run - 1) / run};
    Sequence sequence{axis, {axis.frames, chroma.values.columns()}};
    for (Frame frame = 0; frame < chroma.axis.frames; ++frame) {
        const std::span<float> sum = sequence.values.row(frame / run);
        std::ranges::transform(sum, chroma.values.row(frame), sum.begin(), std::plus());
    }
    return sequence;
}

}  // namespace

std::vector<FeatureRecipe> sequenceFeatures(Feature feature) {
    if (feature == Feature::Chroma) {
        return {};
    }
    return {feature == Feature::Pitch ? pitchFeature(kMostFrames) : spectrumFeature(kMostFrames)};
}

Sequence sequenceOf(const FeatureList& features, const Chromagram& chroma) {
    Sequence sequence = features.empty() ? joinedChroma(chroma) : *features[0];
    for (Frame frame = 0; frame < sequence.axis.frames; ++frame) {
        const TimeSpan span = sequence.axis.spanOf({frame, frame});
        sequence.silent.push_back(chroma.silent[chroma.axis.frameAt(span.centre())]);
        if (const std::span<float> row = sequence.values.row(frame); row.size() > 1) {
            std::ranges::transform(row, row.begin(),
                                   [](float power) { return std::sqrt(std::max(power, 0.0F)); });
            normalise(row);
        }
    }
    return sequence;
}

}  // namespace refrain::chai
