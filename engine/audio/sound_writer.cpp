#include "engine/audio/sound_writer.h"

#include <utility>

#include <fmt/format.h>

#include "engine/audio/channels.h"
#include "engine/audio/encoders/byte_sink.h"
#include "engine/audio/encoders/encodings.h"
#include "engine/audio/resampler.h"
#include "engine/audio/sound_file.h"
#include "engine/audio/taglib_files.h"
#include "engine/core/files.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

// libsndfile's Vorbis encoder keeps what it is given on the stack.
constexpr std::size_t kFramesAtOnce = 4096;
constexpr std::int64_t kMostWavBytes = 0xFFF0'0000;

/// Whether it is the layout that Vorbis assumes. Its one surround pair may be at the back or sides.
bool isUsual(ChannelLayout layout, int channels) {
    constexpr std::uint32_t kBackAndSides = 0x630;
    const auto difference =
        static_cast<std::uint32_t>(layout) ^ static_cast<std::uint32_t>(usualLayout(channels));
    return layout == ChannelLayout::Unknown || difference == 0 ||
           (difference == kBackAndSides && channels <= 6);
}

}  // namespace

void requireSoundExtension(const fs::path& file) { static_cast<void>(encodingOf(file)); }

struct SoundWriter::State {
    State(const fs::path& file, const SoundDescription& sound)
        : path(file),
          encoding(encodingOf(file)),
          given(sound.format),
          layout(sound.layout),
          stored{encoding.nearestRate(given.sampleRate),
                 given.channels > encoding.mostChannels ? 2 : given.channels},
          bits(sound.depth == Depth::Deep ? 24 : 16),
          order(vorbisOrder(encoding.container == SF_FORMAT_OGG ? stored.channels : 0)),
          resampler({given.sampleRate, stored.channels}, stored.sampleRate),
          output(file),
          sink(output.workingPath()),
          tags(sound.tags) {
        open(sound);
        if (stored.sampleRate != given.sampleRate) {
            warnings.push_back(fmt::format("{} cannot hold {} Hz, so the sound was resampled to {} Hz.",
                                           encoding.name, given.sampleRate, stored.sampleRate));
        }
        if (stored.channels != given.channels) {
            warnings.push_back(fmt::format("{} cannot hold {} channels, so they were mixed to stereo.",
                                           encoding.name, given.channels));
        } else if (encoding.container == SF_FORMAT_FLAC && layout != ChannelLayout::Unknown) {
            tags.fields["WAVEFORMATEXTENSIBLE_CHANNEL_MASK"] = {
                fmt::format("0x{:04X}", static_cast<std::uint32_t>(layout))};
        } else if (encoding.container == SF_FORMAT_OGG && !isUsual(layout, given.channels)) {
            warnings.push_back(
                fmt::format("{} does not keep this layout of {} loudspeakers; WAV and FLAC do.",
                            encoding.name, given.channels));
        }
    }

    void open(const SoundDescription& sound) {
        const bool wav = encoding.container == SF_FORMAT_WAV;
        // Only WAV's extensible header may have more than two channels; other programs refuse a plain one.
        const int smallWav = stored.channels > 2 ? SF_FORMAT_WAVEX : SF_FORMAT_WAV;
        const bool huge = sound.length.count() * stored.channels * (bits / 8) > kMostWavBytes;
        const int container = !wav ? encoding.container : huge ? SF_FORMAT_RF64 : smallWav;
        const int wholeNumbers = bits == 24 ? SF_FORMAT_PCM_24 : SF_FORMAT_PCM_16;
        SF_INFO info{.samplerate = stored.sampleRate,
                     .channels = stored.channels,
                     .format = container | (encoding.codec != 0 ? encoding.codec : wholeNumbers)};
        encoder = openSoundFile(sink, info);
        require(encoder != nullptr);
        if (std::vector<int> map = channelMap(layout); wav && !map.empty()) {
            require(sf_command(encoder.get(), SFC_SET_CHANNEL_MAP_INFO, map.data(),
                               static_cast<int>(std::span(map).size_bytes())) == SF_TRUE);
        }
        constexpr double kCompact = 0.7;
        double compression = sound.compact && encoding.codec != 0 ? kCompact : encoding.compression;
        if (compression > 0) {
            require(sf_command(encoder.get(), SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression) ==
                    SF_TRUE);
        }
        // TagLib cannot write to RF64.
        for (const auto& [kind, text] :
             {std::pair{SF_STR_TITLE, tags.title()}, std::pair{SF_STR_ARTIST, tags.artist()}}) {
            if (!text.empty() && container == SF_FORMAT_RF64) {
                require(sf_set_string(encoder.get(), kind, text.c_str()) == SF_ERR_NO_ERROR);
            }
        }
    }

