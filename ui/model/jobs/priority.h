#pragma once

#ifdef __linux__
#include <sys/resource.h>
#endif

namespace refrain::ui {

/// Lets the window and the player go before the calling thread, and before the threads that it starts. Only
/// Linux has such a setting for single threads.
inline void lowerPriority() {
#ifdef __linux__
    constexpr int kNiceness = 8;
    if (getpriority(PRIO_PROCESS, 0) < kNiceness) {
        setpriority(PRIO_PROCESS, 0, kNiceness);
    }
#endif
}

}  // namespace refrain::ui
