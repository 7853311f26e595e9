#pragma once

#include <algorithm>
#include <span>

#include "engine/core/time.h"

namespace refrain {

/// The same musical moment in two repetitions.
struct MatchingTimes {
    Seconds first{};
    Seconds second{};

    friend bool operator==(const MatchingTimes&, const MatchingTimes&) = default;
};

/// The second time that matches `first`, on straight lines through `path`, which rises in both times and is
/// not empty. Beyond an end it is that end's.
[[nodiscard]] inline Seconds matchOn(std::span<const MatchingTimes> path, Seconds first) {
    const auto after = std::ranges::upper_bound(path, first, {}, &MatchingTimes::first);
    if (after == path.begin() || after == path.end()) {
        return after == path.begin() ? path.front().second : path.back().second;
    }
    const MatchingTimes& before = *std::prev(after);
    return before.second +
           (after->second - before.second) * ((first - before.first) / (after->first - before.first));
}

}  // namespace refrain
