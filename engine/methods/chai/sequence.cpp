#include "engine/methods/chai/sequence.h"

namespace refrain::chai {

std::vector<FeatureRecipe> sequenceFeatures(Feature feature) {
    if (feature == Feature::Chroma) {
        return {};
    }
    return {feature == Feature::Pitch ? pitchFeature(kMostFrames) : spectrumFeature(kMostFrames)};
}

Sequence sequenceOf(const FeatureList& features, const Chromagram& chroma) {
    Sequence sequence =
        features.empty() ? joinedFrames(chroma, runLengthFor(chroma.axis.frames, kMostFrames)) : *features[0];
    for (Frame frame = 0; frame < sequence.axis.frames; ++frame) {
        const TimeSpan span = sequence.axis.spanOf({frame, frame});
        sequence.silent.push_back(chroma.silent[chroma.axis.frameAt(span.centre())]);
        if (sequence.values.columns() > 1) {
            toUnitMagnitudes(sequence.values.row(frame));
        }
    }
    return sequence;
}

}  // namespace refrain::chai
