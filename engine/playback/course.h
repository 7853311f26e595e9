#pragma once

#include "engine/core/time.h"

namespace refrain {

/// The way that playing takes through a recording: from the time played to the position reached.
struct Course {
    TimeSpan span;
    Seconds origin{};  ///< Where playing began, less any laps that have been taken off.
    double speed = 1;
    bool looping = false;

    /// How long playing lasts unless it loops.
    [[nodiscard]] Seconds duration() const { return (span.end - origin) / speed; }

    [[nodiscard]] Seconds positionAfter(Seconds played) const {
        const Seconds reached = origin + played * speed;
        if (looping && reached >= span.end) {
            return span.start + Seconds(std::fmod((reached - span.start).count(), span.length().count()));
        }
        return std::clamp(reached, span.start, span.end);
    }

    /// Makes the lap that `played` lies in the first, so that the span or the looping may change from there.
    void takeOffLaps(Seconds played) { origin = positionAfter(played) - played * speed; }
};

}  // namespace refrain
