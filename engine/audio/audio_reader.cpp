#include "engine/audio/audio_reader.h"

#include <fmt/format.h>

#include "engine/audio/channels.h"
#include "engine/audio/mono_stream.h"
#include "engine/text/encoding.h"

namespace refrain {
namespace {

InputError tooLong(const std::filesystem::path& file) {
    return {file,
            fmt::format("it is longer than the limit of {} hours", kLongestInput / std::chrono::hours(1))};
}

}  // namespace

AudioReader::AudioReader(const std::filesystem::path& file, const Task& task)
    : source_(file), decoder_(openDecoder(source_, task)) {
    requireWithinLimits(file, format());
    if (decoder_->info().statedLength > kLongestInput && decoder_->reallyOutlasts(kLongestInput, task)) {
        throw tooLong(file);
    }
}

ChannelLayout AudioReader::statedLayout() const {
    const int channels = format().channels;
    ChannelLayout stated = decoder_->info().layout;
    try {
        // libsndfile does not know the layout of a FLAC file, and its map for an AIFF file can be too short.
        if (channels > 2 && stated == ChannelLayout::Unknown) {
            stated = openFfmpeg(source_)->info().layout;
        }
    } catch (const InputError&) {
        return ChannelLayout::Unknown;
    }
    return std::ssize(speakersOf(stated)) == channels ? stated : ChannelLayout::Unknown;
}

ChannelLayout AudioReader::layout() const {
    const ChannelLayout stated = statedLayout();
    return stated == ChannelLayout::Unknown ? usualLayout(format().channels) : stated;
}

double AudioReader::fractionDone(std::optional<Seconds> until) const {
    const double ofFile = decoder_->fractionRead();
    const double ofRange = until > Seconds(0) ? position_.time(format().sampleRate) / *until : 0;
    return std::clamp(std::max(ofFile, ofRange), 0.0, 1.0);
}

bool AudioReader::read(std::vector<float>& samples) {
    if (ended_) {
        samples.clear();
        return false;
    }
    AudioBlock block{format(), std::move(samples)};
    ended_ = !decoder_->read(block);
    if (ended_) {
        block = {format(), {}};
    }
    if (!decoder_->info().alwaysFinite) {
        zeroNonFinite(block.samples);
    }
    if (const std::vector<int>& order = decoder_->info().order; std::ssize(order) == block.format.channels) {
        reorderChannels(block.samples, order);
    }
    conform(block);
    samples = std::move(block.samples);

    position_ += Samples(std::ssize(samples) / format().channels);
    if (position_ > Samples::at(kLongestInput, format().sampleRate)) {
        throw tooLong(source_.path());
    }
    if (ended_ && position_ == Samples(0)) {
        throw InputError(source_.path(), decoder_->damage().cutShort ? "it is cut short before any sound"
                                                                     : "it holds no sound");
    }
    return !ended_ || !samples.empty();
}

bool AudioReader::seek(Seconds time) {
    const std::optional<Seconds> reached = decoder_->seek(time);
    if (reached) {
        position_ = sampleAt(*reached, format().sampleRate);
        ended_ = false;
        resampler_.reset();
    }
    return reached.has_value();
}

void AudioReader::conform(AudioBlock& block) {
    if (block.format == format() && !resampler_) {
        return;
    }
    requireWithinLimits(source_.path(), block.format);
    std::vector<float> mapped;
    const int channels = block.format.channels;
    convertChannels(block.samples, channels, format().channels,
                    std::ssize(speakersOf(block.layout)) == channels ? block.layout : usualLayout(channels),
                    mapped);
    block.samples.clear();
    const auto append = [&](std::span<const float> more) {
        block.samples.insert(block.samples.end(), more.begin(), more.end());
    };
    if (resampler_ && block.format.sampleRate != stretchRate_) {
        append(resampler_->finish());
        resampler_.reset();
    }
    stretchRate_ = block.format.sampleRate;
    if (!resampler_ && stretchRate_ != format().sampleRate) {
        resampler_.emplace(AudioFormat{stretchRate_, format().channels}, format().sampleRate);
    }
    append(resampler_ ? resampler_->process(mapped) : mapped);
}

void AudioReader::zeroNonFinite(std::vector<float>& samples) {
    const auto isBad = [](float sample) { return !(std::abs(sample) < kLargestSample); };
    int count = 0;
    for (const float sample : samples) {
        count += isBad(sample) ? 1 : 0;
    }
    if (count > 0) {
        std::ranges::replace_if(samples, isBad, 0.0F);
    }
    zeroed_ += count;
}

Warnings AudioReader::warnings() const {
    const std::string name = utf8Of(source_.path());
    Warnings warnings;
    const Damage damage = decoder_->damage();
    if (ended_ && damage.cutShort) {
        warnings.push_back(fmt::format("\"{}\" is truncated, and was read as far as it goes ({}).", name,
                                       clockText(position_.time(format().sampleRate), 1)));
    } else if (source_.changed()) {
        warnings.push_back(
            fmt::format("\"{}\" changed while it was read, so old and new sound may be mixed.", name));
    } else if (damage.gaps) {
        warnings.push_back(
            fmt::format("\"{}\" is damaged, and what could not be decoded was left out.", name));
    }
    if (ended_ && damage.goesOn) {
        warnings.push_back(fmt::format("\"{}\" goes on past its index, so sound after {} may be missing.",
                                       name, clockText(position_.time(format().sampleRate), 1)));
    }
    if (zeroed_ > 0) {
        warnings.push_back(
            fmt::format("\"{}\" has NaN or infinite samples ({}), which were set to zero.", name, zeroed_));
    }
    return warnings;
}

std::optional<int> sampleRateOf(const std::filesystem::path& file, const Task& task) {
    try {
        if (looksLikeText(ByteSource(file).peek(0, kTextHeadBytes))) {
            return std::nullopt;
        }
        // A frame or two turn up by chance in any large file.
        constexpr Seconds kLeastSound{0.25};
        AudioReader reader(file, task);
        const int rate = reader.format().sampleRate;
        for (std::vector<float> block; reader.read(block);) {
            if (reader.position().time(rate) >= kLeastSound) {
                return rate;
            }
        }
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Samples sampleAt(Seconds time, int sampleRate) {
    return Samples::at(std::clamp(time, Seconds(0), kLongestInput), sampleRate);
}

void requireStartWithin(const std::filesystem::path& file, TimeSpan span, Seconds duration) {
    if (span.start >= duration) {
        throw InputError(file, fmt::format("the range starts at {}, but the recording ends at {}",
                                           clockText(span.start, 1), clockText(duration, 1)));
    }
}

}  // namespace refrain
