#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "engine/audio/recording.h"
#include "engine/audio/resampler.h"

namespace refrain {

/// The length of every fade and crossfade in playing.
inline constexpr Seconds kFadeTime{0.005};

/// How much of the recording is to have gone by when a voice has sounded for `played`.
using Pace = std::function<Seconds(Seconds played)>;

/// A span of a recording, round and round without end, in a device's format. Each lap lasts exactly as long
/// as the span, and what follows the span is faded out under the start of the next. Not for the real-time
/// thread.
class Voice {
public:
    /// With a `pace` the sound is stretched to keep to it, at its own pitch. `recording` must outlive the
    /// voice.
    Voice(const Recording& recording, TimeSpan span, Seconds from, AudioFormat format, Pace pace);
    ~Voice();
    Voice(const Voice&) = delete;
    Voice& operator=(const Voice&) = delete;

    void setSpan(TimeSpan span);
    void read(std::span<float> interleaved);

private:
    class Stretcher;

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
    std::unique_ptr<Stretcher> stretcher_;
    std::vector<float> source_;
    std::vector<float> mapped_;
    std::span<const float> ready_;
};

}  // namespace refrain
