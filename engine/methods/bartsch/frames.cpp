#include "engine/methods/bartsch/frames.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include <fmt/format.h>

#include "engine/core/notes.h"
#include "engine/features/mel.h"

namespace refrain::bartsch {
namespace {

constexpr double kLowestHertz = 20;
constexpr double kHighestHertz = 2000;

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

/// Frames between the beats of `timing`, if the parameters want them and it has any. They have no values.
Frames placedBy(const FeatureSeries& timing, const FrameParameters& parameters) {
    const TimeAxis& axis = timing.axis;
    std::vector<Seconds> beats;
    for (Frame frame = 0; parameters.framing == Framing::Beats && frame < axis.frames; ++frame) {
        if (timing.values(frame, 0) > 0) {
            beats.emplace_back(frame / axis.rate);
        }
    }
    return dividedAt(beats.empty() ? uniformTimes(axis.extent.length(), parameters.uniformLength) : beats,
                     axis.extent);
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

std::vector<int> sampleCountsOf(const Frames& frames) {
    std::vector<int> counts(frames.count());
    const auto sampleAt = [&](Frame bound) {
        return Samples::at(frames.bounds[bound] - frames.bounds.front(), kLowSampleRate);
    };
    for (Frame frame = 0; frame < frames.count(); ++frame) {
        counts[frame] = static_cast<int>((sampleAt(frame + 1) - sampleAt(frame)).count());
    }
    return counts;
}

/// A row for each frame, from one DFT of all its samples.
class FrameExtractor final : public Extractor {
public:
    FrameExtractor(const Frames& frames, Feature feature)
        : feature_(feature), values_(frames.values), lengths_(sampleCountsOf(frames)) {}

    void add(std::span<const float> samples) override {
        pending_.insert(pending_.end(), samples.begin(), samples.end());
        for (; frame_ < values_.rows() && std::ssize(pending_) >= lengths_[frame_]; ++frame_) {
            const int length = lengths_[frame_];
            const auto power = spectrum_.of(std::span(pending_).first(length), hannWindow(length));
            std::ranges::copy(feature_ == Feature::Chroma ? chroma_.of(power) : mfccOf(bands_.of(power)),
                              values_.row(frame_).begin());
            pending_.erase(pending_.begin(), pending_.begin() + length);
        }
    }

    /// Frames may differ in length, so the axis has their mean rate.
    FeatureSeries finish(TimeSpan extent, const Task& /*task*/) override {
        add(std::vector<float>(size_));  // The stream may end a sample before the last frame does.
        return {{extent, values_.rows() / extent.length().count(), values_.rows()}, std::move(values_)};
    }

private:
    static_assert(kCepstralCoefficients == kPitchClasses);
    static constexpr unsigned kSmallestTransform = 1024;

    Feature feature_;
    Grid<float> values_;
    std::vector<int> lengths_;
    int size_ =
        static_cast<int>(std::bit_ceil(std::max<unsigned>(std::ranges::max(lengths_), kSmallestTransform)));
    PowerSpectrum spectrum_{size_};
    LogChroma chroma_{static_cast<double>(kLowSampleRate) / size_};
    MelBands bands_{size_ / 2 + 1, static_cast<double>(kLowSampleRate) / size_};
    Frame frame_ = 0;
    std::vector<float> pending_;
};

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

std::vector<FeatureRecipe> framesFeatures(const FrameParameters& parameters) {
    const auto [feature, framing, length] = parameters;
    // Uniform frames need only the length of the recording, which any feature tells.
    const FeatureRecipe timing = framing == Framing::Beats ? beatFeature() : loudnessFeature();
    return {timing,
            {.key = fmt::format("bartsch {} by {} or {} s", static_cast<int>(feature), timing.key,
                                length.count()),
             .needs = {timing},
             .sampleRate = kLowSampleRate,
             .start = [parameters](const FeatureList& needs) {
                 return std::make_unique<FrameExtractor>(placedBy(*needs[0], parameters), parameters.feature);
             }}};
}

Frames framesOf(const FeatureList& features, const Chromagram& chroma, const FrameParameters& parameters) {
    Frames frames = placedBy(*features[0], parameters);
    frames.values = features[1]->values;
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
