#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "engine/audio/recording.h"
#include "engine/audio/resampler.h"

namespace refrain {

/// How much of the recording is to have gone by after sounding for `played`.
using TimeMap = std::function<Seconds(Seconds played)>;

/// A span of a recording, round and round without end, in a device's format. Each lap lasts exactly as long
/// as the span, and what follows the span is faded out under the start of the next. Not for the real-time
/// thread.
class LoopReader {
public:
    /// With a `timeMap` the sound is stretched to follow it, at its own pitch. `recording` must outlive this.
    LoopReader(const Recording& recording, TimeSpan span, Seconds from, AudioFormat format, TimeMap timeMap);
    ~LoopReader();
    LoopReader(const LoopReader&) = delete;
    LoopReader& operator=(const LoopReader&) = delete;

    void setSpan(TimeSpan span);
    void read(std::span<float> interleaved);

private:
    class TimeStretcher;

    [[nodiscard]] std::span<const float> nextOfLap();
    void fadeOutBeneath(std::span<float> samples);
    void readUnstretched(std::span<float> interleaved);

    const Recording& recording_;
    int channels_;
    Samples first_;
    Samples end_;
    Samples cursor_;
    Samples overhang_;  ///< How far the lap before has run on past its end.
    Samples seam_;      ///< Where that lap ended.
    Resampler resampler_;
    std::unique_ptr<TimeStretcher> stretcher_;
    std::vector<float> source_;
    std::vector<float> mapped_;
    std::span<const float> ready_;
};

}  // namespace refrain
