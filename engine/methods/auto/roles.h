#pragma once

#include <optional>

#include "engine/methods/auto/song.h"

namespace refrain::automatic {

/// In the order of the choices of --roles.
enum class RoleChoice { Auto, On, Off };

/// The least probability at which music counts as a song.
inline constexpr float kLeastSong = 0.5F;

struct Roles {
    float song = 0;             ///< The probability that the music has verse and chorus.
    std::optional<int> chorus;  ///< The section that shows the chorus best.
    float confidence = 0;       ///< The probability that this section is a chorus.
    /// For each section "intro", "verse", "chorus", "bridge", "outro" or nothing.
    std::vector<std::string_view> names;
};

/// Roles are those of a song: by default, sections get them only if the music is likely to be one. Music in
/// which no part repeats never gets any.
[[nodiscard]] Roles rolesOf(const Song& song, RoleChoice choice);

}  // namespace refrain::automatic
