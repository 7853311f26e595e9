#include "engine/playback/stereo_renderer.h"

#include <numbers>

#include "engine/audio/fades.h"
#include "engine/playback/sound_queue.h"

namespace refrain {
namespace {

/// A path through a matrix advances in steps that halve or double the tempo, where the music changes gently.
/// So it is followed by its mean over this time to either side.
constexpr Seconds kSmoothing{1.5};
constexpr int kSmoothingPoints = 12;  // To either side.

/// A path as a smooth function from the first repetition's time to the second's, going on lap after lap.
class Alignment {
public:
    explicit Alignment(std::span<const MatchingTimes> path) : path_(path.begin(), path.end()) {}

    [[nodiscard]] TimeSpan first() const { return {path_.front().first, path_.back().first}; }
    [[nodiscard]] TimeSpan second() const { return {path_.front().second, path_.back().second}; }

    [[nodiscard]] Seconds secondAt(Seconds time) const {
        const double laps = std::floor((time - first().start) / first().length());
        time -= laps * first().length();
        const Seconds reach = std::min({kSmoothing, time - first().start, first().end - time});
        Seconds sum{};
        for (int point = -kSmoothingPoints; point <= kSmoothingPoints; ++point) {
            sum += matchOn(path_, time + reach * point / kSmoothingPoints);
        }
        return sum / (2 * kSmoothingPoints + 1) + laps * second().length();
    }

private:
    std::vector<MatchingTimes> path_;
};

TimeMap steadyTimeMap(double speed) {
    return speed == 1 ? TimeMap() : [speed](Seconds played) { return played * speed; };
}

}  // namespace

StereoRenderer::StereoRenderer(std::shared_ptr<const Recording> recording, const PlayRange& range,
                               std::span<const MatchingTimes> path, int sampleRate)
    : recording_(std::move(recording)),
      range_(range),
      sampleRate_(sampleRate),
      first_(*recording_, range.span, range.origin, {sampleRate, path.empty() ? 2 : 1},
             steadyTimeMap(range.speed)) {
    if (!path.empty()) {
        const Alignment alignment(path);
        const Seconds from = alignment.secondAt(range.origin);
        second_.emplace(
            *recording_, alignment.second(), from, AudioFormat{sampleRate, 1},
            [=](Seconds played) { return alignment.secondAt(range.origin + played * range.speed) - from; });
    }
}

void StereoRenderer::follow(const PlayRange& range) {
    range_ = range;
    first_.setSpan(range.span);
}

Samples StereoRenderer::remaining() const {
    return range_.looping ? Samples(INT64_MAX)
                          : std::max(Samples(0), Samples::at(range_.duration(), sampleRate_) - rendered_);
}

std::size_t StereoRenderer::render(std::span<float> stereo, std::span<const Seconds> clicks) {
    const std::int64_t left = remaining().count();
    const std::int64_t frames = std::min<std::int64_t>(std::ssize(stereo) / 2, left);
    stereo = stereo.first(2 * frames);
    if (second_) {
        readBothEars(stereo);
    } else {
        first_.read(stereo);
    }
    addClicks(stereo, clicks);
    const std::int64_t steps = Samples::at(kFadeTime, sampleRate_).count();
    for (std::int64_t frame = std::max<std::int64_t>(0, left - steps); frame < frames; ++frame) {
        const float gain = fadeGain(static_cast<double>(left - 1 - frame) / static_cast<double>(steps));
        stereo[2 * frame] *= gain;
        stereo[2 * frame + 1] *= gain;
    }
    rendered_ += Samples(frames);
    return frames;
}

void StereoRenderer::addClicks(std::span<float> stereo, std::span<const Seconds> clicks) const {
    constexpr Seconds kLength{0.04};
    constexpr double kHertz = 2000;
    constexpr double kLoudest = 0.7;
    for (std::int64_t frame = 0; frame < std::ssize(stereo) / 2 && !clicks.empty(); ++frame) {
        const Seconds position = range_.positionAfter((rendered_ + Samples(frame)).time(sampleRate_));
        const auto next = std::ranges::upper_bound(clicks, position);
        const Seconds since = next == clicks.begin() ? kLength : (position - *std::prev(next)) / range_.speed;
        if (since < kLength) {
            // The music gives way by as much as the click takes, so that their sum cannot clip.
            const double share = kLoudest * std::pow(1 - since / kLength, 2);
            const double tone = std::sin(2 * std::numbers::pi * kHertz * since.count());
            for (float& sample : stereo.subspan(2 * frame, 2)) {
                sample = static_cast<float>(std::lerp(double{sample}, tone, share));
            }
        }
    }
}

void StereoRenderer::readBothEars(std::span<float> stereo) {
    ear_.resize(stereo.size() / 2);
    for (const std::size_t side : {0, 1}) {
        (side == 0 ? first_ : *second_).read(ear_);
        for (std::size_t frame = 0; frame < ear_.size(); ++frame) {
            stereo[2 * frame + side] = ear_[frame];
        }
    }
}

}  // namespace refrain
