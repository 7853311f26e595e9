#include "engine/features/smoothing.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace refrain {
namespace {

/// Replaces each bin by how many of CENS's thresholds its share of the frame reaches.
void quantise(std::span<float> frame) {
    double sum = 0;
    for (const float value : frame) {
        sum += std::abs(value);
    }
    for (float& share : frame) {
        share = sum > 0 ? static_cast<float>(share / sum) : 0;
        share = static_cast<float>((share >= 0.05F) + (share >= 0.1F) + (share >= 0.2F) + (share >= 0.4F));
    }
}

Grid<float> normalised(const Chromagram& chroma, const FeatureParameters& parameters) {
    Grid<float> values = chroma.values;
    for (Frame frame = 0; frame < values.rows(); ++frame) {
        if (parameters.ignoreSilence && chroma.silent[frame]) {
            std::ranges::fill(values.row(frame), 0.0F);
        } else if (parameters.kind == ChromaSmoothing::Cens) {
            quantise(values.row(frame));
        } else {
            normalise(values.row(frame));
        }
    }
    return values;
}

/// Its scale does not matter, since the result is brought to unit length.
std::vector<float> windowOf(const FeatureParameters& parameters) {
    std::vector<float> window(parameters.smoothing, 1);
    if (parameters.kind == ChromaSmoothing::Cens) {
        for (int i = 0; i < parameters.smoothing; ++i) {
            window[i] =
                static_cast<float>(1 - std::cos(2 * std::numbers::pi * (i + 1) / (parameters.smoothing + 1)));
        }
    }
    return window;
}

/// Whether more than half of the `count` frames around `centre` are silent.
bool mostlySilent(const std::vector<bool>& silent, Frame centre, Frame count) {
    const Frame from = std::max(0, centre - count / 2);
    const Frame to = std::min(static_cast<Frame>(silent.size()), centre - count / 2 + count);
    return 2 * std::count(silent.begin() + from, silent.begin() + to, true) > to - from;
}

}  // namespace

SmoothedChroma featuresOf(const Chromagram& chroma, const FeatureParameters& parameters) {
    const Grid<float> source = normalised(chroma, parameters);
    const std::vector<float> window = windowOf(parameters);
    const int bins = source.columns();
    const Frame frames = (source.rows() + parameters.downsampling - 1) / parameters.downsampling;
    SmoothedChroma features{{chroma.axis.extent, chroma.axis.rate / parameters.downsampling, frames},
                            Grid<float>(frames, bins),
                            std::vector<bool>(frames)};
    for (Frame frame = 0; frame < frames; ++frame) {
        const std::span<float> row = features.values.row(frame);
        const Frame centre = frame * parameters.downsampling;
        if (parameters.ignoreSilence && mostlySilent(chroma.silent, centre, parameters.downsampling)) {
            features.silent[frame] = true;
            continue;
        }
        const Frame start = centre - parameters.smoothing / 2;
        for (Frame at = std::max(0, start); at < std::min(source.rows(), start + parameters.smoothing);
             ++at) {
            for (int bin = 0; bin < bins; ++bin) {
                row[bin] += window[at - start] * source(at, bin);
            }
        }
        if (std::ranges::count(row, 0.0F) == bins) {
            std::ranges::fill(row, 1.0F);
        }
        normalise(row);
    }
    return features;
}

}  // namespace refrain
