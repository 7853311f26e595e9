#include "engine/audio/decoders/decoder.h"
#include "engine/audio/sound_file.h"

namespace refrain {
namespace {

constexpr int kMostStandstills = 8;

/// `source` must stay where it is for as long as the result lives.
SoundFile openFrom(ByteSource& source, SF_INFO& info) {
    SF_VIRTUAL_IO io{
        .get_filelen = [](void* self) -> sf_count_t { return static_cast<ByteSource*>(self)->size(); },
        .seek = [](sf_count_t offset, int whence, void* self) -> sf_count_t {
            return static_cast<ByteSource*>(self)->seek(offset, whence);
        },
        .read = [](void* bytes, sf_count_t count, void* self) -> sf_count_t {
            return static_cast<ByteSource*>(self)->read(
                {static_cast<char*>(bytes), static_cast<std::size_t>(count)});
        },
        .write = nullptr,
        .tell = [](void* self) -> sf_count_t { return static_cast<ByteSource*>(self)->position(); }};
    return openSoundFile(io, SFM_READ, info, &source);
}

class SndfileDecoder : public Decoder {
public:
    SndfileDecoder(ByteSource source, Damage known, std::optional<Samples> promised)
        : source_(std::move(source)), damage_(known), promised_(promised) {
        SF_INFO stated{};
        file_ = openFrom(source_, stated);
        if (!file_) {
            return;
        }
        info_.format = {stated.samplerate, stated.channels};
        info_.tags = {tag(SF_STR_TITLE), tag(SF_STR_ARTIST)};
        if (promised_ || stated.frames != SF_COUNT_MAX) {
            info_.statedLength = promised_.value_or(Samples(stated.frames)).time(stated.samplerate);
        }
    }

    [[nodiscard]] bool isOpen() const { return file_ != nullptr; }

    bool read(AudioBlock& block) override {
        const std::size_t channels = info_.format.channels;
        block.format = info_.format;
        block.samples.resize(kBlockSamples / channels * channels);
        sf_count_t frames = 0;
        // After damage a read may give nothing although the stream goes on, so only a standstill is the end.
        for (int standstills = 0; frames == 0 && standstills < kMostStandstills;) {
            const std::int64_t before = source_.position();
            frames = sf_readf_float(file_.get(), block.samples.data(), kBlockSamples / channels);
            faulted_ |= sf_error(file_.get()) != SF_ERR_NO_ERROR;
            standstills = before == source_.position() ? standstills + 1 : 0;
        }
        block.samples.resize(frames * channels);
        delivered_ += Samples(frames);
        damage_.gaps |= faulted_ && source_.position() < source_.size() && delivered_ < promised_;
        return frames > 0;
    }

    [[nodiscard]] double fractionRead() const override { return source_.fractionRead(); }

    [[nodiscard]] Damage damage() const override {
        const bool endsEarly = promised_ ? delivered_ < *promised_ && !damage_.gaps : faulted_;
        return {damage_.cutShort || endsEarly || source_.failed(), damage_.gaps};
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& /*task*/) const override {
        ByteSource source = source_.slice(0, source_.size());
        SF_INFO stated{};
        const SoundFile probe = openFrom(source, stated);
        const sf_count_t target = Samples::at(time, info_.format.sampleRate).count();
        std::vector<float> frame(info_.format.channels);
        return probe && sf_seek(probe.get(), target, SEEK_SET) == target &&
               sf_readf_float(probe.get(), frame.data(), 1) == 1;
    }

private:
    [[nodiscard]] std::string tag(int kind) const {
        const char* text = sf_get_string(file_.get(), kind);
        return text != nullptr ? text : "";
    }

    ByteSource source_;
    SoundFile file_;
    Damage damage_;
    std::optional<Samples> promised_;
    Samples delivered_;
    bool faulted_ = false;
};

std::unique_ptr<Decoder> open(const ByteSource& source, Damage known, std::optional<Samples> promised) {
    auto decoder = std::make_unique<SndfileDecoder>(source, known, promised);
    return decoder->isOpen() ? std::move(decoder) : nullptr;
}

}  // namespace

std::unique_ptr<Decoder> openSndfile(const ByteSource& source, Damage known) {
    return open(source, known, {});
}

std::unique_ptr<Decoder> openFlac(const ByteSource& source) {
    // STREAMINFO counts the samples in the low 36 bits of five bytes; zero means unknown.
    constexpr std::int64_t kCountOffset = 21;
    constexpr std::uint64_t kCountMask = (1ULL << 36) - 1;
    ByteSource uncounted = source;
    const std::uint64_t field = bigEndian(uncounted.peek(kCountOffset, 5), 0, 5);
    uncounted.overlay(kCountOffset, {static_cast<char>((field & ~kCountMask) >> 32), 0, 0, 0, 0});
    const Samples count(static_cast<std::int64_t>(field & kCountMask));
    return open(uncounted, {}, count > Samples(0) ? std::optional(count) : std::nullopt);
}

}  // namespace refrain
