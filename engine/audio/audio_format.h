#pragma once

#include <cstdint>
#include <string>

namespace refrain {

/// Recordings beyond these limits are refused.
inline constexpr int kMostChannels = 64;
inline constexpr int kLowestSampleRate = 1'000;
inline constexpr int kHighestSampleRate = 768'000;

/// The shape of interleaved samples, whose full scale is 1.
struct AudioFormat {
    int sampleRate = 0;
    int channels = 0;

    friend bool operator==(const AudioFormat&, const AudioFormat&) = default;
};

/// The loudspeakers of more than two channels, as WAV's channel mask: a bit for each, in the channels' order.
enum class ChannelLayout : std::uint32_t { Unknown = 0 };

/// Deep samples were stored with more than 16 bits, and without a lossy encoding.
enum class Depth { Ordinary, Deep };

/// UTF-8; empty where a file does not say.
struct Tags {
    std::string title;
    std::string artist;

    friend bool operator==(const Tags&, const Tags&) = default;
};

}  // namespace refrain
