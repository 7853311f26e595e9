#pragma once

#include <optional>

#include "engine/evaluation/overlap.h"
#include "engine/fitness/path_family.h"
#include "engine/methods/auto/roles.h"

namespace refrain::automatic {

struct OutlineSection {
    TimeSpan span;
    int song = 0;  ///< Counts the stretches of a long recording.
    int part = 0;  ///< Any number that the other sections of its part share.
    std::string_view role;
    float wholeness = 0;  ///< As in Layout.
    float merit = 0;      ///< Its expected thumbnail F; 0 in a song in which nothing repeats.
};

/// What is kept of one stretch beside its sections.
struct OutlineSong {
    TimeSpan span;
    int firstSection = 0;
    float probability = 0;  ///< That it has verse and chorus.
    Grid<float> same;       ///< As in Layout.
    std::vector<Proposal> proposals;
};

/// The form of a whole recording.
struct Outline {
    std::vector<OutlineSong> songs;
    std::vector<OutlineSection> sections;  ///< In order of time. They leave out only silence.
    std::vector<Occurrence> phrases;       ///< The same.
    std::vector<Seconds> beats;
    double song = 0;  ///< The mean of the songs' probabilities, by their lengths.
    std::optional<Chorus> chorus;

    /// The index of the section that holds `time`, or of the next one, or of the last. There must be one.
    [[nodiscard]] int sectionAt(Seconds time) const;
    /// The probability that the sections at these indices are one part.
    [[nodiscard]] float same(int a, int b) const;
    /// `span` with each end on a boundary of the form that lies near it, or else on a beat.
    [[nodiscard]] TimeSpan onTheBeat(TimeSpan span) const;
};

/// Analyses `music` song by song, and joins the parts that `similarity` shows to return in later songs.
[[nodiscard]] Outline outlineOf(const Music& music, const Similarity& similarity, RoleChoice roles,
                                const Models& models, const Task& task);

/// The F-measure of the overlap of two spans.
[[nodiscard]] inline float overlapF(TimeSpan a, TimeSpan b) {
    return static_cast<float>(overlapScore(a, b).f());
}

}  // namespace refrain::automatic
