#pragma once

#include "engine/core/files.h"
#include "ui/model/storage/document_opener.h"
#include "ui/views/figure.h"

namespace refrain::ui {

/// What the command line of `refrain` asks for.
struct CommandLine {
    std::optional<Input> input;  ///< Its file may also be a project or a folder.
    bool demo = false;
    Paths annotations;
    Request request;

    std::optional<std::filesystem::path> figure;
    std::optional<std::filesystem::path> report;
    FigureOptions figureOptions;
    QStringList rows;  ///< Of the timeline, in a figure; all of them if it is empty.
    std::optional<MatrixView> matrix;
    bool novelty = false;
    Overwrite overwrite = Overwrite::No;

    /// Whether it asks for files, and for no window.
    [[nodiscard]] bool writesOnly() const { return figure || report; }
    /// `figureOptions` with `rows` chosen of those that there are. Throws UsageError for an unknown one.
    [[nodiscard]] FigureOptions figureOptionsFor(const QStringList& rowNames) const;
    /// Begins to open the demo, the project or the input, with the annotations.
    void openWith(DocumentOpener& opener) const;
};

/// Empty once the help or the version is printed. Throws UsageError.
[[nodiscard]] std::optional<CommandLine> parseCommandLine(const QStringList& arguments);

}  // namespace refrain::ui
