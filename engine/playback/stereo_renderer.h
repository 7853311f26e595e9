#pragma once

#include <optional>

#include "engine/playback/loop_reader.h"
#include "engine/playback/matching_times.h"
#include "engine/playback/play_range.h"

namespace refrain {

/// The stereo sound of one range of a recording, with a fade at its end. Not for the real-time thread.
class StereoRenderer {
public:
    /// With a `path`, whose first times cover the range's span, the right ear has the other repetition.
    StereoRenderer(std::shared_ptr<const Recording> recording, const PlayRange& range,
                   std::span<const MatchingTimes> path, int sampleRate);

    /// Takes on another span or looping, for a range that has been the same so far.
    void follow(const PlayRange& range);

    /// Gives the number of frames put into `stereo`, which is all that fit until the end. A click
    /// sounds wherever the recording passes one of `clicks`, which rise.
    [[nodiscard]] std::size_t render(std::span<float> stereo, std::span<const Seconds> clicks = {});
    [[nodiscard]] bool finished() const { return remaining() == Samples(0); }

private:
    [[nodiscard]] Samples remaining() const;
    void readBothEars(std::span<float> stereo);
    void addClicks(std::span<float> stereo, std::span<const Seconds> clicks) const;

    std::shared_ptr<const Recording> recording_;
    PlayRange range_;
    int sampleRate_;
    Samples rendered_;
    LoopReader first_;
    std::optional<LoopReader> second_;
    std::vector<float> ear_;
};

}  // namespace refrain
