#include "tests/support/chord_table.h"

#include <array>
#include <random>
#include <vector>

#include <fmt/format.h>

namespace refrain::test {
namespace {

using PitchClasses = std::array<double, 12>;

/// From 0 to 1. The standard fixes the engine's output, but not that of its distributions.
double chance(std::mt19937& random) { return static_cast<double>(random() % 1000) / 1000; }

/// Random triads over three notes that sound throughout.
std::vector<PitchClasses> progressionOf(char letter, unsigned seed) {
    std::mt19937 random(1000 * seed + letter);
    PitchClasses colour{};
    for (int note = 0; note < 3; ++note) {
        colour[random() % 12] += 1;
    }
    std::vector<PitchClasses> chords(kChordPartSeconds / 2, colour);
    for (PitchClasses& chord : chords) {
        const std::size_t root = random() % 12;
        for (const std::size_t note : {root, root + 3 + random() % 2, root + 7}) {
            chord[note % 12] += 1;
        }
    }
    return chords;
}

/// Its rows go on from `row`.
void appendSong(std::string& text, int& row, std::string_view form, unsigned seed) {
    constexpr int kChordRows = 20;
    std::mt19937 noise(seed);
    for (const char letter : form) {
        for (PitchClasses chord : progressionOf(letter, seed)) {
            chord[noise() % 12] += 0.5;  // A melody note, which the next rendition does not share.
            for (const int end = row + kChordRows; row < end; ++row) {
                text += fmt::format("{:.1f}", row / 10.0);
                for (const double energy : chord) {
                    text += fmt::format(",{:.3f}", letter == '.' ? 0 : energy + chance(noise) / 2);
                }
                text += '\n';
            }
        }
    }
}

constexpr auto kHeader = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B\n";

}  // namespace

std::string chordTable(std::string_view form, unsigned seed) {
    std::string text = kHeader;
    int row = 0;
    appendSong(text, row, form, seed);
    return text;
}

std::string albumTable(std::initializer_list<unsigned> seeds) {
    std::string text = kHeader;
    for (int row = 0; const unsigned seed : seeds) {
        appendSong(text, row, kAlbumForm, seed);
        for (const int end = row + 10 * kAlbumGapSeconds; row < end; ++row) {
            text += fmt::format("{:.1f},0,0,0,0,0,0,0,0,0,0,0,0\n", row / 10.0);
        }
    }
    return text;
}

}  // namespace refrain::test
