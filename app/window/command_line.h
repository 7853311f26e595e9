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
    FigureOptions figureOptions;
    Overwrite overwrite = Overwrite::No;

    /// Begins to open the demo, the project or the input, with the annotations.
    void openWith(DocumentOpener& opener) const;
};

/// Empty once the help or the version is printed. Throws UsageError.
[[nodiscard]] std::optional<CommandLine> parseCommandLine(const QStringList& arguments);

}  // namespace refrain::ui
