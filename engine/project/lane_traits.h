#pragma once

#include <filesystem>
#include <optional>

#include "engine/core/section.h"

namespace refrain {

/// What a lane is, beside its name and its sections.
struct LaneTraits {
    static constexpr int kColours = 12;

    bool markers = false;  ///< Its sections are points: each ends where it starts.
    bool nested = false;   ///< It is a finer level of the lane before it.
    bool sparse = false;   ///< A level made by grouping or splitting: the next level fills its gaps.
    bool locked = false;
    bool hidden = false;
    std::optional<int>
        colour;  ///< One for all its sections, below kColours. Otherwise each part has its own.
    std::filesystem::path source;  ///< The file that it was read from. Empty for the user's own.

    friend bool operator==(const LaneTraits&, const LaneTraits&) = default;
};

struct StoredLane {
    Layer layer;
    LaneTraits traits;

    friend bool operator==(const StoredLane&, const StoredLane&) = default;
};

}  // namespace refrain
