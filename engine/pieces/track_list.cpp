#include "engine/pieces/track_list.h"

#include <fmt/format.h>

#include "engine/annotations/reading.h"
#include "engine/audio/chapters.h"
#include "engine/core/files.h"
#include "engine/text/strings.h"

namespace refrain::pieces {
namespace {

namespace fs = std::filesystem;

bool settlesPieces(const Layer& layer, PieceChoice choice) {
    constexpr Seconds kLeastMeanIfAsked{15};  // Subtitles take far less.
    return listsTracks(layer) || (choice == PieceChoice::On && meanStep(layer) >= kLeastMeanIfAsked);
}

std::vector<fs::path> cueSheetsIn(const fs::path& folder) {
    std::vector<fs::path> sheets;
    std::error_code code;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, code);
         !code && entry != fs::directory_iterator(); entry.increment(code)) {
        if (extensionOf(entry->path()) == ".cue") {
            sheets.push_back(folder / entry->path().filename());
        }
    }
    std::ranges::sort(sheets);
    return sheets;
}

/// The layer that is named after the recording, as those of a CUE sheet are. If the file itself is, its
/// first.
const Layer* layerFor(const fs::path& recording, const Annotation& annotation, bool isNamesake) {
    const auto own = std::ranges::find(annotation.layers, composed(lowerCase(utf8Of(recording.stem()))),
                                       [](const Layer& layer) { return lowerCase(layer.name); });
    return !annotation.listsChapters        ? nullptr
           : own != annotation.layers.end() ? &*own
           : isNamesake                     ? &annotation.layers.front()
                                            : nullptr;
}

}  // namespace

std::string TrackList::key() const {
    std::string text = utf8Of(file.filename());
    for (const Section& track : tracks) {
        text +=
            fmt::format("|{}:{} {}", track.span.start.count(), track.span.end.count(), oneLine(track.label));
    }
    for (const std::string& warning : warnings) {
        text += '|' + warning;
    }
    return text;
}

TrackTags TrackList::tagsOf(TimeSpan span) const {
    const auto track =
        std::ranges::max_element(tracks, {}, [&](const Section& each) { return overlap(each.span, span); });
    if (track == tracks.end()) {
        return {};
    }
    const auto stated = tags.find(track->span.start);
    TrackTags all = stated == tags.end() ? TrackTags() : stated->second;
    all["TRACKNUMBER"] = std::to_string(track - tracks.begin() + 1);
    if (!track->label.empty()) {
        all["TITLE"] = oneLine(track->label);
    }
    return all;
}

TrackList trackListOf(const fs::path& recording, const TextOptions& text, bool holdsSound,
                      PieceChoice choice) {
    constexpr std::array<std::string_view, 8> kExtensions{".cue", ".ffmetadata", ".ffmeta", ".psc",
                                                          ".xml", ".json",       ".vtt",    ".txt"};
    TrackList list;
    if (choice != PieceChoice::Auto && choice != PieceChoice::On) {
        return list;
    }
    std::vector<fs::path> files = filesBeside(recording, kExtensions);
    const std::size_t namesakes = files.size();
    for (fs::path& sheet : cueSheetsIn(recording.parent_path())) {
        if (std::ranges::count(std::span(files).first(namesakes), sheet) == 0) {
            files.push_back(std::move(sheet));
        }
    }
    if (holdsSound && mayHoldChapters(recording)) {
        files.push_back(recording);
    }
    for (std::size_t index = 0; index < files.size() && list.tracks.empty(); ++index) {
        try {
            const Annotation annotation =
                readAnnotation(files[index], {.text = text, .duration = kLatestTime});
            const Layer* layer =
                layerFor(recording, annotation, index < namesakes || files[index] == recording);
            if (layer != nullptr && settlesPieces(*layer, choice)) {
                list.file = files[index];
                list.tracks = layer->sections;
                list.tags = annotation.trackTags;
                list.warnings.clear();
                for (const std::string& warning : annotation.warnings) {
                    list.warnings.push_back(fmt::format("In \"{}\": {}", utf8Of(list.file), warning));
                }
            } else if (layer != nullptr && index < namesakes && choice == PieceChoice::Auto &&
                       settlesPieces(*layer, PieceChoice::On) && !namesSections(*layer)) {
                list.warnings.push_back(fmt::format(
                    "The entries of \"{}\" are short, and were not taken for tracks; if they are, give {}.",
                    utf8Of(files[index]), mention("pieces", "on")));
            }
        } catch (const InputError& error) {
            if (index < namesakes && extensionOf(files[index]) == ".cue") {
                list.warnings.push_back(fmt::format("{} So it does not settle the pieces.", error.what()));
            }
        }
    }
    // Markers may stand only at the joins, and a CD may hide a track before its first.
    if (!list.tracks.empty() && list.tracks.front().span.start >= kLeastMeanTrack) {
        list.tracks.insert(list.tracks.begin(), Section{{Seconds(0), list.tracks.front().span.start}});
    }
    for (std::size_t index = 0; index + 1 < list.tracks.size(); ++index) {
        Seconds& end = list.tracks[index].span.end;
        end = std::min(end, list.tracks[index + 1].span.start);
    }
    return list;
}

}  // namespace refrain::pieces
