#include "engine/audio/clip.h"

#include <atomic>

#include <fmt/format.h>

#include "engine/audio/audio_reader.h"
#include "engine/audio/fades.h"
#include "engine/audio/sample_store.h"
#include "engine/audio/sound_writer.h"
#include "engine/core/files.h"
#include "engine/core/parallel.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kStage = "Writing clips";
constexpr double kReadingShare = 0.4;  // Of the progress.
constexpr Samples kBlock(8192);

/// The samples in [first, end).
struct SampleRange {
    Samples first;
    Samples end;

    [[nodiscard]] Samples length() const { return end - first; }
};

/// Where the clip of `span` lies in a recording of `total` samples.
SampleRange cutOf(TimeSpan span, const ClipOptions& options, int sampleRate, Samples total) {
    const SampleRange section{std::min(sampleAt(span.start, sampleRate), total),
                              std::min(sampleAt(span.end, sampleRate), total)};
    if (!options.length) {
        return section;
    }
    const Samples length = std::min(sampleAt(*options.length, sampleRate), total);
    const Samples centred = section.first + Samples((section.length() - length).count() / 2);
    const Samples first = std::clamp(centred, Samples(0), total - length);
    return {first, first + length};
}

/// The stretches that clips may be cut from, wherever the recording turns out to end: in order, and apart.
std::vector<SampleRange> stretchesFor(std::span<const Clip> clips, const ClipOptions& options,
                                      int sampleRate) {
    const Seconds margin = options.length.value_or(Seconds(0));
    const Samples rounding(1);
    std::vector<SampleRange> wanted;
    for (const Clip& clip : clips) {
        const Samples first = std::max(Samples(0), sampleAt(clip.span.start - margin, sampleRate) - rounding);
        wanted.push_back({first, std::max(first, sampleAt(clip.span.end + margin, sampleRate) + rounding)});
    }
    std::ranges::sort(wanted, {}, &SampleRange::first);
    std::vector<SampleRange> stretches;
    for (const SampleRange cut : wanted) {
        if (stretches.empty() || cut.first > stretches.back().end) {
            stretches.push_back(cut);
        }
        stretches.back().end = std::max(stretches.back().end, cut.end);
    }
    return stretches;
}

/// Some stretches of a recording, without what lies between them.
class DecodedStretches {
public:
    DecodedStretches(AudioReader& reader, std::vector<SampleRange> stretches, const Task& task)
        : format_(reader.format()), stretches_(std::move(stretches)) {
        const Samples end = stretches_.back().end;
        Samples start;
        for (std::vector<float> block; start < end && reader.read(block); start = reader.position()) {
            task.report(kStage, kReadingShare * reader.fractionDone(end.time(format_.sampleRate)));
            for (const SampleRange stretch : stretches_) {
                const SampleRange part{std::max(stretch.first, start),
                                       std::min(stretch.end, reader.position())};
                if (part.first < part.end) {
                    store_.append(
                        std::span(block).subspan(valuesIn(part.first - start), valuesIn(part.length())));
                }
            }
        }
    }

    /// `cut` lies in one of the stretches.
    [[nodiscard]] std::vector<float> samples(SampleRange cut) const {
        Samples place;
        for (const SampleRange stretch : stretches_) {
            place += std::clamp(cut.first, stretch.first, stretch.end) - stretch.first;
        }
        std::vector<float> samples(valuesIn(cut.length()));
        if (!store_.read(valuesIn(place), samples)) {
            throw Error("Cannot read the decoded sound back from the disk.");
        }
        return samples;
    }

private:
    [[nodiscard]] std::int64_t valuesIn(Samples length) const { return length.count() * format_.channels; }

    AudioFormat format_;
    std::vector<SampleRange> stretches_;
    SampleStore store_;
};

