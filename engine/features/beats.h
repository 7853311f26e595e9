#pragma once

#include <span>
#include <vector>

#include "engine/core/task.h"
#include "engine/core/time.h"
#include "engine/features/mel.h"
#include "engine/features/stft.h"

namespace refrain {

/// Finds the beats of a stream of samples. It takes the tempo from the autocorrelation of the onsets, and
/// then by dynamic programming the sequence of beats that best joins strong onsets with steady steps, which
/// follows a drifting tempo and carries on through rests. Time and memory are in proportion to the length.
class BeatTracker {
public:
    static constexpr int kSampleRate = 11025;

    BeatTracker();

    void push(std::span<const float> samples) { stft_.push(samples); }
    /// The beats from the first sample on, at 60 to 240 a minute; none without onsets, or in less than two
    /// seconds. Call it once, after the last push().
    [[nodiscard]] std::vector<Seconds> finish(const Task& task);

private:
    void add(std::span<const float> power);

    MelBands bands_;
    std::vector<float> previous_;  ///< The compressed bands of the frame before.
    std::vector<float> onsets_;
    Stft stft_;
};

}  // namespace refrain
