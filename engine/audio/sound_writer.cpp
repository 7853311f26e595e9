#include "engine/audio/sound_writer.h"

#include <array>
#include <cerrno>
#include <cstdio>

#include <fmt/core.h>

#include "engine/audio/channels.h"
#include "engine/audio/resampler.h"
#include "engine/audio/sound_file.h"
#include "engine/core/files.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t kFramesAtOnce =
    4096;  // libsndfile's Vorbis encoder keeps what it is given on the stack.
constexpr std::int64_t kMostWavBytes = 0xFFF0'0000;
constexpr std::array kMp3Rates{8'000, 11'025, 12'000, 16'000, 22'050, 24'000, 32'000, 44'100, 48'000};

struct Encoding {
    std::string_view extension;
    std::string_view name;
    int container;
    int codec;  ///< 0 for whole numbers, as deep as the source's.
    int mostChannels;
    int (*nearestRate)(int rate);
    double compression;  ///< From 0, the best sound, to 1, the smallest file.
};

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

const Encoding& encodingOf(const fs::path& file) {
    const std::string extension = extensionOf(file);
    const auto found = std::ranges::find(kEncodings, extension, &Encoding::extension);
    if (found == kEncodings.end()) {
        throw UsageError(fmt::format("\"{}\" must end in .wav, .flac, .ogg or .mp3.", file.string()));
    }
    return *found;
}

/// For each place in Vorbis's order of channels, the channel in WAV's order (Vorbis I, section 4.3.9).
std::vector<int> vorbisOrder(int channels) {
    switch (channels) {
        case 3:
            return {0, 2, 1};
        case 5:
            return {0, 2, 1, 3, 4};
        case 6:
            return {0, 2, 1, 4, 5, 3};
        case 7:
            return {0, 2, 1, 5, 6, 4, 3};
        case 8:
            return {0, 2, 1, 6, 7, 4, 5, 3};
        default:
            return {};
    }
}

/// An ID3v2.4 tag. libsndfile's own would declare the UTF-8 text to be Latin-1.
std::string id3Tag(const Tags& tags) {
    const auto sizeOf = [](const std::string& bytes) {
        std::string size;
        for (const int shift : {21, 14, 7, 0}) {
            size += static_cast<char>(bytes.size() >> shift & 0x7F);
        }
        return size;
    };
    const auto frame = [&](const std::string& name, const std::string& text) {
        const std::string utf8 = '\3' + text;
        return text.empty() ? "" : name + sizeOf(utf8) + std::string(2, '\0') + utf8;
    };
    const std::string frames = frame("TIT2", tags.title) + frame("TPE1", tags.artist);
    return frames.empty() ? "" : std::string("ID3\4\0\0", 6) + sizeOf(frames) + frames;
}

/// The file as libsndfile sees it, after a prefix. It remembers the first failure, which the encoders ignore.
class ByteSink {
public:
    ByteSink(const fs::path& file, std::string_view prefix)
        : stream_(file, std::ios::binary), origin_(std::ssize(prefix)) {
        stream_ << prefix;
        note();
    }

    [[nodiscard]] SoundFile open(SF_INFO& info) {
        const SF_VIRTUAL_IO io{
            .get_filelen = [](void* self) { return static_cast<ByteSink*>(self)->size_; },
            .seek = [](sf_count_t offset, int whence,
                       void* self) { return static_cast<ByteSink*>(self)->seek(offset, whence); },
            .read = [](void*, sf_count_t, void*) -> sf_count_t { return 0; },
            .write = [](const void* bytes, sf_count_t count,
                        void* self) { return static_cast<ByteSink*>(self)->write(bytes, count); },
            .tell = [](void* self) { return static_cast<ByteSink*>(self)->position_; }};
        return openSoundFile(io, SFM_WRITE, info, this);
    }

    void close() {
        stream_.close();
        note();
    }

    [[nodiscard]] std::error_code failure() const { return failure_; }

private:
    sf_count_t seek(sf_count_t offset, int whence) {
        const sf_count_t target = offset + (whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position_ : size_);
        if (target != position_) {
            stream_.seekp(origin_ + target);
            note();
        }
        return position_ = target;
    }

    sf_count_t write(const void* bytes, sf_count_t count) {
        stream_.write(static_cast<const char*>(bytes), count);
        note();
        position_ += count;
        size_ = std::max(size_, position_);
        return count;
    }

    void note() {
        if (!stream_ && !failure_) {
            failure_ = {errno != 0 ? errno : EIO, std::generic_category()};
        }
    }

    std::ofstream stream_;
    sf_count_t origin_;
    sf_count_t position_ = 0;
    sf_count_t size_ = 0;
    std::error_code failure_;
};

}  // namespace

