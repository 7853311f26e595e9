#include <limits>

#include "engine/audio/channels.h"
#include "engine/audio/decoders/ffmpeg_container.h"

namespace refrain {
namespace {

// Containers count codec delay and padding in different ways.
constexpr Seconds kLengthTolerance{0.3};
// Time stamps that leap by more have lost sound between them. Some containers stamp only roughly.
constexpr Seconds kLongestLeap{1};
constexpr int kMostErrorsInPacket = 100;
constexpr std::int64_t kLargestPadding = 4096;  // Bytes after the last packet of an MP4 file.

template <class Sample>
float toFloat(Sample sample) {
    if constexpr (std::is_floating_point_v<Sample>) {
        return static_cast<float>(sample);
    } else if constexpr (std::is_unsigned_v<Sample>) {
        return static_cast<float>(sample) / 128 - 1;
    } else {
        return static_cast<float>(sample) / -static_cast<float>(std::numeric_limits<Sample>::min());
    }
}

template <class Sample>
void interleave(const AVFrame& frame, bool planar, std::span<float> output) {
    const std::size_t channels = frame.ch_layout.nb_channels;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        const auto* input = reinterpret_cast<const Sample*>(frame.extended_data[planar ? channel : 0]);
        for (std::size_t i = 0; i < output.size() / channels; ++i) {
            output[i * channels + channel] = toFloat(input[planar ? i : i * channels + channel]);
        }
    }
}

void append(const FfmpegLibrary& av, const AVFrame& frame, std::vector<float>& samples) {
    const std::size_t count = static_cast<std::size_t>(frame.nb_samples) * frame.ch_layout.nb_channels;
    samples.resize(samples.size() + count);
    const std::span<float> output = std::span(samples).last(count);
    const AVSampleFormat packed = av.av_get_packed_sample_fmt(static_cast<AVSampleFormat>(frame.format));
    const auto convert = packed == AV_SAMPLE_FMT_U8    ? &interleave<std::uint8_t>
                         : packed == AV_SAMPLE_FMT_S16 ? &interleave<std::int16_t>
                         : packed == AV_SAMPLE_FMT_S32 ? &interleave<std::int32_t>
                         : packed == AV_SAMPLE_FMT_S64 ? &interleave<std::int64_t>
                         : packed == AV_SAMPLE_FMT_DBL ? &interleave<double>
                                                       : &interleave<float>;
    convert(frame, frame.format != packed, output);
}

ChannelLayout layoutOf(const AVChannelLayout& layout) {
    // FFmpeg numbers the loudspeakers as WAV does, but knows more of them.
    const bool asInWav = layout.order == AV_CHANNEL_ORDER_NATIVE && layout.u.mask >> kSpeakers == 0;
    return ChannelLayout{asInWav && layout.nb_channels > 2 ? static_cast<std::uint32_t>(layout.u.mask) : 0};
}

class FfmpegDecoder : public Decoder {
public:
    FfmpegDecoder(const ByteSource& source, Damage known, DataEnd dataEnd, std::int64_t mediaEnd)
        : container_(source, dataEnd),
          av_(*ffmpegLibrary()),
          dataEnd_(dataEnd),
          mediaEnd_(mediaEnd),
          codec_(allocated(av_.avcodec_alloc_context3(&container_.codec()))),
          frame_(allocated(av_.av_frame_alloc())),
          damage_(known) {
        // FFmpeg refuses hundreds of channels without saying why.
        if (const AVCodecParameters& stated = *container_.track().codecpar;
            stated.ch_layout.nb_channels > kMostChannels) {
            requireWithinLimits(source.path(), {stated.sample_rate, stated.ch_layout.nb_channels});
        }
        // FFmpeg leaves out of the index what an edit list has trimmed off.
        if (stopsShort(container_) && !stopsShort(FfmpegContainer(source, DataEnd::WithFile))) {
            mediaEnd_ = 0;
        }
        codec_->pkt_timebase = container_.track().time_base;
        if (av_.avcodec_parameters_to_context(codec_.get(), container_.track().codecpar) < 0 ||
            av_.avcodec_open2(codec_.get(), &container_.codec(), nullptr) < 0) {
            throw InputError(source.path(), "its sound track has a damaged header");
        }
        // Only a decoded frame tells the true format: HE-AAC doubles the rate that its header names.
        hasFrame_ = decodeFrame();
        if (!hasFrame_) {
            throw InputError(source.path(), "it holds no sound that can be decoded");
        }
        origin_ = frame_->best_effort_timestamp;
        const int bits =
            std::max(codec_->bits_per_raw_sample, av_.av_get_exact_bits_per_sample(codec_->codec_id));
        const bool oneBit = std::string_view(container_.codec().name).starts_with("dsd");
        info_ = {frameFormat(),
                 dataEnd == DataEnd::WithFile ? container_.lengthBySize() : container_.length(),
                 bits > 16 || oneBit ? Depth::Deep : Depth::Ordinary, layoutOf(frame_->ch_layout)};
    }

