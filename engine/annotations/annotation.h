#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/section.h"

namespace refrain {

/// What a report of an analysis says beyond its layers.
struct Findings {
    std::filesystem::path input;  ///< As it was named for the analysis.
    bool hasForm = false;         ///< Whether the first layer is a form, and not a thumbnail's family.
    bool hasPieces = false;       ///< Whether the last layer lists the pieces.
    std::optional<TimeSpan> thumbnail;
    std::optional<TimeSpan> chorus;
    std::optional<Seconds> duration;  ///< Of the recording; empty if only a range of it was analysed.
    std::optional<TimeSpan> range;    ///< That range.
    std::optional<double> fitness;    ///< Of the thumbnail.
    std::size_t repetitions = 0;      ///< Of the thumbnail, its own occurrence included.
};

/// What a list says of a track, by the names of Vorbis comments, such as ARTIST.
using TrackTags = std::map<std::string, std::string>;

/// What an annotation file holds. Sections have a positive length and are ordered by start; they may leave
/// gaps and may overlap.
struct Annotation {
    std::vector<Layer> layers;  ///< In the file's order. At least one, but for a report that found nothing.
    Warnings warnings;
    std::optional<Findings> findings;  ///< Only for Refrain's own report.
    /// The layers that the file states to be levels of one form, by their indices, the coarsest first.
    std::vector<std::vector<std::size_t>> hierarchies;
    std::optional<int> sampleRate;           ///< Of the recording, if the file states it.
    bool listsChapters = false;              ///< Whether the format is one for tracks and chapters.
    std::map<Seconds, TrackTags> trackTags;  ///< By the starts of the first layer.
};

/// "1 (large scale), 2 (small scale), 3 (functions)": the layers by the numbers that users give.
[[nodiscard]] std::string layerList(const Annotation& annotation);

/// The layer with that `number`, from 1. Throws InputError, listing the layers of `file`, if there is none.
[[nodiscard]] const Layer& layerNumbered(const Annotation& annotation, int number,
                                         const std::filesystem::path& file);

/// The latest end of any section; 0 without sections.
[[nodiscard]] Seconds endOf(std::span<const Section> sections);

/// Whether any section of `layers` has a role, say, or a comment.
[[nodiscard]] bool anySectionHas(std::span<const Layer> layers, std::string Section::*text);

/// The mean time from one start to the next; 0 without two sections.
[[nodiscard]] Seconds meanStep(const Layer& layer);

/// The sections of a song take less.
inline constexpr Seconds kLeastMeanTrack{30};
/// A shorter rest of a recording is no track if isEndMark() holds for its title.
inline constexpr Seconds kLeastTrackCalledEnd{20};

/// Whether `label` is a word that closes a list of starts, as "End" is.
[[nodiscard]] bool isEndMark(std::string_view label);

/// Whether chapters are named as the sections of one piece are.
[[nodiscard]] bool namesSections(const Layer& chapters);

/// Whether chapters are the tracks of an album: too long for the sections of one piece, and not named as
/// those are.
[[nodiscard]] bool listsTracks(const Layer& chapters);

/// A warning if `layer` runs past the end of a recording of length `duration`, or stops well short of it.
[[nodiscard]] std::optional<std::string> lengthWarning(const Layer& layer, Seconds duration);

/// `layer` moved later by `offset`. What comes to lie before 0 is cut off.
[[nodiscard]] Layer shifted(Layer layer, Seconds offset);

/// What of `sections` lies in `range`.
[[nodiscard]] std::vector<Section> cutTo(std::span<const Section> sections, TimeSpan range);

}  // namespace refrain
