#include "engine/methods/bartsch/frames.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "engine/core/notes.h"
#include "engine/features/beats.h"
#include "engine/features/mel.h"
#include "engine/features/stft.h"
#include "engine/methods/vectors.h"

namespace refrain::bartsch {
namespace {

constexpr int kSampleRate = BeatTracker::kSampleRate;
constexpr double kLowestHertz = 20;
constexpr double kHighestHertz = 2000;

using Sink = std::function<void(std::span<const float>)>;

/// A recording that is heard twice, for its beats and for its spectra. A song is decoded only once.
class Signal {
public:
    Signal(std::filesystem::path file, const Excerpt& excerpt, Seconds length)
        : file_(std::move(file)), excerpt_(excerpt), keep_(length <= std::chrono::minutes(15)) {}

    void play(const Sink& sink, const Task& task) {
        constexpr std::size_t kBlock = 1 << 14;
        if (samples_.empty()) {
            const auto keepAndPass = [&](std::span<const float> block) {
                samples_.insert(samples_.end(), block.begin(), keep_ ? block.end() : block.begin());
                sink(block);
            };
            streamMono(file_, excerpt_, kSampleRate, keepAndPass, task);
            return;
        }
        for (std::size_t first = 0; first < samples_.size(); first += kBlock) {
            task.report("Features", static_cast<double>(first) / static_cast<double>(samples_.size()));
            sink(std::span(samples_).subspan(first, std::min(kBlock, samples_.size() - first)));
        }
    }

private:
    std::filesystem::path file_;
    Excerpt excerpt_;
    bool keep_;
    std::vector<float> samples_;
};

std::vector<Seconds> uniformTimes(Seconds duration, Seconds step) {
    std::vector<Seconds> times;
    for (int index = 0; index * step < duration; ++index) {
        times.push_back(index * step);
    }
    return times;
}

/// Frames that cover `extent` and are divided at `times`, which count from its start. They have no values.
Frames dividedAt(const std::vector<Seconds>& times, TimeSpan extent) {
    constexpr Seconds kShortestFrame{0.05};
    Frames frames{.bounds = {extent.start}, .joined = static_cast<int>(times.size()) / kMostFrames + 1};
    for (std::size_t index = 0; index < times.size(); index += frames.joined) {
        if (times[index] > kShortestFrame && times[index] < extent.length() - kShortestFrame) {
            frames.bounds.push_back(extent.start + times[index]);
        }
    }
    frames.bounds.push_back(extent.end);
    frames.values = Grid<float>(static_cast<int>(frames.bounds.size()) - 1, kPitchClasses);
    return frames;
}

void subtractMean(std::span<float> vector) {
    const double mean =
        std::accumulate(vector.begin(), vector.end(), 0.0) / static_cast<double>(vector.size());
    for (float& value : vector) {
        value -= static_cast<float>(mean);
    }
}

/// Equation 6: the mean log magnitude of the bins of each pitch class, less the mean of the twelve.
class LogChroma {
public:
    explicit LogChroma(double hertzPerBin) : first_(static_cast<int>(std::ceil(kLowestHertz / hertzPerBin))) {
        for (int bin = first_; bin * hertzPerBin <= kHighestHertz; ++bin) {
            const auto note = static_cast<int>(std::lround(pitchOf(bin * hertzPerBin)));
            classes_.push_back(note % kPitchClasses);
            ++counts_[classes_.back()];
        }
    }

