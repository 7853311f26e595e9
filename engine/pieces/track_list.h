#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/section.h"
#include "engine/pieces/piece_finder.h"

namespace refrain::pieces {

/// The tracks of a recording, as a CUE sheet or chapters list them.
struct TrackList {
    std::filesystem::path file;  ///< That they were read from.
    std::vector<Section>
        tracks;  ///< In order and apart; none, or at least two. The last may end after any recording.
    Warnings warnings;

    /// Differs for lists that give different results.
    [[nodiscard]] std::string key() const;
    /// Of the track that overlaps `span` most; empty without tracks.
    [[nodiscard]] std::string titleOf(TimeSpan span) const;
};

/// From a file with the name of `recording`, a CUE sheet in its folder that names it, or its own chapters.
/// Unless `choice` is On, a list of short or named sections counts as the form of one piece, and gives no
/// tracks.
[[nodiscard]] TrackList trackListOf(const std::filesystem::path& recording, bool holdsSound,
                                    PieceChoice choice);

}  // namespace refrain::pieces
