#include "engine/playback/loop_reader.h"

#include <array>

#include <rubberband/RubberBandStretcher.h>

#include "engine/audio/channels.h"
#include "engine/audio/fades.h"
#include "engine/playback/sound_queue.h"

namespace refrain {
namespace {

using RubberBand::RubberBandStretcher;

constexpr Samples kReadSamples(1024);
constexpr std::size_t kStretchFrames = 1024;
constexpr Seconds kSteeringTime{0.25};  // In which a stretcher makes up its distance from the time map.
constexpr double kMostStretch = 8;
// Rubber Band's header forbids other rates.
constexpr int kLowestStretchRate = 8'000;
constexpr int kHighestStretchRate = 192'000;

struct SilentLogger : RubberBandStretcher::Logger {
    void log(const char* /*message*/) override {}
    void log(const char* /*message*/, double /*value*/) override {}
    void log(const char* /*message*/, double /*first*/, double /*second*/) override {}
};

Samples fadeSamples(const Recording& recording) {
    return Samples::at(kFadeTime, recording.format().sampleRate);
}

int stretchRateFor(int sampleRate) { return std::clamp(sampleRate, kLowestStretchRate, kHighestStretchRate); }

/// Fills `output` from what is `ready`, and asks `more` whenever that has run out.
template <class More>
void fillFrom(std::span<const float>& ready, const More& more, std::span<float> output) {
    while (!output.empty()) {
        if (ready.empty()) {
            ready = more();
        }
        const std::size_t count = std::min(ready.size(), output.size());
        std::copy_n(ready.begin(), count, output.begin());
        ready = ready.subspan(count);
        output = output.subspan(count);
    }
}

}  // namespace

/// Rubber Band, steered along a time map by the counts of samples in and out, so that no error adds up.
class LoopReader::TimeStretcher {
public:
    /// It takes the reader's sound at stretchRateFor() the rate of `format`.
    TimeStretcher(LoopReader& reader, AudioFormat format, TimeMap timeMap)
        : reader_(reader),
          format_{stretchRateFor(format.sampleRate), format.channels},
          timeMap_(std::move(timeMap)),
          resampler_(format_, format.sampleRate),
          engine_(format_.sampleRate, format_.channels, std::make_shared<SilentLogger>(),
                  RubberBandStretcher::OptionProcessRealTime | RubberBandStretcher::OptionEngineFiner |
                      RubberBandStretcher::OptionChannelsTogether,
                  ratioAt(Seconds(0), Seconds(0))) {
        engine_.setMaxProcessSize(kStretchFrames);
        const std::size_t padding = engine_.getPreferredStartPad();
        unwanted_ = engine_.getStartDelay();
        for (std::size_t done = 0; done < padding; done += kStretchFrames) {
            engine_.process(planes_.data(), std::min(kStretchFrames, padding - done), false);
        }
        centre_ = Samples(0) - Samples(static_cast<std::int64_t>(padding));
    }

    void read(std::span<float> interleaved) {
        fillFrom(
            ready_, [this] { return resampler_.process(next()); }, interleaved);
    }

private:
    /// Empty while the engine's delay is being dropped.
    [[nodiscard]] std::span<const float> next() {
        while (engine_.available() <= 0) {
            feed();
        }
        const std::size_t frames = engine_.retrieve(
            planes_.data(), std::min(kStretchFrames, static_cast<std::size_t>(engine_.available())));
        produced_ += Samples(static_cast<std::int64_t>(frames));
        const std::size_t channels = format_.channels;
        for (std::size_t i = 0; i < frames * channels; ++i) {
            output_[i] = planes_[i % channels][i / channels];
        }
        const std::size_t dropped = std::min(unwanted_, frames);
        unwanted_ -= dropped;
        return std::span(output_).subspan(dropped * channels, (frames - dropped) * channels);
    }

