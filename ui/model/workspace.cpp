#include "ui/model/workspace.h"

#include <QDir>

#include "engine/demo/demo.h"
#include "ui/model/core/strings.h"
#include "ui/model/core/user_folders.h"

namespace refrain::ui {

Workspace::Workspace(Sound sound) : playback(document, selection, viewport, notices, sound) {
    jobs.watch(demoWorker_, JobTracker::Kind::Awaited);
    QObject::connect(&demoWorker_, &Worker::failed, &notices,
                     [this](const QString& why) { notices.fail("opening", why); });
}

void Workspace::open(const Input& input, const Request& request,
                     const std::vector<std::filesystem::path>& annotationFiles) {
    demoWorker_.abandon();
    project.abandonOpening();
    document.open(input, request, [this, annotationFiles] {
        if (annotationFiles.empty()) {
            annotations.loadBeside();
        }
        for (const std::filesystem::path& file : annotationFiles) {
            annotations.load(file);
        }
    });
}

void Workspace::openProject(const std::filesystem::path& file, const Request& request,
                            const std::vector<std::filesystem::path>& annotationFiles) {
    project.open(file, [this, request, annotationFiles] {
        if (request != Request{}) {
            Request changed = request.method.empty() && request.preset.empty() ? document.request() : request;
            changed.settings = changed.settings.with(request.settings);
            document.setRequest(changed);
        }
        for (const std::filesystem::path& annotation : annotationFiles) {
            annotations.load(annotation);
        }
    });
}

void Workspace::openDemo(const Request& request) {
    demoWorker_.start([this, request, files = demoFiles(demoFolder() / "Refrain demo.wav")](const Job& job) {
        std::error_code code;
        if (!std::filesystem::exists(files.audio, code) || !std::filesystem::exists(files.annotation, code)) {
            // A folder that cannot be made shows as a file that cannot be written.
            std::filesystem::create_directories(files.audio.parent_path(), code);
            writeDemo(files.audio, job.task());
        }
        job.post([this, request, files] { open({files.audio}, request); });
    });
}

Request Workspace::carriedRequest() const {
    Request request = document.request();
    request.passage.reset();
    return request;
}

std::filesystem::path Workspace::outputStem() const {
    const std::filesystem::path file = project.file().empty() ? document.input().file : project.file();
    // Nothing of the user's belongs in the cache.
    return (file.parent_path() == demoFolder() ? toPath(QDir::homePath()) : file.parent_path()) / file.stem();
}

WorkspaceState Workspace::state() const {
    return {document.input(), document.request(), lanes.annotations(), lanes.reference(), bookmarks.all(),
            selection.span(), selection.second(), viewport.zoom(),     viewport.options()};
}

void Workspace::restore(const WorkspaceState& state, const std::function<void()>& then) {
    demoWorker_.abandon();
    document.open(state.input, state.request, [this, state, then] {
        lanes.setAnnotations(state.annotations, state.reference);
        bookmarks.reset(state.bookmarks);
        if (state.selection) {
            selection.select(*state.selection);
            selection.setSecond(state.second);
        }
        viewport.setZoom(state.zoom);
        viewport.setOptions(state.options);
        if (then) {
            then();
        }
    });
}

const Layer* Workspace::markedLayer() const {
    const std::optional<int> lane = markedLane();
    return lane ? lanes.all()[*lane].layer.get() : nullptr;
}

std::optional<int> Workspace::markedLane() const {
    std::optional<int> lane = lanes.current() ? lanes.current()->lane : lanes.referenceLane();
    if (!lane) {
        lane = lanes.find(Lane::Kind::Form);
    }
    return viewport.options().markSections ? lane : std::nullopt;
}

}  // namespace refrain::ui
