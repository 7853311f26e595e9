#include "engine/audio/decoders/decoder.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include <fmt/format.h>

#include "engine/audio/decoders/mp3_frames.h"

namespace refrain {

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
