#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "engine/audio/audio_format.h"

namespace refrain {

/// A format that sound is written in, in libsndfile's terms.
struct Encoding {
    std::string_view extension;
    std::string_view name;
    int container;
    int codec;  ///< 0 for whole numbers, as deep as the source's.
    int mostChannels;
    int (*nearestRate)(int rate);
    double compression;  ///< From 0, the best sound, to 1, the smallest file.
};

/// By the extension. Throws UsageError.
[[nodiscard]] const Encoding& encodingOf(const std::filesystem::path& file);

/// For each place in Vorbis's order of channels, the channel in WAV's order (Vorbis I, section 4.3.9). Empty
/// where the two agree.
[[nodiscard]] std::vector<int> vorbisOrder(int channels);

/// `layout` for SFC_SET_CHANNEL_MAP_INFO.
[[nodiscard]] std::vector<int> channelMap(ChannelLayout layout);

}  // namespace refrain
