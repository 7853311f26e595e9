#pragma once

#include <deque>

#include "engine/methods/auto/inputs.h"
#include "engine/methods/auto/sound.h"

namespace refrain::pieces {

using automatic::Curve;

/// Chroma frames in a moment, which is the step in which joins are looked for.
inline constexpr int kMomentRows = 20;
/// Each moment is compared with so many before it.
inline constexpr int kMemory = 150;

/// The ways in which two moments can be alike.
enum Likeness { Chords, Notes, Timbre, Rhythm, Key, Likenesses };

/// Two seconds of a recording, and what led up to them.
struct Moment {
    std::array<float, kMomentRows / automatic::kHop> decibels{};  ///< Of each half second.
    float quietest = 0;                                           ///< The decibels of a single frame.
    automatic::Inputs texture;  ///< One row, which tells music from talk, applause and noise.
    /// For each kind, by the distance to the earlier moment.
    std::array<std::array<float, kMemory>, Likenesses> likeness{};
};

/// Describes a recording moment by moment. It never looks ahead, and its memory does not grow.
class MomentMaker {
public:
    MomentMaker();

    /// The moment that begins at `row`. It follows the one before, and the last frame stands in for any that
    /// are missing.
    [[nodiscard]] Moment next(const automatic::Music& music, Frame row);

private:
    /// Follows the paths between the latest frames and the earlier ones, as automatic::alongPaths() does.
    class Paths {
    public:
        Paths();
        void add(const Grid<float>& frames, std::span<float> likeness);

    private:
        Grid<float> history_;  ///< A column a frame.
        Curve latest_;  ///< The mean along the best path into the latest frame, from the greatest lag on.
        Curve before_;
    };

    void takeRow(const automatic::Music& music, Frame row, Frame place);
    void addPaths(Moment& moment);
    void addProfiles(Moment& moment);

    // The latest frames of the chroma's rate.
    Grid<float> chroma_;  ///< Without its mean, and of unit length.
    Grid<float> timbre_;
    Curve peakiness_;
    Curve decibels_;
    Curve onsets_;  ///< For a table, how much the chroma changes.

    Curve usualChroma_;
    std::array<Paths, 2> paths_;
    std::deque<std::array<Curve, 3>> profiles_;  ///< Of timbre, rhythm and key; the latest first.
};

}  // namespace refrain::pieces