/// Fades the `samples` of `block`, which is a part of `whole`.
void applyFades(std::span<float> samples, SampleRange block, SampleRange whole, Samples fade) {
    const std::int64_t steps = std::min(fade.count(), whole.length().count() / 2);
    const std::int64_t channels = std::ssize(samples) / block.length().count();
    for (Samples at = block.first; at < block.end; at += Samples(1)) {
        const std::int64_t fromEdge = std::min(at - whole.first, whole.end - Samples(1) - at).count();
        if (fromEdge < steps) {
            for (float& sample : samples.subspan((at - block.first).count() * channels, channels)) {
                sample *= fadeGain(static_cast<double>(fromEdge) / static_cast<double>(steps));
            }
        }
    }
}

}  // namespace

std::vector<Clip> numberedClips(std::span<const TimeSpan> spans, const fs::path& file) {
    const std::size_t digits = std::to_string(spans.size()).size();
    std::vector<Clip> clips;
    for (const TimeSpan span : spans) {
        const std::string name = fmt::format("{}-{:0{}}{}", utf8Of(file.stem()), clips.size() + 1, digits,
                                             utf8Of(file.extension()));
        clips.push_back({span, file.parent_path() / pathOf(name)});
    }
    return clips;
}

WrittenClips writeClips(const fs::path& source, std::span<const Clip> clips, const ClipOptions& options,
                        const Task& task) {
    if (clips.empty()) {
        return {};
    }
    for (const Clip& clip : clips) {
        requireSoundExtension(clip.file);
        requireWritable(clip.file, Overwrite::Yes, {&source, 1});
    }
    AudioReader reader(source, task);
    const int rate = reader.format().sampleRate;
    const DecodedStretches decoded(reader, stretchesFor(clips, options, rate), task);
    const Seconds duration = reader.position().time(rate);

    WrittenClips written{.warnings = reader.warnings()};
    if (options.length && sampleAt(*options.length, rate) > reader.position()) {
        written.warnings.push_back(fmt::format("\"{}\" lasts only {}, so the clip is all of it.",
                                               utf8Of(source), clockText(duration, 1)));
    }
    std::vector<SampleRange> cuts;
    Samples total;
    for (const Clip& clip : clips) {
        requireStartWithin(source, clip.span, duration);
        const SampleRange cut = cuts.emplace_back(cutOf(clip.span, options, rate, reader.position()));
        if (cut.length() <= Samples(0)) {
            throw OutputError(clip.file, "the passage has no length");
        }
        total += cut.length();
        written.clips.push_back({{cut.first.time(rate), cut.end.time(rate)}, clip.file});
    }

    std::vector<std::optional<SoundWriter>> writers(clips.size());
    const ChannelLayout layout = reader.layout();
    const Tags tags =
        options.compact ? Tags() : readTags(reader.source(), options.encoding, written.warnings);
    std::atomic<std::int64_t> done = 0;
    parallelFor(static_cast<int>(clips.size()), [&](int index) {
        const SampleRange cut = cuts[index];
        SoundDescription sound{reader.format(), cut.length(), reader.depth(), tags, layout, options.compact};
        for (const auto& [field, value] : clips[index].tags) {
            sound.tags.fields[field] = {value};
        }
        SoundWriter& writer = writers[index].emplace(clips[index].file, sound);
        for (Samples first = cut.first; first < cut.end; first += kBlock) {
            const SampleRange block{first, std::min(first + kBlock, cut.end)};
            std::vector<float> samples = decoded.samples(block);
            applyFades(samples, block, cut, sampleAt(options.fade, rate));
            writer.write(samples);
            const double part =
                static_cast<double>(done += block.length().count()) / static_cast<double>(total.count());
            task.report(kStage, std::lerp(kReadingShare, 1.0, part));
        }
        writer.finish();
    });
    for (std::optional<SoundWriter>& writer : writers) {
        writer->commit();
        for (const std::string& warning : writer->warnings()) {
            if (std::ranges::count(written.warnings, warning) == 0) {
                written.warnings.push_back(warning);
            }
        }
    }
    return written;
}

}  // namespace refrain
