#include "engine/audio/mono_stream.h"

#include <fmt/format.h>

#include "engine/audio/audio_reader.h"
#include "engine/audio/channels.h"
#include "engine/audio/recording.h"
#include "engine/core/handover.h"

namespace refrain {
namespace {

/// Turns the blocks of a recording, in order, into the mono samples of an excerpt.
class MonoConverter {
public:
    MonoConverter(AudioFormat format, ChannelLayout layout, const Excerpt& excerpt)
        : format_(format),
          channel_(excerpt.channel),
          first_(sampleAt(excerpt.range ? excerpt.range->start : Seconds(0), format.sampleRate)),
          end_(sampleAt(excerpt.range ? excerpt.range->end : kLongestInput, format.sampleRate)),
          downmix_(format, layout) {}

    [[nodiscard]] Samples end() const { return end_; }
    [[nodiscard]] TimeSpan extent() const {
        return {first_.time(format_.sampleRate),
                std::max(first_, std::min(end_, position_)).time(format_.sampleRate)};
    }

    [[nodiscard]] std::span<const float> process(std::span<const float> block) {
        const std::int64_t frames = std::ssize(block) / format_.channels;
        const auto from = std::clamp<std::int64_t>((first_ - position_).count(), 0, frames);
        const auto to = std::clamp<std::int64_t>((end_ - position_).count(), from, frames);
        position_ += Samples(frames);
        const auto wanted = block.subspan(from * format_.channels, (to - from) * format_.channels);
        return channel_ ? pick(wanted) : downmix_.process(wanted);
    }

private:
    [[nodiscard]] std::span<const float> pick(std::span<const float> block) {
        picked_.resize(block.size() / format_.channels);
        for (std::size_t i = 0; i < picked_.size(); ++i) {
            picked_[i] = block[i * format_.channels + *channel_ - 1];
        }
        return picked_;
    }

    AudioFormat format_;
    std::optional<int> channel_;
    Samples first_;
    Samples end_;
    Samples position_;
    Downmix downmix_;
    std::vector<float> picked_;
};

/// Reads a SampleBuffer as an AudioReader reads a file.
class BufferReader {
public:
    explicit BufferReader(const SampleBuffer& buffer) : buffer_(buffer), rest_(buffer.all()) {}

    [[nodiscard]] AudioFormat format() const { return buffer_.format; }
    [[nodiscard]] Samples position() const {
        return Samples((std::ssize(buffer_.all()) - std::ssize(rest_)) / format().channels);
    }
    [[nodiscard]] double fractionDone(Seconds /*until*/) const {
        return 1 - static_cast<double>(rest_.size()) / static_cast<double>(buffer_.all().size());
    }
    [[nodiscard]] static ChannelLayout statedLayout() { return ChannelLayout::Unknown; }
    [[nodiscard]] static Warnings warnings() { return {}; }

    bool read(std::vector<float>& samples) {
        constexpr std::size_t kBlockFrames = 1 << 16;
        const auto block = rest_.first(std::min(rest_.size(), kBlockFrames * format().channels));
        samples.assign(block.begin(), block.end());
        rest_ = rest_.subspan(block.size());
        return !block.empty();
    }

private:
    const SampleBuffer& buffer_;
    std::span<const float> rest_;
};

void offerTo(Recording* recording, const AudioReader& reader, std::span<const float> block) {
    try {
        if (recording != nullptr) {
            recording->offer(reader, block);
        }
    } catch (const Error&) {
        return;  // A full disk need not stop an analysis. Recording::load() meets it again.
    }
}

struct MonoBlock {
    std::vector<float> samples;
    int sampleRate;
    TimeSpan extent;  ///< Of all blocks so far.
};

template <class Reader>
StreamSummary readMono(Reader reader, const SoundSource& sound, const Handover<MonoBlock>& hand,
                       const Task& task) {
    const Excerpt& excerpt = sound.excerpt;
    const AudioFormat format = reader.format();
    if (excerpt.channel && (*excerpt.channel < 1 || *excerpt.channel > format.channels)) {
        throw InputError(sound.file, fmt::format("there is no channel {}, as it has only {}",
                                                 *excerpt.channel, format.channels));
    }
    MonoConverter converter(format, reader.statedLayout(), excerpt);
    std::vector<float> block;
    for (bool more = true; more && reader.position() <= converter.end();) {
        task.report("Decoding", reader.fractionDone(converter.end().time(format.sampleRate)));
        more = reader.read(block);
        const std::span<const float> mono = converter.process(block);
        hand({{mono.begin(), mono.end()}, format.sampleRate, converter.extent()});
        if constexpr (std::is_same_v<Reader, AudioReader>) {
            offerTo(sound.recording.get(), reader, block);
        }
    }
    if (excerpt.range && reader.position() <= converter.end()) {
        requireStartWithin(sound.file, *excerpt.range, reader.position().time(format.sampleRate));
    }
    return {converter.extent(), reader.warnings()};
}

}  // namespace

StreamSummary streamMono(const SoundSource& sound, const std::map<int, SampleSink>& sinks, const Task& task,
                         const std::function<void(TimeSpan)>& delivered) {
    constexpr std::size_t kBlocksAhead = 8;
    std::vector<std::pair<Resampler, const SampleSink*>> outlets;
    // Without samples, the resamplers give what they still hold.
    const auto deliver = [&](std::optional<std::span<const float>> mono) {
        parallelFor(static_cast<int>(outlets.size()), [&](int index) {
            auto& [resampler, sink] = outlets[index];
            const auto pass = [&outlet = *sink](std::span<const float> ready) {
                if (!ready.empty()) {
                    outlet(ready);
                }
            };
            constexpr std::size_t kSlice = 1 << 13;  // So that each step finds its input in the cache.
            for (std::size_t from = 0; mono && from < mono->size(); from += kSlice) {
                pass(resampler.process(mono->subspan(from, std::min(kSlice, mono->size() - from))));
            }
            pass(mono ? std::span<const float>() : resampler.finish());
        });
    };
    StreamSummary summary;
    const auto read = [&](const Handover<MonoBlock>& hand, const Task& reading) {
        summary = sound.buffer ? readMono(BufferReader(*sound.buffer), sound, hand, reading)
                               : readMono(AudioReader(sound.file, reading), sound, hand, reading);
    };
    produceAndConsume<MonoBlock>(kBlocksAhead, task, read, [&](const MonoBlock& block) {
        if (outlets.empty()) {
            for (const auto& [rate, sink] : sinks) {
                outlets.emplace_back(Resampler({block.sampleRate, 1}, rate), &sink);
            }
        }
        deliver(block.samples);
        if (delivered) {
            delivered(block.extent);
        }
    });
    deliver(std::nullopt);
    task.report("Decoding", 1);
    return summary;
}

}  // namespace refrain
