#pragma once

#include "engine/batch/batch.h"
#include "ui/model/collection/preview_choices.h"

/// The work on a collection's recordings, which is done away from the window's thread.
namespace refrain::ui {

/// What the collection view knows of one recording.
struct CollectionEntry {
    static constexpr int kScapeHeight = 64;
    static constexpr int kScapeWidth = 128;
    /// Stands before the extension of a preview, which is therefore not listed as a recording.
    static constexpr std::string_view kPreviewMark = ".preview";
    static constexpr Seconds kUsualPreview{30};

    BatchRow row;
    std::string version;  ///< Of the file, when it was listed.
    QString title;
    QString artist;
    QString searched;  ///< Its file's name, title and artist as searchText().
    std::string hash;  ///< Of its Fingerprint, once it is analysed.
    std::optional<PreviewChoice> chosen;
    bool done = false;         ///< Analysed, or failed.
    Annotation result;         ///< Its first layer is the form, or else the thumbnail's family.
    Grid<std::uint8_t> scape;  ///< Fitness from 0 to its greatest, the longest segments in row 0.

    /// What is auditioned. It is the user's choice, or else what a preview is centred on: where nothing
    /// repeats, the whole.
    [[nodiscard]] TimeSpan passage(const Previews& previews = {}) const;
    /// Once it is analysed.
    [[nodiscard]] std::optional<RecordingIdentity> identity() const;
};

/// Without case and accents.
[[nodiscard]] QString searchText(const QString& text);

/// The entry of `member`, with its tags. It is `known`, unless the file has changed since that was listed.
[[nodiscard]] CollectionEntry listedEntry(const Member& member, CollectionEntry known);

/// Analyses the entry unless it is done, and scores it if it has a reference. A failure is noted in its row.
/// Throws Cancelled.
void analyseAndScore(CollectionEntry& entry, const Request& request, LabelMatch match, const Task& task);

/// Cuts a preview of each recording into `folder`, named as `batch` names them, and gives their files. It
/// replaces earlier previews but no other file; what fails is added to `warnings`. A preview that the user
/// has chosen is not moved to fit a length. Throws Cancelled.
Paths cutPreviews(const std::vector<CollectionEntry>& entries, const Previews& previews,
                  const std::filesystem::path& folder, Warnings& warnings, const Task& task);

}  // namespace refrain::ui
