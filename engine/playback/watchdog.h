#pragma once

#include "engine/core/time.h"

namespace refrain {

/// Tells from regular looks whether a device has stopped asking for sound.
class Watchdog {
public:
    using Clock = std::chrono::steady_clock;

    /// Takes a look at `now`, with whether the device has `asked` since the last one.
    [[nodiscard]] bool expired(Clock::time_point now, bool asked) {
        silence_ = asked ? Seconds(0) : silence_ + std::min<Seconds>(now - lastLook_, kLongestStep);
        lastLook_ = now;
        return silence_ > kLongestSilence;
    }

private:
    /// A sleeping sound server takes up to two seconds to wake.
    static constexpr Seconds kLongestSilence{3};
    /// Looks further apart mean that the whole process was held up, and the device's thread with it.
    static constexpr Seconds kLongestStep{0.1};

    Clock::time_point lastLook_;
    Seconds silence_{};
};

}  // namespace refrain
