#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/core/time.h"

namespace refrain::demo {

enum class Instrument { Piano, Flute, Bell, Strings, Bass, Kick, Snare, Shaker };

struct Note {
    Instrument instrument = Instrument::Piano;
    Seconds start{};  ///< From the start of its section.
    Seconds length{};
    int pitch = 0;  ///< As in MIDI: 60 is middle C.
    float loudness = 1;
};

/// One section of the piece, as it is played.
struct ScoreSection {
    std::string_view name;
    TimeSpan span;
    std::vector<Note> notes;
};

/// The whole piece, without gaps from 0. The last section's span includes the dying away of its final chord.
[[nodiscard]] std::vector<ScoreSection> score();

}  // namespace refrain::demo