    bool read(AudioBlock& block) override {
        block.format = frameFormat();
        block.layout = layoutOf(frame_->ch_layout);
        block.samples.clear();
        while (hasFrame_ && frameFormat() == block.format && block.samples.size() < kBlockSamples) {
            append(av_, *frame_, block.samples);
            hasFrame_ = decodeFrame();
        }
        return !block.samples.empty();
    }

    [[nodiscard]] double fractionRead() const override { return container_.source().fractionRead(); }

    [[nodiscard]] Damage damage() const override {
        const bool promised = container_.promisesLength() && dataEnd_ == DataEnd::AsStated;
        const bool endsEarly =
            promised && std::max(decoded_, reached_) + kLengthTolerance < info_.statedLength;
        return {damage_.cutShort || endsEarly || container_.brokeOff() || lastPacketBad_,
                damage_.gaps || container_.skipped(), stopsShort(container_)};
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& task) const override {
        if (dataEnd_ == DataEnd::WithFile) {
            return info_.statedLength > time + kLengthTolerance;
        }
        FfmpegContainer probe(container_.source(), dataEnd_);
        Seconds total{};
        while (const AVPacket* packet = probe.nextPacket()) {
            task.check();
            total += timeOf(packet->duration);
            if (total > time + kLengthTolerance) {
                return true;
            }
        }
        return false;
    }

    std::optional<Seconds> seek(Seconds time) override {
        constexpr Seconds kLeadIn{0.5};  // For the codec to settle.
        if (origin_ == AV_NOPTS_VALUE || timeOf(1) <= Seconds(0) ||
            !container_.seek(origin_ + std::llround(std::max(Seconds(0), time - kLeadIn) / timeOf(1)))) {
            return {};
        }
        av_.avcodec_flush_buffers(codec_.get());
        draining_ = false;
        hasFrame_ = decodeFrame();
        const bool placed = hasFrame_ && frame_->best_effort_timestamp != AV_NOPTS_VALUE;
        return placed ? std::optional(timeOf(frame_->best_effort_timestamp) - timeOf(origin_)) : std::nullopt;
    }

private:
    [[nodiscard]] bool stopsShort(const FfmpegContainer& container) const {
        return container.indexedEnd() + kLargestPadding < mediaEnd_;
    }

    [[nodiscard]] AudioFormat frameFormat() const {
        return {frame_->sample_rate, frame_->ch_layout.nb_channels};
    }

    [[nodiscard]] Seconds timeOf(std::int64_t ticks) const {
        return Seconds(static_cast<double>(ticks) * av_q2d(container_.track().time_base));
    }

    /// Skips packets that cannot be decoded. False at the end.
    bool decodeFrame() {
        for (int errors = 0; errors < kMostErrorsInPacket;) {
            const int status = av_.avcodec_receive_frame(codec_.get(), frame_.get());
            if (status >= 0 && frame_->nb_samples > 0) {
                decoded_ += Samples(frame_->nb_samples).time(frame_->sample_rate);
                damage_.gaps |= lastPacketBad_;
                lastPacketBad_ = false;
                return true;
            }
            if (status == AVERROR_EOF || (status == AVERROR(EAGAIN) && draining_)) {
                return false;
            }
            // The decoder takes a packet only once it has asked for one.
            if (status == AVERROR(EAGAIN)) {
                sendPacket();
                errors = 0;
            } else if (status < 0) {
                lastPacketBad_ = true;
                ++errors;
            }
        }
        return false;
    }

    void sendPacket() {
        const AVPacket* packet = container_.nextPacket();
        draining_ = packet == nullptr;
        lastPacketBad_ |= av_.avcodec_send_packet(codec_.get(), packet) < 0;
        if (packet != nullptr && packet->pts != AV_NOPTS_VALUE) {
            const Seconds lead = timeOf(packet->pts) - decoded_;
            damage_.gaps |= lead - lead_.value_or(lead) > kLongestLeap;
            lead_ = lead;
            reached_ = timeOf(packet->pts) + timeOf(packet->duration);
        }
    }

    FfmpegContainer container_;
    const FfmpegLibrary& av_;
    DataEnd dataEnd_;
    std::int64_t mediaEnd_;
    FfmpegHandle<AVCodecContext> codec_;
    FfmpegHandle<AVFrame> frame_;
    Damage damage_;
    std::int64_t origin_ = 0;  ///< The time stamp of the first sample.
    Seconds decoded_{};
    Seconds reached_{};  ///< By the time stamps, which run ahead where a track starts late or pauses.
    std::optional<Seconds> lead_;  ///< Of the latest time stamp over what had been decoded.
    bool hasFrame_ = false;
    bool draining_ = false;
    bool lastPacketBad_ = false;
};

}  // namespace

std::unique_ptr<Decoder> openFfmpeg(const ByteSource& source, Damage known, DataEnd dataEnd,
                                    std::int64_t mediaEnd) {
    return std::make_unique<FfmpegDecoder>(source, known, dataEnd, mediaEnd);
}

}  // namespace refrain
