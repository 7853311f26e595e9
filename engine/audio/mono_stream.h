#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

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

struct StreamSummary {
    TimeSpan extent;  ///< What was delivered, in the recording's time.
    Warnings warnings;
};

/// Decodes `excerpt` of a recording, mixes it to one channel, resamples it to `sampleRate` and hands it to
/// `sink` in order, a block at a time. The sink may run on a thread of the pool, while the next block is
/// decoded. Memory does not grow with length. Reports the stage "Decoding". Throws InputError.
StreamSummary streamMono(const std::filesystem::path& file, const Excerpt& excerpt, int sampleRate,
                         const std::function<void(std::span<const float>)>& sink, const Task& task);

}  // namespace refrain
