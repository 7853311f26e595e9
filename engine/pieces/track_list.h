#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/annotations/annotation.h"
#include "engine/pieces/piece_finder.h"
#include "engine/text/text_options.h"

namespace refrain::pieces {

/// The tracks of a recording, as a CUE sheet or chapters list them.
struct TrackList {
    std::filesystem::path file;  ///< That they were read from.
    std::vector<Section>
        tracks;  ///< In order and apart; none, or at least two. The last may end after any recording.
    Warnings warnings;
    std::map<Seconds, TrackTags> tags;  ///< By the tracks' starts.

    /// Differs for lists that give different results.
    [[nodiscard]] std::string key() const;
    /// Of the track that overlaps `span` most, with its TITLE and TRACKNUMBER; empty without tracks.
    [[nodiscard]] TrackTags tagsOf(TimeSpan span) const;
};

/// From a file with the name of `recording`, a CUE sheet in its folder that names it, or its own chapters.
/// Unless `choice` is On, a list of short or named sections counts as the form of one piece, and gives no
/// tracks.
[[nodiscard]] TrackList trackListOf(const std::filesystem::path& recording, const TextOptions& text,
                                    bool holdsSound, PieceChoice choice);

}  // namespace refrain::pieces
