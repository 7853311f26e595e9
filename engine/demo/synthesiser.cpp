#include "engine/demo/synthesiser.h"

#include <array>
#include <map>
#include <numbers>
#include <random>

#include "engine/audio/fades.h"
#include "engine/core/notes.h"

namespace refrain::demo {
namespace {

constexpr double kRate = kFormat.sampleRate;
constexpr double kTurn = 2 * std::numbers::pi;
constexpr std::size_t kTableSize = 2048;
constexpr std::size_t kControlSamples = 32;  // Envelopes and vibrato run in straight lines of this length.

using Harmonics = std::array<float, 6>;

/// A tone starts with its `bright` harmonics added, which fade faster than the rest. Times are in seconds.
struct Timbre {
    Harmonics body;
    Harmonics bright;
    double attack;
    double decay;  ///< To 1/e.
    double brightDecay;
    double release;
    double vibrato;  ///< Its depth, as a part of the frequency.
    float gain;
    float pan;  ///< From 0, left, to 1, right.
};

constexpr Timbre kPiano{
    {1, 0.3F, 0.08F, 0.03F}, {0, 0.45F, 0.3F, 0.2F, 0.09F, 0.05F}, 0.004, 1.1, 0.22, 0.35, 0, 0.15F, 0.4F};
constexpr Timbre kFlute{
    {1, 0.28F, 0.13F, 0.04F, 0.015F}, {0, 0.15F, 0.1F}, 0.05, 5, 0.12, 0.14, 0.004, 0.12F, 0.56F};
constexpr Timbre kBell{
    {1, 0.05F, 0, 0.06F}, {0, 0, 0.1F, 0.5F, 0, 0.12F}, 0.002, 0.9, 0.12, 0.9, 0, 0.14F, 0.62F};
constexpr Timbre kStrings{{1, 0.5F, 0.28F, 0.16F, 0.08F, 0.04F}, {}, 0.35, 12, 1, 0.5, 0.002, 0.026F, 0.5F};
constexpr Timbre kBass{
    {1, 0.45F, 0.12F, 0.04F}, {0, 0.3F, 0.25F, 0.12F}, 0.008, 1.6, 0.15, 0.08, 0, 0.14F, 0.5F};

std::size_t samplesIn(double seconds) { return static_cast<std::size_t>(std::lround(seconds * kRate)); }

/// One period, with its first sample again at the end.
std::vector<float> tableOf(const Harmonics& harmonics) {
    std::vector<float> table(kTableSize + 1);
    for (std::size_t i = 0; i < table.size(); ++i) {
        for (std::size_t h = 0; h < harmonics.size(); ++h) {
            table[i] += harmonics[h] *
                        static_cast<float>(std::sin(kTurn * static_cast<double>((h + 1) * i) / kTableSize));
        }
    }
    return table;
}

std::vector<float> tone(const Timbre& timbre, double hertz, double seconds, double vibratoHertz) {
    const std::vector<float> body = tableOf(timbre.body);
    const std::vector<float> bright = tableOf(timbre.bright);
    const auto levelAt = [&](double time) {
        return timbre.gain * fadeGain(time / timbre.attack) *
               fadeGain(1 - (time - seconds) / timbre.release) *
               static_cast<float>(std::exp(-time / timbre.decay));
    };
    std::vector<float> sound((samplesIn(seconds + timbre.release) / kControlSamples + 1) * kControlSamples);
    double phase = 0;
    for (std::size_t start = 0; start < sound.size(); start += kControlSamples) {
        const double time = static_cast<double>(start) / kRate;
        const float level = levelAt(time);
        const float slope = (levelAt(time + kControlSamples / kRate) - level) / kControlSamples;
        const auto brightness = static_cast<float>(std::exp(-time / timbre.brightDecay));
        const double wobble = timbre.vibrato * fadeGain(time / 0.5) * std::sin(kTurn * vibratoHertz * time);
        const double step = hertz * (1 + wobble) * kTableSize / kRate;
        for (std::size_t i = 0; i < kControlSamples; ++i) {
            const auto at = static_cast<std::size_t>(phase);
            const float here = body[at] + brightness * bright[at];
            const float next = body[at + 1] + brightness * bright[at + 1];
            const auto between = static_cast<float>(phase - static_cast<double>(at));
            sound[start + i] = (here + between * (next - here)) * (level + slope * static_cast<float>(i));
            phase += phase + step < kTableSize ? step : step - kTableSize;
        }
    }
    return sound;
}

/// A skin whose pitch falls to `hertz`, and a hiss. Each dies to 1/e in `decay` seconds.
std::vector<float> drum(double hertz, double skin, double hiss, double attack, double decay) {
    constexpr double kLengthInDecays = 7;
    std::minstd_rand random(1);
    std::vector<float> sound(samplesIn(decay * kLengthInDecays));
    double phase = 0;
    double low = 0;
    double soft = 0;
    for (std::size_t i = 0; i < sound.size(); ++i) {
        const double time = static_cast<double>(i) / kRate;
        phase += kTurn * hertz * (1 + std::exp(-time / 0.02)) / kRate;
        const double white = 2.0 * static_cast<double>(random()) / std::minstd_rand::max() - 1;
        low += 0.25 * (white - low);
        soft += 0.6 * (white - low - soft);
        sound[i] = fadeGain(time / attack) *
                   static_cast<float>((skin * std::sin(phase) + hiss * soft) * std::exp(-time / decay));
    }
    return sound;
}

/// One source of a note's sound, at its place between the speakers.
struct PannedSound {
    std::vector<float> sound;
    float pan = 0.5F;
};

std::vector<PannedSound> soundsOf(const Note& note) {
    const auto played = [&](const Timbre& timbre, double detuning = 1, double vibratoHertz = 5.2) {
        return tone(timbre, hertzOf(note.pitch) * detuning, note.length.count(), vibratoHertz);
    };
    switch (note.instrument) {
        case Instrument::Piano:
            return {{played(kPiano), kPiano.pan}};
        case Instrument::Flute:
            return {{played(kFlute), kFlute.pan}};
        case Instrument::Bell:
            return {{played(kBell), kBell.pan}};
        case Instrument::Strings:
            return {{played(kStrings, 0.998, 4.3), kStrings.pan - 0.4F},
                    {played(kStrings, 1.002, 5.1), kStrings.pan + 0.4F}};
        case Instrument::Bass:
            return {{played(kBass), kBass.pan}};
        case Instrument::Kick:
            return {{drum(52, 0.24, 0, 0.002, 0.07), 0.5F}};
        case Instrument::Snare:
            return {{drum(170, 0.05, 0.14, 0.001, 0.045), 0.46F}};
        case Instrument::Shaker:
            return {{drum(0, 0, 0.05, 0.008, 0.02), 0.72F}};
    }
    return {};
}

}  // namespace

std::vector<float> synthesise(std::span<const Note> notes) {
    std::map<std::tuple<Instrument, int, Seconds>, std::vector<PannedSound>> known;
    std::vector<float> mix;
    for (const Note& note : notes) {
        std::vector<PannedSound>& sounds = known[{note.instrument, note.pitch, note.length}];
        if (sounds.empty()) {
            sounds = soundsOf(note);
        }
        const std::size_t start = samplesIn(note.start.count());
        for (const auto& [sound, pan] : sounds) {
            mix.resize(std::max(mix.size(), 2 * (start + sound.size())));
            const float left = note.loudness * std::sqrt(2 * (1 - pan));
            const float right = note.loudness * std::sqrt(2 * pan);
            for (std::size_t i = 0; i < sound.size(); ++i) {
                mix[2 * (start + i)] += left * sound[i];
                mix[2 * (start + i) + 1] += right * sound[i];
            }
        }
    }
    return mix;
}

void Reverb::DelayLine::push(float sample) {
    samples[at] = sample;
    at = at + 1 < samples.size() ? at + 1 : 0;
}

Reverb::Reverb() {
    // Prime lengths, so that no two echoes keep falling together.
    for (const std::size_t length : {241, 379, 563}) {
        diffusers_.push_back({std::vector<float>(length)});
    }
    for (const std::size_t length : {1693, 2111, 2579, 3049}) {
        lines_.push_back({std::vector<float>(length)});
    }
}

void Reverb::process(std::span<float> samples) {
    constexpr float kSend = 0.09F;
    constexpr float kDiffusion = 0.6F;
    constexpr float kDamping = 0.45F;
    constexpr float kFeedback = 0.78F;
    for (std::size_t i = 0; i < samples.size(); i += 2) {
        float input = kSend * (samples[i] + samples[i + 1]);
        for (DelayLine& diffuser : diffusers_) {
            const float delayed = diffuser.oldest();
            const float fed = input + kDiffusion * delayed;
            diffuser.push(fed);
            input = delayed - kDiffusion * fed;
        }
        float sum = 0;
        for (DelayLine& line : lines_) {
            line.damped += kDamping * (line.oldest() - line.damped);
            sum += line.damped;
        }
        samples[i] += lines_[0].damped - lines_[2].damped;
        samples[i + 1] += lines_[1].damped - lines_[3].damped;
        for (DelayLine& line : lines_) {
            // A Householder reflection keeps the energy.
            line.push(input + kFeedback * (line.damped - sum / 2));
        }
    }
}

}  // namespace refrain::demo
