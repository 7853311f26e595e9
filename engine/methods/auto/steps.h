#pragma once

#include "engine/methods/auto/evidence.h"

/// The learned steps that find a song's form, in the order in which they run: what each tells its network,
/// and makes of the answer.
namespace refrain::automatic {

// boundaries.cpp: where sections and phrases begin.

/// A row for each frame: how the music changes there, and which repetitions start, end or run through. It is
/// linked to its neighbours, its repetitions and the frames a usual period away.
[[nodiscard]] Inputs boundaryInputs(const Evidence& evidence, const Task& task);

/// What the first network says of each frame, as log-odds, in the order of its outputs.
struct Opinions {
    Curve section;  ///< That one begins.
    Curve phrase;   ///< The same.
    Curve song;     ///< That the music has verse and chorus.
    Curve lengthy;  ///< That its section lasts over a minute.
    Curve chorus;
    Curve verse;

    /// Adds their means over `segment`, but for the first two.
    void addTo(Inputs& rows, Segment segment) const;
};

// sections.cpp: which segments are sections.

/// The segments that might be sections: those between two likely boundaries, ordered by their end. None runs
/// across one of `breaks`, the frames at which a section must begin.
[[nodiscard]] std::vector<Segment> candidateSections(const Curve& logOdds, std::span<const Frame> breaks);

/// The indices of the candidates that tile the song with the greatest sum of `gains`, in order of time.
[[nodiscard]] std::vector<int> bestTiling(std::span<const Segment> candidates, std::span<const float> gains);

/// `sections` cut at the likeliest beginnings of phrases.
[[nodiscard]] std::vector<Segment> phrasesOf(std::span<const Segment> sections, const Curve& logOdds);

/// section_inputs.cpp: a row for each candidate, to tell whether it is one whole section: its ends and the
/// peaks inside it, its length against the song's other lengths, and whether it recurs as a whole, in halves
/// or within more.
[[nodiscard]] Inputs sectionInputs(const Evidence& evidence, const Opinions& opinions,
                                   std::span<const Segment> candidates);

// parts.cpp: which sections are one part. It serves phrases too.

/// How alike the sections of a song are. Each matrix has a row and a column a section.
struct Likeness {
    Grid<float> harmony;  ///< The shorter section aligned within the longer.
    Grid<float> detail;   ///< The same, for notes and rhythm.
    Grid<float> covered;  ///< How well the row's frames are found, in any order, in the column's section.
    Grid<float> timbre;   ///< Of their means.
};

/// A song cut into sections and grouped into parts, with how sure each step was.
struct Layout {
    std::vector<Segment> sections;
    std::vector<float> wholeness;  ///< For each section, the probability that it is exactly one.
    std::vector<float> fit;        ///< For each section, its expected overlap F with a true one.
    Likeness likeness;
    Grid<float> same;  ///< For each pair of sections, the probability that they are one part.
    std::vector<int> parts;
};

[[nodiscard]] Likeness likenessOf(const Evidence& evidence, std::span<const Segment> sections);

/// A row for each pair of the layout's sections, to tell whether they are the same part. The pairs come in
/// the order (0, 1), (0, 2), (1, 2), (0, 3) and so on. Phrases are also told of the `whole` sections that
/// hold them.
[[nodiscard]] Inputs pairInputs(const Evidence& evidence, const Opinions& opinions, const Layout& layout,
                                const Layout* whole);

/// A number for each section that the others of its part share: the index of the first of them. Groups are
/// joined, the likeliest first, while their mean probability of being the `same` part is above `least`.
[[nodiscard]] std::vector<int> partsOf(std::span<const Segment> sections, const Grid<float>& same,
                                       float least);

// placement.cpp: exactly when a section begins.

/// A boundary may move by so many chroma frames either way.
inline constexpr int kPlacementReach = 20;
inline constexpr int kPlaces = 2 * kPlacementReach + 1;

/// kPlaces rows for each boundary, a chroma frame apart: how chords and sound change there, and how strong
/// that place is in the bar. Each is linked to the same moment of the music at the other boundaries.
[[nodiscard]] Inputs placementInputs(const Evidence& evidence, const Opinions& opinions,
                                     std::span<const Frame> boundaries);

/// The time within `allowed` that has the best of the kPlaces `scores` around `rough`. It is a beat if one
/// lies there.
[[nodiscard]] Seconds bestPlace(std::span<const float> scores, Seconds rough, TimeSpan allowed,
                                std::span<const Seconds> beats);

/// The nearest of the ordered `times`, or `time` itself if none lies within `reach`.
[[nodiscard]] Seconds snapped(Seconds time, std::span<const Seconds> times, Seconds reach);

// merits.cpp: what role each section has.

/// What the network of Step::Role says of a section, in the order of its outputs.
enum class Merit {
    ThumbnailF,  ///< Its expected overlap F with a section of the part that covers most.
    ChorusF,     ///< Its expected overlap F with a chorus.
    Song,        ///< The probability that the music has verse and chorus.
    Chorus,      ///< This and the rest are the probabilities of a role, if it has.
    Verse,
    Bridge,
    Intro,
    Outro,
};

/// A row for each section, to tell its merits: its place, length and sound, how often and how exactly it
/// returns, and the same of its part and its neighbours.
[[nodiscard]] Inputs meritInputs(const Evidence& evidence, const Opinions& opinions, const Layout& layout);

}  // namespace refrain::automatic
