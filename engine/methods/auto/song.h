#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "engine/methods/auto/steps.h"

namespace refrain::automatic {

/// The learned steps, in the order in which they run. Each has one network.
enum class Step { Boundary, Vote, Section, Pair, Ranking };

/// In the order of Step. They name the files of the models.
inline constexpr std::array<std::string_view, 5> kStepNames = {"boundary", "vote", "section", "pair",
                                                               "ranking"};

/// What one step gives its network.
struct NetworkInput {
    Step step;
    Grid<float> values;
    /// For each row, the frames of the recording that it is about, and of a second section if it is about a
    /// pair. Only training needs them.
    std::vector<std::array<Segment, 2>> subjects;
};

/// Gives a row of log-odds for each row of its input. Training stands in here, to see the inputs.
using Models = std::function<Grid<float>(const NetworkInput& input)>;

/// The networks in resources/models. Safe from any thread.
[[nodiscard]] Grid<float> builtInModels(const NetworkInput& input);

/// The form of a stretch of a recording that is no longer than a long song.
struct Song {
    std::vector<Frame> frames;  ///< The recording's frame for each of its own.
    Evidence evidence;
    Layout layout;
    Grid<float> merits;  ///< A row a section and a column a Merit.

    [[nodiscard]] int sections() const { return merits.rows(); }
    [[nodiscard]] float merit(int section, Merit which) const {
        return merits(section, static_cast<int>(which));
    }
    [[nodiscard]] Segment inRecording(Segment own) const { return {frames[own.first], frames[own.last]}; }
};

/// Analyses the listed `frames`, of which there is at least one. A section ends wherever they skip some.
/// O(frames²) in time and memory.
[[nodiscard]] Song songOf(const Chromagram& chromagram, std::vector<Frame> frames, const Models& models,
                          const Task& task);

/// A recording of up to so many audible frames is analysed as one song.
inline constexpr Frame kLongestSong = 1500;

/// The frames of a chromagram without the silence at its ends and its long pauses.
[[nodiscard]] std::vector<Frame> audibleFrames(const Chromagram& chromagram);

/// Hands `take` the audible frames as songs, in order of time. A long recording is cut at its pauses, or else
/// where least recurs across the cut, so time grows only in proportion to its length and memory not at all.
void forEachSong(const Chromagram& chromagram, const Models& models, const Task& task,
                 const std::function<void(const Song& song)>& take);

}  // namespace refrain::automatic
