#pragma once

#include "engine/methods/auto/evidence.h"

/// The learned steps, in the order in which they run: what each tells its network, and makes of the answer.
namespace refrain::automatic {

// boundaries.cpp: where sections begin.

/// A row for each frame, to tell whether a section begins there: how the sound changes, and which
/// repetitions start, end or run through, there and around it.
[[nodiscard]] Grid<float> boundaryInputs(const Evidence& evidence, const Task& task);

/// A row for each frame, for a second opinion given the first `logOdds` of all frames: what was thought of
/// the same place in its repetitions, of its neighbours, and of the places a usual section's length away.
[[nodiscard]] Grid<float> voteInputs(const Evidence& evidence, const Curve& logOdds);

/// For each lag up to `longest`, the mean of `cells` along that diagonal.
[[nodiscard]] Curve lagProfile(const Grid<float>& cells, Frame longest);

// sections.cpp: which segments are sections.

/// The segments that might be sections: those between two peaks of the boundaries' `logOdds`, ordered by
/// their end. None runs across one of `breaks`, the frames at which a section must begin.
[[nodiscard]] std::vector<Segment> candidateSections(const Curve& logOdds, std::span<const Frame> breaks);

/// A row for each candidate, to tell whether it is one whole section: its ends and the peaks inside it, its
/// length against the song's other lengths, and whether it recurs as a whole, in halves or within more.
[[nodiscard]] Grid<float> sectionInputs(const Evidence& evidence, const Curve& logOdds,
                                        std::span<const Segment> candidates);

/// The indices of the candidates that tile the song with the greatest sum of `gains`, in order of time.
[[nodiscard]] std::vector<int> bestTiling(std::span<const Segment> candidates, std::span<const float> gains);

// parts.cpp: which sections are one part.

/// How alike the sections of a song are. Each matrix has a row and a column a section.
struct Likeness {
    Grid<float> harmony;  ///< The shorter section aligned within the longer.
    Grid<float> detail;   ///< The same, for notes and rhythm.
    Grid<float> covered;  ///< How well the row's frames are found, in any order, in the column's section.
};

[[nodiscard]] Likeness likenessOf(const Evidence& evidence, std::span<const Segment> sections);

/// A row for each pair of sections, to tell whether they are the same part. The pairs come in the order
/// (0, 1), (0, 2), (1, 2), (0, 3) and so on.
[[nodiscard]] Grid<float> pairInputs(const Evidence& evidence, std::span<const Segment> sections,
                                     const Likeness& likeness);

/// A number for each section that the others of its part share: the index of the first of them. Groups are
/// joined, the likeliest first, while the mean probability of being the `same` part is high enough.
[[nodiscard]] std::vector<int> partsOf(std::span<const Segment> sections, const Grid<float>& same);

// ranking.cpp: which section is the thumbnail, and what role each has.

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
