#pragma once

#include "engine/core/task.h"
#include "engine/features/chromagram.h"
#include "engine/methods/auto/curve.h"

namespace refrain::automatic {

/// Chroma frames in one frame of this method. Its models know no other rate.
inline constexpr int kHop = 5;
inline constexpr double kFrameRate = kChromaRate / kHop;

/// Frames that are nearer to each other than this are neighbours, and no repetition.
inline constexpr Frame kLeastLag = 5;

/// How well each frame matches each other, scaled for the song: 0 is chance and 1 its usual best match.
struct Recurrence {
    Grid<float> cells;   ///< Symmetric; 0 within kLeastLag of the diagonal.
    Grid<float> paths;   ///< `cells` averaged along the best path through each, over some seconds both ways.
    float strength = 0;  ///< The correlation above chance that 1 stands for.
};

/// All that the models are told of a song. Nothing in it depends on the level of a frame, and little on
/// whether the chroma holds magnitudes or energies.
struct Evidence {
    Grid<float> chroma;    ///< A row a frame, without its mean and of unit length.
    Grid<float> whitened;  ///< The same, with what is usual in this song taken out.
    Curve peakiness;       ///< How much few pitch classes stand out, standardised.
    Curve flux;            ///< How much the chroma changes within a frame, standardised.
    Recurrence harmony;    ///< The same chords, in any key.
    Recurrence detail;     ///< The same notes and rhythm, in the same key.
    bool repeats = false;  ///< Whether any passage matches another better than noise or speech would.

    [[nodiscard]] Frame frames() const { return chroma.rows(); }
};

/// The evidence of the listed `frames` of a chromagram, as if they followed each other. O(frames²).
[[nodiscard]] Evidence evidenceOf(const Chromagram& chromagram, std::span<const Frame> frames,
                                  const Task& task);

enum class Direction { Forward, Backward };

/// For each cell, the mean along the best path that leaves it in `direction`, with weights that fade over
/// `reach` frames. A path may bend to follow another tempo, at a cost.
[[nodiscard]] Grid<float> alongPaths(const Grid<float>& cells, Direction direction, float reach);

}  // namespace refrain::automatic
