#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <string>

namespace refrain {

/// A time in the recording, or a duration.
using Seconds = std::chrono::duration<double>;

/// An index or a count of feature frames: a row or column of a matrix. Counts from 0.
using Frame = int;

/// An index or a count of audio samples of one channel.
class Samples {
public:
    constexpr Samples() = default;
    constexpr explicit Samples(std::int64_t count) : count_(count) {}

    [[nodiscard]] static Samples at(Seconds time, int sampleRate) {
        return Samples(std::llround(time.count() * sampleRate));
    }
    [[nodiscard]] constexpr std::int64_t count() const { return count_; }
    [[nodiscard]] constexpr Seconds time(int sampleRate) const {
        return Seconds(static_cast<double>(count_) / sampleRate);
    }

    constexpr Samples& operator+=(Samples other) {
        count_ += other.count_;
        return *this;
    }
    friend constexpr Samples operator+(Samples a, Samples b) { return Samples(a.count_ + b.count_); }
    friend constexpr Samples operator-(Samples a, Samples b) { return Samples(a.count_ - b.count_); }
    friend constexpr auto operator<=>(Samples, Samples) = default;

private:
    std::int64_t count_ = 0;
};

/// The half-open interval [start, end) of the recording.
struct TimeSpan {
    Seconds start{};
    Seconds end{};

    [[nodiscard]] constexpr Seconds length() const { return end - start; }
    [[nodiscard]] constexpr Seconds centre() const { return start + length() / 2; }
    [[nodiscard]] constexpr bool contains(Seconds time) const { return start <= time && time < end; }
    friend constexpr bool operator==(const TimeSpan&, const TimeSpan&) = default;
};

[[nodiscard]] constexpr Seconds overlap(TimeSpan a, TimeSpan b) {
    return std::max(Seconds(0), std::min(a.end, b.end) - std::max(a.start, b.start));
}

/// The frames from `first` to `last`, both included.
struct Segment {
    Frame first = 0;
    Frame last = 0;

    [[nodiscard]] static constexpr Segment ofLength(Frame start, Frame frames) {
        return {start, start + frames - 1};
    }
    [[nodiscard]] constexpr Frame length() const { return last - first + 1; }
    [[nodiscard]] constexpr bool contains(Frame frame) const { return first <= frame && frame <= last; }
    friend constexpr auto operator<=>(const Segment&, const Segment&) = default;
};

[[nodiscard]] constexpr Frame overlap(Segment a, Segment b) {
    return std::max(0, std::min(a.last, b.last) - std::max(a.first, b.first) + 1);
}

/// Where a sequence of frames lies in the recording: the only bridge between frames and seconds.
struct TimeAxis {
    TimeSpan extent;  ///< What was analysed. Frame 0 begins at its start; the last frame is cut at its end.
    double rate = 1;  ///< Frames a second.
    Frame frames = 0;

    /// When `frame` begins.
    [[nodiscard]] Seconds timeOf(Frame frame) const;
    [[nodiscard]] TimeSpan spanOf(Segment segment) const;
    /// The frame that holds `time`, or the nearest one.
    [[nodiscard]] Frame frameAt(Seconds time) const;
    /// The segment whose ends lie nearest to those of `span`: at least one frame, and inside the axis.
    [[nodiscard]] Segment segmentOf(TimeSpan span) const;
    /// The whole number of frames nearest to `duration`.
    [[nodiscard]] Frame framesIn(Seconds duration) const;

    friend bool operator==(const TimeAxis&, const TimeAxis&) = default;
};

/// What the whole frames of `axis` span: the last may reach past the extent.
[[nodiscard]] inline TimeSpan framesSpan(const TimeAxis& axis) {
    return {axis.extent.start, axis.extent.start + Seconds(axis.frames / axis.rate)};
}

/// `m:ss`, or `h:mm:ss` from an hour on, with `decimals` places of the second.
[[nodiscard]] std::string clockText(Seconds time, int decimals = 0);

}  // namespace refrain
