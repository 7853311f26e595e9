#include "engine/methods/chai/sequence.h"

#include <algorithm>

#include "engine/features/pitch.h"
#include "engine/features/stft.h"
#include "engine/methods/vectors.h"

namespace refrain::chai {
namespace {

constexpr int kSampleRate = 11025;
constexpr StftParameters kSpectra{.window = 1024, .hop = 512};

/// Zeros for as many of `frames` at `rate` as there may be, joined where they are too many.
Sequence emptySequence(const Chromagram& chroma, Frame frames, double rate, int columns) {
    const int joined = std::max(1, (frames + kMostFrames - 1) / kMostFrames);
    const TimeAxis axis{chroma.axis.extent, rate / joined, (frames + joined - 1) / joined};
    Sequence sequence{axis, Grid<float>(axis.frames, columns), std::vector<bool>(axis.frames), joined};
    for (Frame frame = 0; frame < axis.frames; ++frame) {
        const TimeSpan span = axis.spanOf({frame, frame});
        sequence.silent[frame] = chroma.silent[chroma.axis.frameAt(span.start + span.length() / 2)];
    }
    return sequence;
}

void add(std::span<const float> power, std::span<float> sums) {
    std::ranges::transform(sums, power, sums.begin(), std::plus());
}

void toUnitMagnitudes(Grid<float>& powers) {
    for (float& value : powers.cells()) {
        value = std::sqrt(std::max(value, 0.0F));
    }
    for (Frame frame = 0; frame < powers.rows(); ++frame) {
        normalise(powers.row(frame));
    }
}

}  // namespace

Sequence chromaSequence(const Chromagram& chroma) {
    Sequence sequence = emptySequence(chroma, chroma.axis.frames, chroma.axis.rate, chroma.values.columns());
    for (Frame frame = 0; frame < chroma.axis.frames; ++frame) {
        add(chroma.values.row(frame), sequence.values.row(frame / sequence.joined));
    }
    toUnitMagnitudes(sequence.values);
    return sequence;
}

Sequence spectralSequence(const std::filesystem::path& recording, const Excerpt& excerpt,
                          const Chromagram& chroma, Feature feature, const Task& task) {
    constexpr double kRate = static_cast<double>(kSampleRate) / kSpectra.hop;
    const auto frames = static_cast<Frame>(std::ceil(chroma.axis.extent.length().count() * kRate));
    Sequence sequence = emptySequence(chroma, frames, kRate, kSpectra.bins());
    Frame frame = 0;
    streamSpectra(recording, excerpt, kSampleRate, kSpectra, task, [&](std::span<const float> power) {
        if (frame < frames) {
            add(power, sequence.values.row(frame++ / sequence.joined));
        }
    });

    if (feature == Feature::Spectrum) {
        toUnitMagnitudes(sequence.values);
        return sequence;
    }
    const PitchEstimator estimator(kSpectra.bins(), static_cast<double>(kSampleRate) / kSpectra.window);
    Grid<float> pitches(sequence.axis.frames, 1);
    for (Frame row = 0; row < pitches.rows(); ++row) {
        task.report("Pitch", row / static_cast<double>(pitches.rows()));
        pitches(row, 0) = estimator.of(sequence.values.row(row));
    }
    sequence.values = std::move(pitches);
    return sequence;
}

}  // namespace refrain::chai
