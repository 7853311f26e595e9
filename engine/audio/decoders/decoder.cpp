#include "engine/audio/decoders/decoder.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include <fmt/format.h>

#include "engine/audio/decoders/mp3_frames.h"

namespace refrain {
namespace {

/// FFmpeg reads only the first of several WMA, FLV or TrueAudio files that were joined. Null for other
/// formats.
std::unique_ptr<Decoder> openByHeaders(ByteSource source) {
    constexpr std::size_t kHeaderBytes = 9;  // Which files of one kind share, and chance does not give.
    const std::string header(source.peek(0, kHeaderBytes));
    std::vector<Link> links;
    if (header.starts_with("\x30\x26\xB2\x75") || header.starts_with("FLV") || header.starts_with("TTA1")) {
        for (std::int64_t begin = 0; begin < source.size() && links.size() < kMostLinks;
             begin = links.back().end) {
            links.push_back({begin, findHeader(source, header, begin + 1),
                             [](const ByteSource& bytes) { return openFfmpeg(bytes); }});
        }
    }
    return openChain(source, std::move(links));
}

}  // namespace

void Decoder::setSpeakers(std::span<const int> speakers) {
    std::uint32_t mask = 0;
    for (const int speaker : speakers) {
        mask |= 1U << speaker;
    }
    if (std::ssize(speakers) == info_.format.channels && std::popcount(mask) == info_.format.channels &&
        speakers.size() > 2) {
        info_.layout = ChannelLayout{mask};
        info_.order.resize(speakers.size());
        std::iota(info_.order.begin(), info_.order.end(), 0);
        std::ranges::sort(info_.order, {}, [&](int channel) { return speakers[channel]; });
    }
}

std::unique_ptr<Decoder> openDecoder(const ByteSource& source, const Task& task) {
    ByteSource body = source.slice(id3v2Length(source.rewound().peek(0, kId3HeaderBytes)), source.size());
    const std::string magic(body.peek(0, 8));
    std::unique_ptr<Decoder> decoder = magic.starts_with("fLaC")   ? openFlac(body, task)
                                       : magic.starts_with("OggS") ? openOgg(body, task)
                                       : magic.ends_with("ftyp")   ? openMp4(body)
                                                                   : openWavOrAiff(body);
    if (!decoder) {
        decoder = openMp3(source, task);
    }
    if (!decoder) {
        decoder = openByHeaders(source);
    }
    return decoder ? std::move(decoder) : openFfmpeg(source);
}

void requireWithinLimits(const std::filesystem::path& file, AudioFormat format) {
    if (format.channels < 1 || format.channels > kMostChannels) {
        throw InputError(
            file, fmt::format("it has {} channels, and the limit is {}", format.channels, kMostChannels));
    }
    if (format.sampleRate < kLowestSampleRate || format.sampleRate > kHighestSampleRate) {
        throw InputError(file, fmt::format("its sample rate of {} Hz is outside the limits of {} to {} Hz",
                                           format.sampleRate, kLowestSampleRate, kHighestSampleRate));
    }
}

}  // namespace refrain
