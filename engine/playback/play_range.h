#pragma once

#include "engine/core/time.h"

namespace refrain {

/// The span of a recording that plays, and how: it turns the time played into the position reached.
struct PlayRange {
    TimeSpan span;
    Seconds origin{};  ///< Where playing began, less any laps that have been dropped.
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
    void dropFinishedLaps(Seconds played) { origin = positionAfter(played) - played * speed; }
};

}  // namespace refrain
