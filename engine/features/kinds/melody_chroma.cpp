#include <algorithm>
#include <array>
#include <numeric>

#include "engine/core/notes.h"
#include "engine/features/kinds.h"

namespace refrain {
namespace {

constexpr int kBins = 3 * kPitchClasses;
constexpr StftParameters kMelodySpectra{.window = 2756, .hop = 2205, .size = 8192};
constexpr double kMelodyHertzPerBin = kMelodySpectra.hertzPerBin(kChromaSampleRate);

/// Pitches count in thirds of a semitone, like MIDI notes from a C. A voice lies from E2 to A5.
constexpr int kLowestVoice = 3 * 40;
constexpr int kPitches = 3 * 41 + 1;
/// The first eight harmonics, in those thirds above the fundamental.
constexpr std::array kHarmonics = {0, 36, 57, 72, 84, 93, 101, 108};
constexpr float kHarmonicDecay = 0.84F;

/// The fundamental of a voice is this many times as salient as the average pitch; that of noise is not.
constexpr float kLeastProminence = 1.8F;
/// A frame this far below the singing, in energy, holds only background such as hum.
constexpr float kBackground = 0.004F;
/// Rests up to this many frames are breaths within a stanza, and no silence.
constexpr int kLongestBreath = 10;

/// What is kept of a frame.
struct Fundamental {
    int pitch = 0;
    float energy = 0;  ///< 0 without a voice.
};

/// Finds the pitch whose harmonics are together the strongest, even where its fundamental is weak.
class HarmonicSum {
public:
    HarmonicSum() {
        for (int band = 0; band < std::ssize(edges_); ++band) {
            const double hertz = hertzOf((kLowestVoice + band - 0.5) / 3);
            edges_[band] = static_cast<int>(std::lround(hertz / kMelodyHertzPerBin));
        }
    }

    [[nodiscard]] Fundamental of(std::span<const float> power) const {
        std::array<float, kBands> magnitudes{};
        for (int band = 0; band < kBands; ++band) {
            const int bins = std::max(1, edges_[band + 1] - edges_[band]);
            magnitudes[band] = std::sqrt(std::ranges::max(power.subspan(edges_[band], bins)));
        }
        std::array<float, kPitches> salience{};
        float weight = 1;
        for (const int harmonic : kHarmonics) {
            for (int pitch = 0; pitch < kPitches; ++pitch) {
                salience[pitch] += weight * magnitudes[pitch + harmonic];
            }
            weight *= kHarmonicDecay;
        }
        const auto best = static_cast<int>(std::ranges::max_element(salience) - salience.begin());
        const float mean = std::accumulate(salience.begin(), salience.end(), 0.0F) / kPitches;
        const float energy = salience[best] * salience[best];
        const bool voiced = salience[best] > kLeastProminence * mean && std::isfinite(energy);
        return {kLowestVoice + best, voiced ? energy : 0};
    }

private:
    static constexpr int kBands = kPitches + kHarmonics.back();

    std::array<int, kBands + 1> edges_{};  ///< The first bin of the spectrum in each band.
};

/// The energy that a tenth of the voiced frames exceed.
float singingLevel(std::vector<Fundamental> frames) {
    std::erase_if(frames, [](Fundamental frame) { return frame.energy == 0; });
    const auto loud = frames.begin() + std::ssize(frames) / 10;
    std::ranges::nth_element(frames, loud, std::greater(), &Fundamental::energy);
    return frames.empty() ? 0 : loud->energy;
}

Grid<float> chromaOf(const std::vector<Fundamental>& frames) {
    const float background = kBackground * singingLevel(frames);
    Grid<float> values(static_cast<Frame>(frames.size()), kBins);
    for (Frame frame = 0; frame < values.rows(); ++frame) {
        if (const auto [pitch, energy] = frames[frame]; energy > background) {
            // The neighbours share in it, so that a note sung a third of a semitone off still resembles
            // itself.
            values(frame, pitch % kBins) = energy;
            values(frame, (pitch - 1) % kBins) = values(frame, (pitch + 1) % kBins) = energy / 4;
        }
    }
    return values;
}

std::vector<bool> withoutBreaths(std::vector<bool> silent) {
    for (auto sound = std::find(silent.begin(), silent.end(), false); sound != silent.end();) {
        const auto rest = std::find(sound, silent.end(), true);
        sound = std::find(rest, silent.end(), false);
        if (sound != silent.end() && sound - rest <= kLongestBreath) {
            std::fill(rest, sound, false);
        }
    }
    return silent;
}

/// `needs` holds a Fundamental in each row.
Chromagram melodyChromaOf(const FeatureList& needs, const Task& /*task*/) {
    const FeatureSeries& voice = *needs[0];
    std::vector<Fundamental> frames(voice.axis.frames);
    for (Frame frame = 0; frame < voice.axis.frames; ++frame) {
        frames[frame] = {static_cast<int>(std::clamp<float>(voice.values(frame, 0), kLowestVoice,
                                                            kLowestVoice + kPitches)),
                         voice.values(frame, 1)};
    }
    Chromagram chroma = chromagramOf(chromaOf(frames), voice.axis.extent);
    chroma.silent = withoutBreaths(std::move(chroma.silent));
    chroma.warnings = voice.warnings;
    return chroma;
}

}  // namespace

FeatureRecipe melodyChromaFeature() {
    const auto row = [harmonics = HarmonicSum()](std::span<const float> power) {
        const auto [pitch, energy] = harmonics.of(power);
        return std::vector{static_cast<float>(pitch), energy};
    };
    return {.key = "melody chroma",
            .needs = {framewiseFeature("fundamentals", kChromaSampleRate, kMelodySpectra, row)},
            .derive = melodyChromaOf};
}

}  // namespace refrain
