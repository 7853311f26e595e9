#pragma once

#include "engine/methods/auto/models.h"
#include "engine/methods/auto/sound.h"
#include "engine/methods/method.h"

namespace refrain {

namespace parameter {
inline constexpr std::array<std::string_view, 3> kAutoChoices = {"auto", "on", "off"};
inline constexpr Parameter kRoles{
    .name = "roles",
    .label = "Verse and chorus",
    .group = "Form",
    .fallback = kAutoChoices[0],
    .choices = kAutoChoices,
    .help =
        "Whether sections are named verse, chorus and so on; auto names them "
        "if the music seems to be a song",
    .advice = "on is better for a song that gets no chorus, and off for instrumental music"};
inline constexpr std::array<std::string_view, 4> kPieceChoices = {"auto", "on", "off", "find"};
inline constexpr Parameter kPieces{
    .name = "pieces",
    .label = "Pieces",
    .group = "Form",
    .fallback = kPieceChoices[0],
    .choices = kPieceChoices,
    .help =
        "Whether an album or a concert is divided into its pieces; on also cuts "
        "where auto is in doubt, and find ignores any CUE sheet or chapters",
    .advice = "on is better if joins are missed, and off if one piece is cut up"};
}  // namespace parameter

/// autoMethod() on music that is already described, with any models, for training. `search` gives the scape
/// plot's peaks.
[[nodiscard]] MethodResult runAuto(const MethodCall& call, const automatic::Music& music,
                                   const std::function<SearchResult()>& search,
                                   const automatic::Models& models);

}  // namespace refrain
