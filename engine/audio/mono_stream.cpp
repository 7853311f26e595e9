#include "engine/audio/mono_stream.h"

#include <fmt/format.h>

#include "engine/audio/audio_reader.h"
#include "engine/audio/channels.h"
#include "engine/core/parallel.h"

namespace refrain {
namespace {

/// Turns the blocks of a recording, in order, into the mono samples of an excerpt.
class MonoConverter {
public:
    MonoConverter(AudioFormat format, const Excerpt& excerpt, int sampleRate)
        : format_(format),
          channel_(excerpt.channel),
          first_(sampleAt(excerpt.range ? excerpt.range->start : Seconds(0), format.sampleRate)),
          end_(sampleAt(excerpt.range ? excerpt.range->end : kLongestInput, format.sampleRate)),
          downmix_(format),
          resampler_({format.sampleRate, 1}, sampleRate) {}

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
        return resampler_.process(channel_ ? pick(wanted) : downmix_.process(wanted));
    }

    [[nodiscard]] std::span<const float> finish() { return resampler_.finish(); }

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
    Resampler resampler_;
    std::vector<float> picked_;
};

}  // namespace

StreamSummary streamMono(const std::filesystem::path& file, const Excerpt& excerpt, int sampleRate,
                         const std::function<void(std::span<const float>)>& sink, const Task& task) {
    AudioReader reader(file, task);
    const AudioFormat format = reader.format();
    if (excerpt.channel && (*excerpt.channel < 1 || *excerpt.channel > format.channels)) {
        throw InputError(file, fmt::format("there is no channel {}, as it has only {}", *excerpt.channel,
                                           format.channels));
    }
    MonoConverter converter(format, excerpt, sampleRate);
    const auto deliver = [&](std::span<const float> mono) {
        if (!mono.empty()) {
            sink(mono);
        }
    };

    std::vector<float> current;
    std::vector<float> next;
    for (bool more = reader.read(current); more; std::swap(current, next)) {
        task.report("Decoding", reader.fractionDone(converter.end().time(format.sampleRate)));
        // Decoding is the larger job, and shares itself out: the thread of the other joins it when done.
        parallelFor(2, [&](int job) {
            if (job == 0) {
                more = reader.position() <= converter.end() && reader.read(next);
            } else {
                deliver(converter.process(current));
            }
        });
    }
    if (excerpt.range && reader.position() <= converter.end()) {
        requireStartWithin(file, *excerpt.range, reader.position().time(format.sampleRate));
    }
    deliver(converter.finish());
    task.report("Decoding", 1);
    return {converter.extent(), reader.warnings()};
}

}  // namespace refrain
