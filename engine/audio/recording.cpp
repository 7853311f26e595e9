#include "engine/audio/recording.h"

#include <limits>

#include "engine/audio/audio_reader.h"
#include "engine/audio/channels.h"

namespace refrain {
namespace {

constexpr std::int64_t kFinestBin = 512;  // Samples of each channel under one peak of the first level.
constexpr std::int64_t kFanOut = 4;       // Peaks of a level under one of the next.
constexpr Peak kNoPeak{std::numeric_limits<float>::max(), std::numeric_limits<float>::lowest()};

Peak merged(Peak a, Peak b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }

Peak peakOf(std::span<const float> samples) {
    Peak peak = kNoPeak;
    for (const float sample : samples) {
        peak = merged(peak, {sample, sample});
    }
    return peak;
}

}  // namespace

Recording::Recording(const std::filesystem::path& file, const Task& task) {
    AudioReader reader(file, task);
    format_ = reader.format();
    layout_ = reader.layout();
    tags_ = reader.tags();
    for (std::vector<float> block; reader.read(block);) {
        task.report("Loading", reader.fractionDone());
        append(block);
    }
    warnings_ = reader.warnings();
    buildCoarserPeaks();
}

Recording::Recording(AudioFormat format, std::span<const float> samples)
    : format_(format), layout_(usualLayout(format.channels)) {
    append(samples);
    buildCoarserPeaks();
}

void Recording::append(std::span<const float> interleaved) {
    samples_.append(interleaved);
    std::vector<Peak>& bins = peaks_.front();
    while (std::ssize(interleaved) >= format_.channels) {
        const std::int64_t filled = length_.count() % kFinestBin;
        if (filled == 0) {
            bins.push_back(kNoPeak);
        }
        const std::int64_t frames =
            std::min<std::int64_t>(kFinestBin - filled, std::ssize(interleaved) / format_.channels);
        bins.back() = merged(bins.back(), peakOf(interleaved.first(frames * format_.channels)));
        interleaved = interleaved.subspan(frames * format_.channels);
        length_ += Samples(frames);
    }
}

void Recording::buildCoarserPeaks() {
    while (peaks_.back().size() > 1) {
        std::vector<Peak> coarser((peaks_.back().size() + kFanOut - 1) / kFanOut, kNoPeak);
        for (std::size_t i = 0; i < peaks_.back().size(); ++i) {
            coarser[i / kFanOut] = merged(coarser[i / kFanOut], peaks_.back()[i]);
        }
        peaks_.push_back(std::move(coarser));
    }
}

/// Over the finest bins in [first, end), by the coarsest peaks that tile them.
Peak Recording::peakOfBins(std::int64_t first, std::int64_t end) const {
    Peak peak = kNoPeak;
    for (auto level = peaks_.begin(); first < end; ++level, first /= kFanOut, end /= kFanOut) {
        while (first < end && first % kFanOut != 0) {
            peak = merged(peak, (*level)[first++]);
        }
        while (first < end && end % kFanOut != 0) {
            peak = merged(peak, (*level)[--end]);
        }
    }
    return peak;
}

std::vector<Peak> Recording::waveform(TimeSpan span, int columns) const {
    std::vector<Peak> peaks(std::max(columns, 0));
    const auto edge = [&](int column) {
        return Samples::at(span.start + span.length() * column / columns, format_.sampleRate).count();
    };
    std::vector<float> samples;
    for (int column = 0; column < columns; ++column) {
        const std::int64_t first = std::max<std::int64_t>(edge(column), 0);
        const std::int64_t end = std::min(std::max(edge(column + 1), edge(column) + 1), length_.count());
        if (end - first >= kFinestBin) {
            const std::int64_t roundedEnd = end == length_.count() ? end + kFinestBin - 1 : end;
            peaks[column] = peakOfBins(first / kFinestBin, roundedEnd / kFinestBin);
        } else if (first < end) {
            samples.resize((end - first) * format_.channels);
            read(Samples(first), samples);
            peaks[column] = peakOf(samples);
        }
    }
    return peaks;
}

}  // namespace refrain