    void require(bool done) const {
        if (sink.failure()) {
            throw OutputError(path, causeOf(sink.failure()));
        }
        if (!done) {
            throw OutputError(path, fmt::format("the {} encoder refuses this sound", encoding.name));
        }
    }

    void encode(std::span<const float> samples) {
        const std::size_t most = kFramesAtOnce * stored.channels;
        for (std::size_t start = 0; start < samples.size(); start += most) {
            const auto part = samples.subspan(start, std::min(most, samples.size() - start));
            std::unique_lock turn(mutexOf(GlobalState::SoundFile), std::defer_lock);
            if (!std::exchange(begun, true)) {
                turn.lock();
            }
            require((encoding.codec == 0 ? encodeExactly(part) : encodeLossily(part)) == std::ssize(part));
        }
    }

    /// libsndfile scales floats by 32767 when writing and by 32768 when reading, which would change samples.
    sf_count_t encodeExactly(std::span<const float> samples) {
        const auto fullScale = static_cast<float>(1 << (bits - 1));
        std::vector<int> numbers(samples.size());
        std::ranges::transform(samples, numbers.begin(), [&](float sample) {
            return static_cast<int>(std::lrint(std::clamp(sample * fullScale, -fullScale, fullScale - 1)))
                   << (32 - bits);
        });
        return sf_write_int(encoder.get(), numbers.data(), std::ssize(numbers));
    }

    sf_count_t encodeLossily(std::span<const float> samples) {
        constexpr float kHeadroom = 2;  // Far louder samples fail assertions inside the encoders.
        std::vector<float> ordered(samples.size());
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const std::size_t from = order.empty() ? i : i - i % order.size() + order[i % order.size()];
            ordered[i] = std::clamp(samples[from], -kHeadroom, kHeadroom);
        }
        return sf_write_float(encoder.get(), ordered.data(), std::ssize(ordered));
    }

    fs::path path;
    const Encoding& encoding;
    AudioFormat given;
    ChannelLayout layout;
    AudioFormat stored;
    int bits;
    std::vector<int> order;
    Resampler resampler;
    OutputFile output;
    ByteSink sink;
    Tags tags;
    SoundFile encoder;
    bool begun = false;
    Warnings warnings;
};

SoundWriter::SoundWriter(const fs::path& file, const SoundDescription& sound)
    : state_(std::make_unique<State>(file, sound)) {}

SoundWriter::~SoundWriter() = default;

const Warnings& SoundWriter::warnings() const { return state_->warnings; }

void SoundWriter::write(std::span<const float> interleaved) {
    std::vector<float> mixed;
    if (state_->stored.channels != state_->given.channels) {
        convertChannels(interleaved, state_->given.channels, state_->stored.channels, state_->layout, mixed);
        interleaved = mixed;
    }
    state_->encode(state_->resampler.process(interleaved));
}

void SoundWriter::finish() {
    if (state_->encoder) {
        state_->encode(state_->resampler.finish());
        const int status = sf_close(state_->encoder.release());
        state_->sink.close();
        state_->require(status == 0);
        const fs::path& written = state_->output.workingPath();
        if (std::error_code ignored; state_->tags != Tags{} && fs::is_regular_file(written, ignored)) {
            if (const std::error_code failure = writeTags(written, std::exchange(state_->tags, {}))) {
                throw OutputError(state_->path, causeOf(failure));
            }
        }
    }
}

void SoundWriter::commit() {
    finish();
    state_->output.commit();
}

}  // namespace refrain