    [[nodiscard]] std::vector<float> of(std::span<const float> power) const {
        const std::vector<float> logs = logMagnitudesOf(power.subspan(first_, classes_.size()));
        std::vector<float> chroma(kPitchClasses);
        for (std::size_t bin = 0; bin < logs.size(); ++bin) {
            chroma[classes_[bin]] += logs[bin] / counts_[classes_[bin]];
        }
        subtractMean(chroma);
        return chroma;
    }

private:
    int first_;
    std::vector<int> classes_;  ///< Of the bins from `first_` on.
    std::array<float, kPitchClasses> counts_{};
};

/// Fills in the values of `frames`.
void transform(Signal& signal, Feature feature, Frames& frames, const Task& task) {
    static_assert(kCepstralCoefficients == kPitchClasses);
    constexpr unsigned kSmallestTransform = 1024;
    std::vector<int> lengths(frames.count());
    const auto sampleAt = [&](Frame bound) {
        return Samples::at(frames.bounds[bound] - frames.bounds.front(), kSampleRate);
    };
    for (Frame frame = 0; frame < frames.count(); ++frame) {
        lengths[frame] = static_cast<int>((sampleAt(frame + 1) - sampleAt(frame)).count());
    }
    const auto size =
        static_cast<int>(std::bit_ceil(std::max<unsigned>(std::ranges::max(lengths), kSmallestTransform)));
    const double hertzPerBin = static_cast<double>(kSampleRate) / size;
    PowerSpectrum spectrum(size);
    const LogChroma chroma(hertzPerBin);
    const MelBands bands(size / 2 + 1, hertzPerBin);

    Frame frame = 0;
    std::vector<float> pending;
    const auto consume = [&](std::span<const float> block) {
        pending.insert(pending.end(), block.begin(), block.end());
        for (; frame < frames.count() && std::ssize(pending) >= lengths[frame]; ++frame) {
            const std::span<const float> power =
                spectrum.of(std::span(pending).first(lengths[frame]), hannWindow(lengths[frame]));
            std::ranges::copy(feature == Feature::Chroma ? chroma.of(power) : mfccOf(bands.of(power)),
                              frames.values.row(frame).begin());
            pending.erase(pending.begin(), pending.begin() + lengths[frame]);
        }
    };
    signal.play(consume, task);
    consume(std::vector<float>(size));  // The stream may end a sample before the last frame does.
}

Segment chromaFramesOf(const Frames& frames, Frame frame, const Chromagram& chroma) {
    return chroma.axis.segmentOf({frames.bounds[frame], frames.bounds[frame + 1]});
}

/// Gives each frame unit length, or none if most of it is silent or its values differ by rounding alone.
void finish(Frames& frames, const Chromagram& chroma) {
    constexpr float kRounding = 1e-3F;
    for (Frame frame = 0; frame < frames.count(); ++frame) {
        const Segment span = chromaFramesOf(frames, frame, chroma);
        const auto first = chroma.silent.begin() + span.first;
        const std::span<float> values = frames.values.row(frame);
        if (2 * std::count(first, first + span.length(), true) > span.length() ||
            std::ranges::all_of(values, [](float value) { return std::abs(value) < kRounding; })) {
            std::ranges::fill(values, 0.0F);
        }
        normalise(values);
    }
}

}  // namespace

Frame Frames::nearest(Seconds time) const {
    const auto distance = [time](Seconds bound) { return std::chrono::abs(bound - time); };
    return static_cast<Frame>(std::ranges::min_element(bounds.begin(), bounds.end() - 1, {}, distance) -
                              bounds.begin());
}

Frames framesOf(const std::filesystem::path& recording, const Excerpt& excerpt, const Chromagram& chroma,
                const FrameParameters& parameters, const Task& task) {
    const TimeSpan extent = chroma.axis.extent;
    Signal signal(recording, excerpt, extent.length());
    std::vector<Seconds> times;
    if (parameters.framing == Framing::Beats) {
        BeatTracker tracker;
        signal.play([&](std::span<const float> block) { tracker.push(block); }, task);
        times = tracker.finish(task);
    }
    Frames frames =
        dividedAt(times.empty() ? uniformTimes(extent.length(), parameters.uniformLength) : times, extent);
    transform(signal, parameters.feature, frames, task);
    finish(frames, chroma);
    return frames;
}

Frames framesOf(const Chromagram& chroma, Seconds length) {
    // A table may hold exact zeros, whose logarithms would outweigh all else.
    constexpr float kFloor = 0.01F;
    Frames frames = dividedAt(uniformTimes(chroma.axis.extent.length(), length), chroma.axis.extent);
    for (Frame frame = 0; frame < frames.count(); ++frame) {
        const std::span<float> values = frames.values.row(frame);
        const Segment span = chromaFramesOf(frames, frame, chroma);
        for (Frame row = span.first; row <= span.last; ++row) {
            std::ranges::transform(values, chroma.values.row(row), values.begin(), std::plus());
        }
        normalise(values);
        for (float& value : values) {
            value = std::log(std::max(value, 0.0F) + kFloor);
        }
        subtractMean(values);
    }
    finish(frames, chroma);
    return frames;
}

}  // namespace refrain::bartsch
