#pragma once

#include "engine/methods/auto/models.h"
#include "engine/methods/auto/steps.h"
#include "engine/methods/form.h"

namespace refrain::automatic {

/// A passage that might be a section, whether or not it was chosen as one.
struct Proposal {
    TimeSpan span;
    float wholeness = 0;  ///< As in Layout.
    float fit = 0;
};

/// The form of a stretch of a recording that is no longer than a long movement.
struct Song {
    TimeAxis axis;              ///< Of the recording, at kFrameRate.
    std::vector<Frame> frames;  ///< The recording's frame for each of its own.
    bool repeats = false;       ///< As in Evidence.
    Layout layout;
    std::vector<TimeSpan> spans;  ///< Of the sections, placed more finely than frames.
    std::vector<Occurrence> phrases;
    std::vector<Proposal> proposals;
    Grid<float> merits;  ///< A row a section and a column a Merit.

    [[nodiscard]] int sections() const { return merits.rows(); }
    [[nodiscard]] float merit(int section, Merit which) const {
        return merits(section, static_cast<int>(which));
    }
    [[nodiscard]] TimeSpan inRecording(Segment own) const {
        return axis.spanOf({frames[own.first], frames[own.last]});
    }
};

/// Analyses the listed `frames`, of which there is at least one. A section ends wherever they skip some.
/// O(frames²) in time and memory.
[[nodiscard]] Song songOf(const Music& music, std::vector<Frame> frames, const Models& models,
                          const Task& task);

/// A recording of up to so many audible frames is analysed as one song.
inline constexpr Frame kLongestSong = 2400;

/// The frames of a chromagram without the silence at its ends and its long pauses.
[[nodiscard]] std::vector<Frame> audibleFrames(const Chromagram& chromagram);

/// Hands `take` the audible frames as songs, in order of time. A long recording is cut at its pauses, or else
/// where least recurs across the cut, so time grows only in proportion to its length and memory not at all.
void forEachSong(const Music& music, const Models& models, const Task& task,
                 const std::function<void(const Song& song)>& take);

}  // namespace refrain::automatic
