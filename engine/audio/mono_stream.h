#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>

#include "engine/audio/audio_format.h"
#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

/// Longer input is refused, whether it is audio, a table or a matrix.
inline constexpr Seconds kLongestInput = std::chrono::hours(12);

/// The part of a recording to analyse.
struct Excerpt {
    std::optional<TimeSpan> range;  ///< Cut at the recording's end.
    std::optional<int> channel;     ///< Counts from 1. Without it, all channels are mixed.

    friend bool operator==(const Excerpt&, const Excerpt&) = default;
};

/// Larger samples overflow single precision in a power spectrum, so they count as infinite.
inline constexpr float kLargestSample = 1e12F;

/// A recording in memory.
struct SampleBuffer {
    AudioFormat format;
    std::vector<float> samples;   ///< Interleaved.
    std::span<const float> lent;  ///< In place of `samples`, where the caller keeps them alive.

    [[nodiscard]] std::span<const float> all() const { return samples.empty() ? lent : samples; }
};

class Recording;

/// An excerpt of a recording that lies in a file or in memory.
struct SoundSource {
    std::filesystem::path file;  ///< With `buffer`, only the name that messages use.
    Excerpt excerpt;
    std::shared_ptr<const SampleBuffer> buffer;
    std::shared_ptr<Recording> recording;  ///< Of `file`. It is offered what is decoded, to save it the work.
};

struct StreamSummary {
    TimeSpan extent;  ///< What was delivered, in the recording's time.
    Warnings warnings;
};

using SampleSink = std::function<void(std::span<const float> samples)>;

/// Decodes `sound` once, mixes it to one channel, and hands it to each sink at the sample rate under which
/// that stands: in order, a block at a time. Sinks may run on threads of the pool, beside each other and
/// beside the decoding. Between blocks, `delivered` is told what has gone to the resamplers. Memory does not
/// grow with length. Reports the stage "Decoding". Throws InputError.
StreamSummary streamMono(const SoundSource& sound, const std::map<int, SampleSink>& sinks, const Task& task,
                         const std::function<void(TimeSpan extent)>& delivered = {});

}  // namespace refrain