void requireSoundExtension(const fs::path& file) { encodingOf(file); }

struct SoundWriter::State {
    State(const fs::path& file, const SoundDescription& sound)
        : path(file),
          encoding(encodingOf(file)),
          given(sound.format),
          stored{encoding.nearestRate(given.sampleRate),
                 given.channels > encoding.mostChannels ? 2 : given.channels},
          bits(sound.depth == Depth::Deep ? 24 : 16),
          order(vorbisOrder(encoding.container == SF_FORMAT_OGG ? stored.channels : 0)),
          resampler({given.sampleRate, stored.channels}, stored.sampleRate),
          output(file),
          sink(output.workingPath(), encoding.container == SF_FORMAT_MPEG ? id3Tag(sound.tags) : "") {}

    void open(const SoundDescription& sound) {
        const bool huge = encoding.container == SF_FORMAT_WAV &&
                          sound.length.count() * stored.channels * (bits / 8) > kMostWavBytes;
        const int wholeNumbers = bits == 24 ? SF_FORMAT_PCM_24 : SF_FORMAT_PCM_16;
        SF_INFO info{.samplerate = stored.sampleRate,
                     .channels = stored.channels,
                     .format = (huge ? SF_FORMAT_RF64 : encoding.container) |
                               (encoding.codec != 0 ? encoding.codec : wholeNumbers)};
        encoder = sink.open(info);
        require(encoder != nullptr);
        double compression = encoding.compression;
        if (compression > 0) {
            sf_command(encoder.get(), SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression);
        }
        for (const auto& [kind, text] :
             {std::pair{SF_STR_TITLE, sound.tags.title}, std::pair{SF_STR_ARTIST, sound.tags.artist}}) {
            if (!text.empty() && encoding.container != SF_FORMAT_MPEG) {
                sf_set_string(encoder.get(), kind, text.c_str());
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
    AudioFormat stored;
    int bits;
    std::vector<int> order;
    Resampler resampler;
    OutputFile output;
    ByteSink sink;
    SoundFile encoder;
    Warnings warnings;
};

SoundWriter::SoundWriter(const fs::path& file, const SoundDescription& sound)
    : state_(std::make_unique<State>(file, sound)) {
    State& state = *state_;
    state.open(sound);
    if (state.stored.sampleRate != state.given.sampleRate) {
        state.warnings.push_back(fmt::format("{} cannot hold {} Hz, so the sound was resampled to {} Hz.",
                                             state.encoding.name, state.given.sampleRate,
                                             state.stored.sampleRate));
    }
    if (state.stored.channels != state.given.channels) {
        state.warnings.push_back(fmt::format("{} cannot hold {} channels, so they were mixed to stereo.",
                                             state.encoding.name, state.given.channels));
    }
}

SoundWriter::~SoundWriter() = default;

const Warnings& SoundWriter::warnings() const { return state_->warnings; }

void SoundWriter::write(std::span<const float> interleaved) {
    std::vector<float> mixed;
    if (state_->stored.channels != state_->given.channels) {
        convertChannels(interleaved, state_->given.channels, state_->stored.channels, mixed);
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
    }
}

void SoundWriter::commit() {
    finish();
    state_->output.commit();
}

}  // namespace refrain
