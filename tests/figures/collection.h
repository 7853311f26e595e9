#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "engine/analysis/analysis.h"
#include "engine/evaluation/overlap.h"

namespace refrain::figures {

/// What an experiment runs on.
struct Trial {
    std::filesystem::path folder;  ///< With chroma/ and reference/, or with recordings beside .lab files.
    std::string references = "reference";  ///< In place of reference/.
    std::string only;                      ///< Takes the songs that have this in their file's name.
    bool needsChorus = false;              ///< Takes the songs whose reference has two choruses or more.
    int every = 1;                         ///< Takes every Nth song.
    unsigned firstSeed = 1;                ///< Of the synthetic songs.
    Settings settings;                     ///< Laid over those of each method.
};

/// One song, whose stages all methods share.
class Song {
public:
    /// Values as text by their parameters' names, as on the command line.
    using NamedSettings = std::vector<std::pair<std::string_view, std::string>>;

    Song(const std::filesystem::path& file, std::vector<Section> reference, const Trial& trial);

    [[nodiscard]] const std::vector<Section>& reference() const { return reference_; }
    [[nodiscard]] std::string name() const { return utf8Of(pipeline_.input().file.stem()); }
    [[nodiscard]] bool hasAudio() const { return pipeline_.kind() == InputKind::Recording; }
    [[nodiscard]] TimeAxis axis() { return pipeline_.axis(settings_, {}); }
    [[nodiscard]] TimeSpan extent() { return axis().extent; }

    [[nodiscard]] MethodResult result(const std::string& method, const NamedSettings& settings = {},
                                      std::optional<TimeSpan> passage = std::nullopt);

private:
    Pipeline pipeline_;
    std::vector<Section> reference_;
    Settings settings_;
};

using Sections = std::vector<Section>;

[[nodiscard]] std::optional<TimeSpan> bestOf(const MethodResult& result);
[[nodiscard]] Sections oneSection(Song& song);
/// A song in which nothing is found is one unexplained section.
[[nodiscard]] Sections formIn(const MethodResult& result, Song& song);
[[nodiscard]] PrecisionRecall pairwise(const Song& song, const Sections& form);

/// Throws UsageError for an unknown name or a wrong value.
void setByName(Settings& settings, std::string_view name, std::string_view value);

/// Calls `visit` for the songs of the folder, on all threads. Throws InputError if it has none.
void forEachSong(const Trial& trial, const std::function<void(Song&)>& visit);

/// Likewise for twenty synthetic strophic songs, whose references list the stanzas alone.
void forEachStrophicSong(const Trial& trial, const std::function<void(Song&)>& visit);

}  // namespace refrain::figures
