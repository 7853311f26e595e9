#pragma once

#include "ui/model/collection/collection_entry.h"
#include "ui/model/storage/exporter.h"
#include "ui/views/figure.h"

/// Questions on what to write, and where. Each gives nothing if it is cancelled.
namespace refrain::ui {

struct FileType {
    QString title;
    QString extension;  ///< With its dot.
};

/// WAV, FLAC, Ogg and MP3.
[[nodiscard]] std::vector<FileType> soundFileTypes();

struct TypedFile {
    std::filesystem::path file;
    std::size_t type = 0;
};

/// A file with the extension of one of `types`; one that the user has typed counts for more than the filter.
/// It may exist, if the user has agreed to replace it.
[[nodiscard]] std::optional<TypedFile> askFileToWrite(QWidget* parent, const QString& title,
                                                      const std::filesystem::path& suggestedStem,
                                                      const std::vector<FileType>& types);

/// True if none of `files` exists, or the user agrees to replace those that do.
[[nodiscard]] bool mayReplace(QWidget* parent, const Paths& files);

struct FigureRequest {
    FigureOptions options;
    bool toClipboard = false;
};

/// figure_dialog.cpp: with a preview that follows the choices.
[[nodiscard]] std::optional<FigureRequest> askFigure(QWidget* parent, Views& views,
                                                     const FigureOptions& last);

struct ClipRequest {
    ClipChoice choice;
    ClipOptions options;
};

[[nodiscard]] std::optional<ClipRequest> askClips(QWidget* parent, const std::vector<ClipChoice>& choices);
/// For the entries `found`, which a search may have picked from `all`.
[[nodiscard]] std::optional<Previews> askPreviews(QWidget* parent, std::span<const CollectionEntry> found,
                                                  int all);
/// A finished matrix has only some of the stages.
[[nodiscard]] std::optional<Stage> askStage(QWidget* parent, InputKind kind, bool hasPassage);

}  // namespace refrain::ui
