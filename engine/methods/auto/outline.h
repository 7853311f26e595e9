#pragma once

#include <optional>

#include "engine/fitness/path_family.h"
#include "engine/methods/auto/song.h"
#include "engine/methods/method_result.h"

namespace refrain::automatic {

struct OutlineSection {
    Segment frames;  ///< On the axis of the similarity matrix.
    int song = 0;    ///< Counts the stretches of a long recording.
    int part = 0;    ///< Any number that the other sections of its part share.
    std::string_view role;
    float merit = 0;  ///< Its expected thumbnail F; 0 in a song in which nothing repeats.
};

/// The form of a whole recording.
struct Outline {
    std::vector<OutlineSection> sections;  ///< In order of time. They leave out only silence.
    std::optional<Chorus> chorus;
};

/// Analyses `chromagram` song by song, and joins the parts that `similarity` shows to return in later songs.
[[nodiscard]] Outline outlineOf(const Chromagram& chromagram, const Similarity& similarity,
                                const Models& models, const Task& task);

}  // namespace refrain::automatic
