#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "ui/model/annotations/annotation_loader.h"
#include "ui/model/annotations/bookmarks.h"
#include "ui/model/annotations/lane_editor.h"
#include "ui/model/annotations/lane_scores.h"
#include "ui/model/annotations/lanes.h"
#include "ui/model/document/document.h"
#include "ui/model/document/heatmaps.h"
#include "ui/model/document/method_comparison.h"
#include "ui/model/document/scape_sharpener.h"
#include "ui/model/document/selection.h"
#include "ui/model/document/viewport.h"
#include "ui/model/navigation/gestures.h"
#include "ui/model/navigation/navigator.h"
#include "ui/model/playback/playback.h"
#include "ui/model/storage/file_watcher.h"
#include "ui/model/storage/project_file.h"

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

    JobTracker jobs;
    Notices notices;
    Document document{jobs, notices};
    Viewport viewport{document};
    MethodComparison comparison{document, jobs};
    ScapeSharpener sharpener{document, viewport, jobs};
    Heatmaps heatmaps{document, viewport, jobs, notices};
    Selection selection{document, jobs};
    Playback playback;
    Lanes lanes{document, comparison};
    AnnotationLoader annotations{document, lanes, jobs, notices};
    FileWatcher files{document, annotations, notices};
    LaneScores scoring{lanes, selection, jobs};
    Bookmarks bookmarks{document, lanes, selection};
    LaneEditor editor{*this};
    Navigator navigator{*this};
    Gestures gestures{*this};
    ProjectFile project{*this};

private:
    Worker demoWorker_;
};

}  // namespace refrain::ui
