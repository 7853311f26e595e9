#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "engine/analysis/analysis.h"
#include "engine/audio/clip.h"

namespace refrain {

/// What of an analysis is to be cut into clips. The first is the default.
enum class PassageKind { Thumbnail, Chorus, Repetitions, Sections, Pieces };

inline constexpr std::array<std::string_view, 5> kPassageKindNames{"thumbnail", "chorus", "repetitions",
                                                                   "sections", "pieces"};

/// The passages of that kind, in order of time; none if nothing repeats. The best thumbnail stands in for a
/// chorus that was not found, and a warning is added. Throws UsageError for sections if the method gives no
/// form. A recording that is not divided is its only piece.
[[nodiscard]] std::vector<TimeSpan> passagesOf(const Analysis& analysis, PassageKind kind,
                                               Warnings& warnings);

/// Tells whoever asked for the chorus of `file` that they get the thumbnail.
[[nodiscard]] std::string noChorusWarning(const std::filesystem::path& file);

/// The one passage to centre a preview on, of the kind Thumbnail or Chorus. Where nothing repeats, it is all
/// that was analysed, and a warning is added.
[[nodiscard]] TimeSpan previewPassageOf(const Analysis& analysis, PassageKind kind, Warnings& warnings);

/// For each piece its Thumbnail or Chorus, or its middle where nothing repeats, with warnings as above. With
/// a `length`, each has that length and is centred there, as far as its piece allows.
[[nodiscard]] std::vector<TimeSpan> previewsOfPieces(const Analysis& analysis, PassageKind kind,
                                                     std::optional<Seconds> length, Warnings& warnings);

/// Gives each of `clips` the title, number and artist of the track that it lies in.
void giveTrackTags(std::span<Clip> clips, const pieces::TrackList& tracks);

}  // namespace refrain
