#pragma once

#include <utility>

#include "engine/features/extraction.h"

namespace refrain {

/// Feeds each recipe what it asks for from one pass over the sound, with one transform for equal spectra.
class SoundSinks {
public:
    SoundSinks() = default;
    SoundSinks(const SoundSinks&) = delete;
    SoundSinks& operator=(const SoundSinks&) = delete;

    void add(const FeatureRecipe& recipe, SampleSink sink) {
        if (!recipe.spectra) {
            add(recipe.sampleRate, std::move(sink));
            return;
        }
        auto& [transform, sinks] = ofSpectra_[{recipe.sampleRate, *recipe.spectra}];
        if (!transform) {
            transform = std::make_unique<Stft>(*recipe.spectra, toAll(sinks));
            add(recipe.sampleRate, std::bind_front(&Stft::push, transform.get()));
        }
        sinks.push_back(std::move(sink));
    }
    void add(int sampleRate, SampleSink sink) { ofSamples_[sampleRate].push_back(std::move(sink)); }

    /// As streamMono() takes them.
    [[nodiscard]] std::map<int, SampleSink> byRate() const {
        std::map<int, SampleSink> joined;
        for (const auto& [rate, sinks] : ofSamples_) {
            joined[rate] = toAll(sinks);
        }
        return joined;
    }

    /// Gives the last spectra, after the sound has ended.
    void finish() {
        for (auto& [form, spectra] : ofSpectra_) {
            spectra.first->finish();
        }
    }

private:
    using Sinks = std::vector<SampleSink>;

    [[nodiscard]] static SampleSink toAll(const Sinks& sinks) {
        return [&sinks](std::span<const float> input) {
            for (const SampleSink& sink : sinks) {
                sink(input);
            }
        };
    }

    std::map<int, Sinks> ofSamples_;
    std::map<std::pair<int, StftParameters>, std::pair<std::unique_ptr<Stft>, Sinks>> ofSpectra_;
};

}  // namespace refrain
