#include "engine/demo/score.h"

#include <array>

#include "engine/core/notes.h"
#include "engine/text/strings.h"

namespace refrain::demo {
namespace {

constexpr int kEighthsInBar = 8;
constexpr Seconds kRingOut{2.4};

/// One bar of 4/4. A tune has a word for each eighth: a pitch, "-" to hold, or "." to rest. Chords are their
/// bass note and then their voicing.
struct Bar {
    std::string_view chord;
    std::string_view tune;
};

/// How a part is accompanied. A pattern has a letter for each eighth: "." rests, "-" holds, "x" strikes, and
/// a digit picks that note of the chord, where 0 is the bass.
struct Accompaniment {
    Instrument lead;
    std::string_view piano;
    std::string_view bass;
    std::string_view kick;
    std::string_view snare;
    std::string_view shaker;
    float strings;  ///< Their loudness.
};

struct Part {
    std::string_view name;
    Accompaniment style;
    std::span<const Bar> bars;
};

struct FormEntry {
    const Part& part;
    int beatsPerMinute = 100;
    int semitones = 0;
};

#include "resources/demo/score.inc"

/// Of a name such as "C4", "F#2" or "Bb3".
int pitchNamed(std::string_view name) {
    const auto step = static_cast<int>(std::string_view("C.D.EF.G.A.B").find(name.front()));
    const int accidental = name[1] == '#' ? 1 : name[1] == 'b' ? -1 : 0;
    return kPitchClasses * (name.back() - '0' + 1) + step + accidental;
}

/// Writes out the notes of one entry of the form.
class Arranger {
public:
    explicit Arranger(const FormEntry& entry) : entry_(entry), eighth_(30.0 / entry.beatsPerMinute) {
        const Accompaniment& style = entry.part.style;
        for (const Bar& bar : entry.part.bars) {
            std::vector<int> chord;
            std::ranges::transform(split(bar.chord, ' '), std::back_inserter(chord), pitchNamed);
            addTune(style.lead, bar.tune);
            addPattern(Instrument::Piano, style.piano, chord, 0.36F);
            addPattern(Instrument::Strings, "x-------", chord, style.strings);
            addPattern(Instrument::Bass, style.bass, chord, 1);
            addPattern(Instrument::Kick, style.kick, kDrum, 1);
            addPattern(Instrument::Snare, style.snare, kDrum, 1);
            addPattern(Instrument::Shaker, style.shaker, kDrum, 1);
            barStart_ += kEighthsInBar;
        }
    }

    [[nodiscard]] Seconds length() const { return barStart_ * eighth_; }
    [[nodiscard]] const std::vector<Note>& notes() const { return notes_; }

private:
    static constexpr std::array kDrum{0, 0};

    void add(Instrument instrument, int eighth, int eighths, int pitch, float loudness) {
        const float accent = eighth % 4 == 0 ? 1 : eighth % 2 == 0 ? 0.9F : 0.78F;
        notes_.push_back({instrument, (barStart_ + eighth) * eighth_, eighths * eighth_,
                          pitch + entry_.semitones, loudness * accent});
    }

    void addTune(Instrument lead, std::string_view tune) {
        const std::vector<std::string_view> words = split(tune, ' ');
        for (int at = 0; at < kEighthsInBar; ++at) {
            if (words[at] == "-" || words[at] == ".") {
                continue;
            }
            int end = at + 1;
            while (end < kEighthsInBar && words[end] == "-") {
                ++end;
            }
            add(lead, at, end - at, pitchNamed(words[at]), 1);
            if (lead == Instrument::Piano) {
                add(Instrument::Flute, at, end - at, pitchNamed(words[at]) - kPitchClasses, 0.7F);
            }
        }
    }

    void addPattern(Instrument instrument, std::string_view pattern, std::span<const int> chord,
                    float loudness) {
        for (int at = 0; at < std::ssize(pattern); ++at) {
            if (pattern[at] == '-' || pattern[at] == '.') {
                continue;
            }
            const auto end =
                static_cast<int>(std::min(pattern.find_first_not_of('-', at + 1), pattern.size()));
            for (const int pitch :
                 pattern[at] == 'x' ? chord.subspan(1) : chord.subspan(pattern[at] - '0', 1)) {
                add(instrument, at, end - at, pitch, loudness);
            }
        }
    }

    FormEntry entry_;
    Seconds eighth_;
    int barStart_ = 0;  ///< In eighths.
    std::vector<Note> notes_;
};

}  // namespace

std::vector<ScoreSection> score() {
    // Whole milliseconds, so that the annotation states the times exactly.
    std::chrono::milliseconds time{};
    std::vector<ScoreSection> sections;
    for (const FormEntry& entry : kForm) {
        const Arranger arranger(entry);
        const Seconds start = time;
        time += std::chrono::round<std::chrono::milliseconds>(
            arranger.length() + (&entry == &kForm.back() ? kRingOut : Seconds(0)));
        sections.push_back({entry.part.name, {start, time}, arranger.notes()});
    }
    return sections;
}

}  // namespace refrain::demo
