#include "engine/audio/decoders/decoder.h"

#include <fmt/format.h>

#include "engine/audio/decoders/mp3_frames.h"

namespace refrain {

std::unique_ptr<Decoder> openDecoder(const ByteSource& source, const Task& task) {
    ByteSource body = source.slice(id3v2Length(source.rewound().peek(0, kId3HeaderBytes)), source.size());
    const std::string magic(body.peek(0, 4));
    std::unique_ptr<Decoder> decoder = magic == "fLaC"   ? openFlac(body, task)
                                       : magic == "OggS" ? openOgg(body, task)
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
