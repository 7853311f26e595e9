#include "engine/audio/recording.h"

#include "engine/audio/channels.h"
#include "engine/audio/look_ahead.h"

namespace refrain {
namespace {

constexpr std::int64_t kFinestBin = 512;  // Samples of each channel under one of the finest peaks.

Tags textTags(const AudioReader& reader) {
    Warnings onCodePage;  // They matter once the tags are written.
    return {readTags(reader.source(), "", onCodePage).fields};
}

}  // namespace

Recording::Recording(AudioReader reader, const std::filesystem::path& file)
    : file_(file),
      format_(reader.format()),
      layout_(reader.layout()),
      stated_(sampleAt(reader.statedLength().value_or(Seconds(0)), format_.sampleRate)),
      tags_(textTags(reader)),
      peaks_(kFinestBin * format_.channels) {
    std::vector<float> block;
    reader.read(block);
    offer(reader, block);
}

Recording::Recording(const std::filesystem::path& file, const Task& task, Loading loading)
    : Recording(AudioReader(file, task), file) {
    if (loading == Loading::Now) {
        load(task);
    }
}

Recording::Recording(AudioFormat format, std::span<const float> samples)
    : format_(format),
      layout_(usualLayout(format.channels)),
      complete_(true),
      peaks_(kFinestBin * format.channels) {
    append(samples);
}

Recording::~Recording() = default;

void Recording::load(const Task& task) {
    if (complete_) {
        return;
    }
    AudioReader reader(file_, task);
    for (std::vector<float> block; !complete_ && !reader.ended();) {
        task.report("Loading", reader.fractionDone());
        reader.read(block);
        offer(reader, block);
    }
    if (!complete_) {
        throw InputError(file_, "it has changed since it was opened");
    }
}

void Recording::offer(const AudioReader& reader, std::span<const float> block) {
    const std::scoped_lock lock(offerMutex_);
    if (complete_ || reader.format() != format_ ||
        reader.position() != loaded() + Samples(std::ssize(block) / format_.channels)) {
        return;
    }
    append(block);
    if (reader.ended()) {
        warnings_ = reader.warnings();
        complete_ = true;
        const std::scoped_lock aheadLock(aheadMutex_);
        ahead_.reset();
    }
}

void Recording::append(std::span<const float> interleaved) {
    samples_.append(interleaved);
    const std::scoped_lock lock(peakMutex_);
    peaks_.append(interleaved);
    loaded_ = loaded() + Samples(std::ssize(interleaved) / format_.channels);
}

void Recording::read(Samples start, std::span<float> interleaved) const {
    const bool whole = complete_;
    const Samples missing = std::max(start, loaded());
    samples_.read(start.count() * format_.channels, interleaved);
    const std::int64_t present = (missing - start).count() * format_.channels;
    if (whole || present >= std::ssize(interleaved)) {
        return;
    }
    const std::scoped_lock lock(aheadMutex_);
    try {
        ahead_ = ahead_ ? std::move(ahead_) : std::make_unique<LookAhead>(file_);
        ahead_->read(missing, interleaved.subspan(present));
    } catch (const Error&) {
        return;  // The file is gone, which load() reports.
    }
}

std::vector<Peak> Recording::waveform(TimeSpan span, int columns) const {
    std::vector<Peak> peaks(std::max(columns, 0));
    const auto edge = [&](int column) {
        return Samples::at(span.start + span.length() * column / columns, format_.sampleRate).count();
    };
    const std::scoped_lock lock(peakMutex_);
    const std::int64_t length = loaded().count();
    std::vector<float> samples;
    for (int column = 0; column < columns; ++column) {
        const std::int64_t first = std::max<std::int64_t>(edge(column), 0);
        const std::int64_t end = std::min(std::max(edge(column + 1), edge(column) + 1), length);
        if (end - first >= kFinestBin) {
            const std::int64_t roundedEnd = end == length ? end + kFinestBin - 1 : end;
            peaks[column] = peaks_.over(first / kFinestBin, roundedEnd / kFinestBin);
        } else if (first < end) {
            samples.resize((end - first) * format_.channels);
            samples_.read(first * format_.channels, samples);
            peaks[column] = peakOf(samples);
        }
    }
    return peaks;
}

}  // namespace refrain
