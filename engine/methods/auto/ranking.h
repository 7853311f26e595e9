#pragma once

#include "engine/methods/auto/parts.h"

namespace refrain::automatic {

/// A song cut into sections and grouped into parts, with how sure each step was.
struct Layout {
    std::vector<Segment> sections;
    std::vector<float> wholeness;  ///< For each section, the probability that it is exactly one.
    std::vector<float> fit;        ///< For each section, its expected overlap F with a true one.
    Likeness likeness;
    Grid<float> same;  ///< For each pair of sections, the probability that they are one part.
    std::vector<int> parts;
};

/// What the ranking network says of a section, in the order of its outputs.
enum class Merit {
    ThumbnailF,  ///< Its expected overlap F with a section of the part that covers most.
    ChorusF,     ///< Its expected overlap F with a chorus.
    Chorus,      ///< This and the rest are the probabilities of a role.
    Verse,
    Bridge,
    Intro,
    Outro,
};

/// A row for each section, to tell its merits: its place, length and sound, how often and how exactly it
/// returns, and the same of its part and its neighbours.
[[nodiscard]] Grid<float> rankingInputs(const Evidence& evidence, const Layout& layout);

}  // namespace refrain::automatic
