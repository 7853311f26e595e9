#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "engine/analysis/analysis.h"

namespace refrain::figures {

/// What an experiment runs on.
struct Trial {
    std::filesystem::path folder;  ///< With chroma/ and reference/, or with recordings beside .lab files.
    int every = 1;                 ///< Takes every Nth song.
    unsigned firstSeed = 1;        ///< Of the synthetic songs.
    Settings settings;             ///< Laid over those of each method.
};

/// One song, whose stages all methods share.
class Song {
public:
    /// Values as text by their parameters' names, as on the command line.
    using NamedSettings = std::vector<std::pair<std::string_view, std::string>>;

    Song(const std::filesystem::path& file, std::vector<Section> reference, const Trial& trial);

    [[nodiscard]] const std::vector<Section>& reference() const { return reference_; }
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

[[nodiscard]] std::optional<TimeSpan> bestOf(const MethodResult& result);

/// Throws UsageError for an unknown name or a wrong value.
void setByName(Settings& settings, std::string_view name, std::string_view value);

/// Calls `visit` for the songs of the folder, on all threads. Throws InputError if it has none.
void forEachSong(const Trial& trial, const std::function<void(Song&)>& visit);

/// Likewise for twenty synthetic strophic songs, whose references list the stanzas alone.
void forEachStrophicSong(const Trial& trial, const std::function<void(Song&)>& visit);

}  // namespace refrain::figures
