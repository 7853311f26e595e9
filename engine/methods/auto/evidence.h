#pragma once

#include "engine/core/task.h"
#include "engine/methods/auto/inputs.h"
#include "engine/methods/auto/sound.h"

namespace refrain::automatic {

/// Frames that are nearer to each other than this are neighbours, and no repetition.
inline constexpr Frame kLeastLag = 5;

/// How well each frame matches each other, scaled for the song: 0 is chance and 1 its usual best match.
struct Recurrence {
    Grid<float> cells;   ///< Symmetric; 0 within kLeastLag of the diagonal.
    Grid<float> paths;   ///< `cells` averaged along the best path through each, over some seconds both ways.
    float strength = 0;  ///< The correlation above chance that 1 stands for.
};

/// All that the models are told of a song. Nothing in it depends on the recording's level, and little on
/// whether the chroma holds magnitudes or energies.
struct Evidence {
    Grid<float> chroma;      ///< A row a frame, without its mean and of unit length.
    Grid<float> whitened;    ///< The same, with what is usual in this song taken out.
    Grid<float> fineChroma;  ///< Like `chroma`, but with kHop rows a frame.
    Curve peakiness;         ///< How much few pitch classes stand out, standardised.
    Curve flux;              ///< How much the chroma changes within a frame, standardised.
    Sound sound;
    Recurrence harmony;    ///< The same chords, in any key.
    Recurrence detail;     ///< The same notes and rhythm, in the same key.
    bool repeats = false;  ///< Whether any passage matches another better than noise or speech would.
    Inputs character;      ///< One row, which says what kind of music it is.

    [[nodiscard]] Frame frames() const { return chroma.rows(); }
};

/// The evidence of the listed `frames` of the music, as if they followed each other. O(frames²).
[[nodiscard]] Evidence evidenceOf(const Music& music, std::span<const Frame> frames, const Task& task);

/// character.cpp: how the harmony of a piece moves, how steady its pulse is, and how much of it repeats.
[[nodiscard]] Inputs characterOf(const Evidence& evidence);

/// For each lag up to `longest`, the mean of `cells` along that diagonal.
[[nodiscard]] Curve lagProfile(const Grid<float>& cells, Frame longest);

enum class Direction { Forward, Backward };

/// For each cell, the mean along the best path that leaves it in `direction`, with weights that fade over
/// `reach` frames. A path may bend to follow another tempo, at a cost.
[[nodiscard]] Grid<float> alongPaths(const Grid<float>& cells, Direction direction, float reach);

}  // namespace refrain::automatic
