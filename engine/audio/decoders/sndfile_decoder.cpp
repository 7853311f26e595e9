#include <array>

#include "engine/audio/decoders/decoder.h"
#include "engine/audio/sound_file.h"

namespace refrain {
namespace {

Depth depthOf(int format) {
    constexpr std::array kDeep{SF_FORMAT_PCM_24, SF_FORMAT_PCM_32, SF_FORMAT_FLOAT, SF_FORMAT_DOUBLE};
    return std::ranges::count(kDeep, format & SF_FORMAT_SUBMASK) > 0 ? Depth::Deep : Depth::Ordinary;
}

class SndfileDecoder : public Decoder {
public:
    SndfileDecoder(ByteSource source, Damage known) : source_(std::move(source)), damage_(known) {
        SF_INFO stated{};
        file_ = openSoundFile(source_, stated);
        if (!file_) {
            return;
        }
        info_.format = {stated.samplerate, stated.channels};
        info_.depth = depthOf(stated.format);
        if (stated.frames != SF_COUNT_MAX) {
            info_.statedLength = Samples(stated.frames).time(stated.samplerate);
        }
    }

    [[nodiscard]] bool isOpen() const { return file_ != nullptr; }

    bool read(AudioBlock& block) override {
        const std::size_t channels = info_.format.channels;
        block.format = info_.format;
        block.samples.resize(kBlockSamples / channels * channels);
        sf_count_t frames = 0;
        // After damage a read may give nothing although the stream goes on, so only a standstill is the end.
        for (std::int64_t before = -1; frames == 0 && before != source_.position();) {
            before = source_.position();
            frames = sf_readf_float(file_.get(), block.samples.data(), kBlockSamples / channels);
            damage_.cutShort |= sf_error(file_.get()) != SF_ERR_NO_ERROR;
        }
        block.samples.resize(frames * channels);
        return frames > 0;
    }

    [[nodiscard]] double fractionRead() const override { return source_.fractionRead(); }

    [[nodiscard]] Damage damage() const override {
        return {damage_.cutShort || source_.failed(), damage_.gaps};
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& /*task*/) const override {
        ByteSource source = source_.slice(0, source_.size());
        SF_INFO stated{};
        const SoundFile probe = openSoundFile(source, stated);
        const sf_count_t target = Samples::at(time, info_.format.sampleRate).count();
        std::vector<float> frame(info_.format.channels);
        return probe && sf_seek(probe.get(), target, SEEK_SET) == target &&
               sf_readf_float(probe.get(), frame.data(), 1) == 1;
    }

    std::optional<Seconds> seek(Seconds time) override {
        const int rate = info_.format.sampleRate;
        const sf_count_t reached = sf_seek(file_.get(), Samples::at(time, rate).count(), SEEK_SET);
        return reached < 0 ? std::nullopt : std::optional(Samples(reached).time(rate));
    }

private:
    ByteSource source_;
    SoundFile file_;
    Damage damage_;
};

}  // namespace

std::unique_ptr<Decoder> openSndfile(const ByteSource& source, Damage known) {
    auto decoder = std::make_unique<SndfileDecoder>(source, known);
    return decoder->isOpen() ? std::move(decoder) : nullptr;
}

}  // namespace refrain