    [[nodiscard]] double ratioAt(Seconds played, Seconds goneBy) const {
        const double speed = (timeMap_(played + kSteeringTime) - goneBy) / kSteeringTime;
        return 1 / std::clamp(speed, 1 / kMostStretch, kMostStretch);
    }

    void feed() {
        const std::size_t channels = format_.channels;
        const std::size_t frames = std::clamp<std::size_t>(engine_.getSamplesRequired(), 1, kStretchFrames);
        const auto input = std::span(input_).first(frames * channels);
        reader_.readUnstretched(input);
        for (std::size_t i = 0; i < input.size(); ++i) {
            planes_[i % channels][i / channels] = input[i];
        }
        centre_ += Samples(static_cast<std::int64_t>(frames));
        if (produced_ > Samples(0)) {
            engine_.setTimeRatio(
                ratioAt(produced_.time(format_.sampleRate), centre_.time(format_.sampleRate)));
        }
        engine_.process(planes_.data(), frames, false);
    }

    LoopReader& reader_;
    AudioFormat format_;
    TimeMap timeMap_;
    Resampler resampler_;
    RubberBandStretcher engine_;
    std::size_t unwanted_ = 0;  ///< What is left of the engine's delay.
    Samples centre_;            ///< Of the engine's window on its input.
    Samples produced_;
    std::array<float, 2 * kStretchFrames> input_{};
    std::array<float, 2 * kStretchFrames> output_{};
    std::span<const float> ready_;
    std::array<float, 2 * kStretchFrames> planar_{};
    std::array<float*, 2> planes_{planar_.data(), &planar_[kStretchFrames]};
};

LoopReader::LoopReader(const Recording& recording, TimeSpan span, Seconds from, AudioFormat format,
                       TimeMap timeMap)
    : recording_(recording),
      channels_(format.channels),
      cursor_(Samples::at(from, recording.format().sampleRate)),
      overhang_(fadeSamples(recording)),
      resampler_({recording.format().sampleRate, format.channels},
                 timeMap ? stretchRateFor(format.sampleRate) : format.sampleRate),
      stretcher_(timeMap ? std::make_unique<TimeStretcher>(*this, format, std::move(timeMap)) : nullptr) {
    setSpan(span);
}

LoopReader::~LoopReader() = default;

void LoopReader::setSpan(TimeSpan span) {
    first_ = Samples::at(span.start, recording_.format().sampleRate);
    end_ = std::max(first_ + Samples(1), Samples::at(span.end, recording_.format().sampleRate));
}

void LoopReader::read(std::span<float> interleaved) {
    if (stretcher_) {
        stretcher_->read(interleaved);
    } else {
        readUnstretched(interleaved);
    }
}

void LoopReader::readUnstretched(std::span<float> interleaved) {
    fillFrom(
        ready_, [this] { return resampler_.process(nextOfLap()); }, interleaved);
}

std::span<const float> LoopReader::nextOfLap() {
    if (cursor_ >= end_) {
        seam_ = cursor_;
        overhang_ = Samples(0);
        cursor_ = first_;
    }
    const Samples count = std::min(kReadSamples, end_ - cursor_);
    source_.resize(count.count() * recording_.format().channels);
    recording_.read(cursor_, source_);
    cursor_ += count;
    if (overhang_ < fadeSamples(recording_)) {
        fadeOutBeneath(source_);
        overhang_ += count;
    }
    convertChannels(source_, recording_.format().channels, channels_, recording_.layout(), mapped_);
    return mapped_;
}

void LoopReader::fadeOutBeneath(std::span<float> samples) {
    const std::int64_t channels = recording_.format().channels;
    const auto steps = static_cast<double>(fadeSamples(recording_).count());
    std::vector<float> before(samples.size());
    recording_.read(seam_ + overhang_, before);
    for (std::int64_t i = 0; i < std::ssize(samples); ++i) {
        const std::int64_t step = overhang_.count() + i / channels;
        samples[i] = std::lerp(before[i], samples[i], fadeGain(static_cast<double>(step) / steps));
    }
}

}  // namespace refrain
