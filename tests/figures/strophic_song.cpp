#include "tests/figures/strophic_song.h"

#include <array>
#include <numbers>
#include <random>

#include "engine/audio/sound_writer.h"

namespace refrain::figures {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;
constexpr double kRate = StrophicSong::kSampleRate;
constexpr std::array kScale = {-5, -3, -1, 0, 2, 4, 5, 7, 9, 11, 12};

/// The standard fixes the engine's output, but not that of its distributions.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
    }
    int among(int low, int high) { return static_cast<int>(std::floor(between(low, high + 1))); }

private:
    std::mt19937 engine_;
};

struct Note {
    int degree = 0;  ///< An index of kScale.
    double beats = 1;
};

using Line = std::vector<Note>;

int stepFrom(int degree, int by) { return std::clamp(degree + by, 0, static_cast<int>(kScale.size()) - 1); }

/// Four lines, of which the third repeats the first in one tune of three.
std::vector<Line> composeTune(Dice& dice) {
    constexpr std::array kLengths = {0.5, 1.0, 1.0, 1.0, 1.5};
    std::vector<Line> tune(4);
    int degree = 3;
    for (Line& line : tune) {
        for (int notes = dice.among(6, 9); notes > 0; --notes) {
            degree = stepFrom(degree, dice.among(-3, 3));
            line.push_back({degree, notes == 1 ? 2 : kLengths[dice.among(0, 4)]});
        }
    }
    if (dice.among(0, 2) == 0) {
        tune[2] = tune[0];
    }
    return tune;
}

class Singer {
public:
    Singer(Dice& dice, std::vector<float>& samples)
        : dice_(dice),
          samples_(samples),
          tonic_(dice.between(50, 64)),
          drift_(dice.between(-0.1, 0.1)),
          beat_(dice.between(0.42, 0.62)),
          pitch_(tonic_) {}

    [[nodiscard]] Seconds now() const { return Seconds(static_cast<double>(samples_.size()) / kRate); }

    void rest(double seconds) { samples_.resize(samples_.size() + std::lround(seconds * kRate)); }

    void singStanza(const std::vector<Line>& tune) {
        const double stanzaBeat = beat_ * std::exp(dice_.between(-0.2, 0.2));
        for (const Line& line : tune) {
            const double lineBeat = stanzaBeat * std::exp(dice_.between(-0.15, 0.15));
            tonic_ += drift_ + dice_.between(-0.15, 0.15);
            for (const Note note : line) {
                const int degree = stepFrom(note.degree, dice_.among(0, 11) == 0 ? dice_.among(-2, 2) : 0);
                const double pitch = tonic_ + kScale[degree] + dice_.between(-0.3, 0.3);
                sing(pitch, note.beats * lineBeat * std::exp(dice_.between(-0.25, 0.25)));
            }
            if (&line != &tune.back()) {
                const bool forgets = dice_.among(0, 19) == 0;
                rest(forgets ? dice_.between(1, 3) : dice_.between(0.15, 0.6));
            }
        }
    }

private:
    /// One syllable: it glides to its pitch, with vibrato, a vowel of its own and soft edges.
    void sing(double pitch, double seconds) {
        std::array<double, 6> partials{};
        for (int partial = 0; partial < std::ssize(partials); ++partial) {
            partials[partial] = dice_.between(0.2, 1) / (partial + 1);
        }
        const double loudness = dice_.between(0.1, 0.25);
        for (int sample = 0; sample < seconds * kRate; ++sample) {
            const double time = sample / kRate;
            pitch_ += (pitch - pitch_) / (0.04 * kRate);
            const double sung = pitch_ + 0.25 * std::sin(kTurn * 5.5 * now().count());
            phase_ = std::fmod(phase_ + kTurn * 440 * std::exp2((sung - 69) / 12) / kRate, kTurn);
            double value = 0;
            for (int partial = 0; partial < std::ssize(partials); ++partial) {
                value += partials[partial] * std::sin((partial + 1) * phase_);
            }
            const double envelope = std::min({1.0, time / 0.04, (seconds - time) / 0.06});
            samples_.push_back(static_cast<float>(loudness * envelope * value));
        }
    }

    Dice& dice_;
    std::vector<float>& samples_;
    double tonic_;  ///< A MIDI note.
    double drift_;  ///< Semitones a line.
    double beat_;   ///< Seconds.
    double pitch_;
    double phase_ = 0;
};

}  // namespace

StrophicSong StrophicSong::ofSeed(unsigned seed) {
    Dice dice(seed);
    StrophicSong song;
    const std::vector<Line> tune = composeTune(dice);
    Singer singer(dice, song.samples);
    for (int stanzas = dice.among(6, 12); stanzas > 0; --stanzas) {
        singer.rest(dice.between(0.4, 3));
        const Seconds start = singer.now();
        singer.singStanza(tune);
        song.stanzas.push_back({start, singer.now()});
    }
    singer.rest(1);

    const double hiss = dice.between(0.01, 0.05);
    for (int sample = 0; sample < std::ssize(song.samples); ++sample) {
        const double hum = 0.005 * std::sin(kTurn * 100 * sample / kRate);
        song.samples[sample] += static_cast<float>(hum + dice.between(-hiss, hiss));
    }
    return song;
}

void StrophicSong::write(const std::filesystem::path& file) const {
    SoundWriter writer(
        file, {.format = {.sampleRate = kSampleRate, .channels = 1}, .length = Samples(std::ssize(samples))});
    writer.write(samples);
    writer.finish();
    writer.commit();
}

}  // namespace refrain::figures
