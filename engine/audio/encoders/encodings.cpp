#include "engine/audio/encoders/encodings.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <sndfile.h>

#include "engine/audio/channels.h"
#include "engine/core/error.h"
#include "engine/core/files.h"

namespace refrain {
namespace {

constexpr std::array kMp3Rates{8'000, 11'025, 12'000, 16'000, 22'050, 24'000, 32'000, 44'100, 48'000};

int anyRate(int rate) { return rate; }
/// The rates that a FLAC frame's header can state.
int flacRate(int rate) { return rate <= 0xFFFF || (rate <= 655'350 && rate % 10 == 0) ? rate : 384'000; }
int vorbisRate(int rate) { return std::clamp(rate, 8'000, 192'000); }
int mp3Rate(int rate) { return *std::lower_bound(kMp3Rates.begin(), kMp3Rates.end() - 1, rate); }

constexpr std::array kEncodings{
    Encoding{".wav", "WAV", SF_FORMAT_WAV, 0, kMostChannels, anyRate, 0},
    Encoding{".flac", "FLAC", SF_FORMAT_FLAC, 0, 8, flacRate, 0.5},
    Encoding{".ogg", "Ogg Vorbis", SF_FORMAT_OGG, SF_FORMAT_VORBIS, kMostChannels, vorbisRate, 0.4},
    Encoding{".mp3", "MP3", SF_FORMAT_MPEG, SF_FORMAT_MPEG_LAYER_III, 2, mp3Rate, 0.2},
};

}  // namespace

const Encoding& encodingOf(const std::filesystem::path& file) {
    const std::string extension = extensionOf(file);
    const auto found = std::ranges::find(kEncodings, extension, &Encoding::extension);
    if (found == kEncodings.end()) {
        throw UsageError(fmt::format("\"{}\" must end in .wav, .flac, .ogg or .mp3.", utf8Of(file)));
    }
    return *found;
}

std::vector<int> vorbisOrder(int channels) {
    const std::vector<std::vector<int>> orders{
        {0, 2, 1}, {0, 2, 1, 3, 4}, {0, 2, 1, 4, 5, 3}, {0, 2, 1, 5, 6, 4, 3}, {0, 2, 1, 6, 7, 4, 5, 3}};
    const auto order = std::ranges::find(orders, channels, std::ranges::ssize);
    return order == orders.end() ? std::vector<int>() : *order;
}

std::vector<int> channelMap(ChannelLayout layout) {
    // clang-format off
    constexpr std::array<int, kSpeakers> kNames{
        SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_RIGHT, SF_CHANNEL_MAP_CENTER, SF_CHANNEL_MAP_LFE,
        SF_CHANNEL_MAP_REAR_LEFT, SF_CHANNEL_MAP_REAR_RIGHT, SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
        SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER, SF_CHANNEL_MAP_REAR_CENTER, SF_CHANNEL_MAP_SIDE_LEFT,
        SF_CHANNEL_MAP_SIDE_RIGHT, SF_CHANNEL_MAP_TOP_CENTER, SF_CHANNEL_MAP_TOP_FRONT_LEFT,
        SF_CHANNEL_MAP_TOP_FRONT_CENTER, SF_CHANNEL_MAP_TOP_FRONT_RIGHT, SF_CHANNEL_MAP_TOP_REAR_LEFT,
        SF_CHANNEL_MAP_TOP_REAR_CENTER, SF_CHANNEL_MAP_TOP_REAR_RIGHT};
    // clang-format on
    std::vector<int> map = speakersOf(layout);
    std::ranges::transform(map, map.begin(), [&](int speaker) { return kNames[speaker]; });
    return map;
}

}  // namespace refrain
