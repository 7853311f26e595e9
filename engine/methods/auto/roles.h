#pragma once

#include <optional>

#include "engine/methods/auto/song.h"

namespace refrain::automatic {

struct Roles {
    std::optional<int> chorus;  ///< The section that shows the chorus best.
    float confidence = 0;       ///< The probability that this section is a chorus.
    /// For each section "intro", "verse", "chorus", "bridge", "outro" or nothing.
    std::vector<std::string_view> names;
};

/// Roles are those of a song: sections get them only if the chorus is likely, or has a verse.
[[nodiscard]] Roles rolesOf(const Song& song);

}  // namespace refrain::automatic
