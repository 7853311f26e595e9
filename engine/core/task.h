#pragma once

#include <functional>
#include <stop_token>
#include <string_view>

#include "engine/core/error.h"

namespace refrain {

/// What a long call needs of its caller: a way to be stopped and a place to report. The default is neither.
struct Task {
    std::stop_token stop;
    /// Gets the name of a stage (a literal) and its fraction done, often and from any thread.
    std::function<void(std::string_view stage, double fraction)> progress;

    /// Throws Cancelled if a stop was requested. Long calls check at least every few milliseconds.
    void check() const {
        if (stop.stop_requested()) {
            throw Cancelled();
        }
    }

    /// Checks, then reports.
    void report(std::string_view stage, double fraction) const {
        check();
        if (progress) {
            progress(stage, fraction);
        }
    }

    /// The same stop without reports, for a step of a stage that reports for itself.
    [[nodiscard]] Task quiet() const { return {stop, {}}; }
};

}  // namespace refrain
