#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "ui/model/annotation_loader.h"
#include "ui/model/bookmarks.h"
#include "ui/model/comparison.h"
#include "ui/model/document.h"
#include "ui/model/editor.h"
#include "ui/model/file_watch.h"
#include "ui/model/gestures.h"
#include "ui/model/lanes.h"
#include "ui/model/navigator.h"
#include "ui/model/pictures.h"
#include "ui/model/playback.h"
#include "ui/model/project_keeper.h"
#include "ui/model/scoring.h"
#include "ui/model/selection.h"
#include "ui/model/sharpener.h"
#include "ui/model/viewport.h"

namespace refrain::ui {

/// The whole model, which every view, panel and action is given. Each part knows only those before it, but
/// for those that are given the whole, and command the rest. It belongs to the window's thread.
struct Workspace {
    explicit Workspace(Sound sound = Sound::On);

    /// Opens `input` with the annotations in `annotationFiles`, or without any, with the one beside it.
    void open(const Input& input, const Request& request = {},
              const std::vector<std::filesystem::path>& annotationFiles = {});
    /// Opens a project and adds annotations to it. A method or a preset in `request` takes the place of the
    /// project's, and its settings are laid over those that remain.
    void openProject(const std::filesystem::path& file, const Request& request = {},
                     const std::vector<std::filesystem::path>& annotationFiles = {});
    /// Opens the demo piece, which is first synthesised into the user's cache folder if it is not there.
    void openDemo(const Request& request = {});
    /// The method, preset and settings in use, for the next file.
    [[nodiscard]] Request carriedRequest() const;

    /// The project's or the input's path without its extension, to name new files after.
    [[nodiscard]] std::filesystem::path outputStem() const;

    [[nodiscard]] WorkspaceState state() const;
    /// Opens the state's input and, if that succeeds, sets all the rest and calls `then`.
    void restore(const WorkspaceState& state, const std::function<void()>& then = {});

    /// The sections that are marked on the scape plot and along the matrix: those of the current lane, or
    /// else of the reference, or else of the form. Null if there are none or the user wants no marks.
    [[nodiscard]] const Layer* markedLayer() const;
    [[nodiscard]] std::optional<int> markedLane() const;

    Activity activity;
    Notices notices;
    Document document{activity, notices};
    Viewport viewport{document};
    Comparison comparison{document, activity};
    Sharpener sharpener{document, viewport, activity};
    Pictures pictures{document, viewport, activity, notices};
    Selection selection{document, activity};
    Playback playback;
    Lanes lanes{document, comparison};
    AnnotationLoader annotations{document, lanes, activity, notices};
    FileWatch files{document, annotations, notices};
    Scoring scoring{lanes, selection, activity};
    Bookmarks bookmarks{document, lanes, selection};
    Editor editor{*this};
    Navigator navigator{*this};
    Gestures gestures{*this};
    ProjectKeeper project{*this};

private:
    Worker demoWorker_;
};

}  // namespace refrain::ui
