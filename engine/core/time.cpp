#include "engine/core/time.h"

#include <fmt/format.h>

namespace refrain {
namespace {

/// Converts without overflow, however large `value` is.
Frame clampedFrame(double value, Frame least, Frame most) {
    return static_cast<Frame>(std::clamp<double>(value, least, std::max(least, most)));
}

}  // namespace

Seconds TimeAxis::timeOf(Frame frame) const {
    return std::min(extent.end, extent.start + Seconds(frame / rate));
}

TimeSpan TimeAxis::spanOf(Segment segment) const { return {timeOf(segment.first), timeOf(segment.last + 1)}; }

Frame TimeAxis::frameAt(Seconds time) const {
    return clampedFrame(std::floor((time - extent.start).count() * rate + 1e-9), 0, frames - 1);
}

Segment TimeAxis::segmentOf(TimeSpan span) const {
    const auto edge = [this](Seconds time) { return std::round((time - extent.start).count() * rate); };
    const Frame first = clampedFrame(edge(span.start), 0, frames - 1);
    const double last = span.end >= extent.end ? frames - 1 : edge(span.end) - 1;
    return {first, clampedFrame(last, first, frames - 1)};
}

Frame TimeAxis::framesIn(Seconds duration) const {
    constexpr Frame kMost = 1 << 30;
    return clampedFrame(std::round(duration.count() * rate), -kMost, kMost);
}

std::string clockText(Seconds time, int decimals) {
    const std::int64_t unit = std::llround(std::pow(10.0, decimals));
    const std::int64_t ticks = std::llround(std::abs(time.count()) * static_cast<double>(unit));
    const std::int64_t seconds = ticks / unit;
    std::string text = time.count() < 0 && ticks > 0 ? "-" : "";
    text += seconds >= 3600 ? fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
                            : fmt::format("{}:{:02}", seconds / 60, seconds % 60);
    return decimals > 0 ? fmt::format("{}.{:0{}}", text, ticks % unit, decimals) : text;
}

}  // namespace refrain
