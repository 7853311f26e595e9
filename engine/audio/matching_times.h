#pragma once

#include "engine/core/time.h"

namespace refrain {

/// The same musical moment in two repetitions.
struct MatchingTimes {
    Seconds first{};
    Seconds second{};

    friend bool operator==(const MatchingTimes&, const MatchingTimes&) = default;
};

}  // namespace refrain
