#pragma once

#include <cstdint>
#include <string_view>

namespace refrain {

/// Recordings beyond these limits are refused.
inline constexpr int kMostChannels = 64;
inline constexpr int kLowestSampleRate = 1'000;
inline constexpr int kHighestSampleRate = 768'000;

/// The usual ones, with spaces between them. A file is read whatever its name.
inline constexpr std::string_view kAudioExtensions =
    ".wav .w64 .rf64 .bwf .aif .aiff .aifc .au .caf .flac .ogg .oga .opus .mp2 .mp3 .m4a .m4b .mp4 .aac .wma "
    ".wv .ape .mka .webm";
/// Of films and of rarer formats. Such a file may well have no sound.
inline constexpr std::string_view kOtherMediaExtensions =
    ".mkv .mov .avi .m4v .mpg .mpeg .vob .ts .m2ts .mts .flv .mxf .wmv .ogv .3gp .ac3 .eac3 .dts .amr .dsf "
    ".dff .tta .mpc .spx";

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

}  // namespace refrain
