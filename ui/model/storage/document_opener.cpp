#include "ui/model/storage/document_opener.h"

#include "engine/demo/demo.h"
#include "ui/model/core/user_folders.h"

namespace refrain::ui {

DocumentOpener::DocumentOpener(Document& document, AnnotationLoader& annotations, ProjectFile& project,
                               JobTracker& jobs)
    : document_(document), annotations_(annotations), project_(project) {
    jobs.watch(demoWorker_, JobTracker::Kind::Awaited, Document::kOpeningTopic);
    QObject::connect(&project, &ProjectFile::restoring, &demoWorker_, &Worker::abandon);
}

void DocumentOpener::open(const Input& input, const std::optional<Request>& request, const Paths& annotations,
                          const std::function<void()>& then) {
    demoWorker_.abandon();
    project_.abandonOpening();
    document_.open(
        input, request.value_or(document_.carriedRequest()),
        [this, annotations, then] {
            annotations.empty() ? annotations_.loadBeside() : addAnnotations(annotations);
            if (then) {
                then();
            }
        },
        [this] { return project_.mayDiscard(); });
}

void DocumentOpener::openProject(const std::filesystem::path& file, const Request& request,
                                 const Paths& annotations) {
    project_.open(file, [this, request, annotations] {
        if (request != Request{}) {
            Request changed =
                request.method.empty() && request.preset.empty() ? document_.request() : request;
            changed.settings = changed.settings.with(request.settings);
            document_.setRequest(changed);
        }
        addAnnotations(annotations);
    });
}

void DocumentOpener::openDemo(const std::optional<Request>& request, const std::function<void()>& then) {
    demoWorker_.start([this, request, then,
                       files = demoFiles(demoFolder() / "Refrain demo.wav")](const Job& job) {
        std::error_code code;
        if (!std::filesystem::exists(files.audio, code) || !std::filesystem::exists(files.annotation, code)) {
            // A folder that cannot be made shows as a file that cannot be written.
            std::filesystem::create_directories(files.audio.parent_path(), code);
            writeDemo(files.audio, job.task());
        }
        job.post([this, request, then, files] { open({files.audio}, request, {}, then); });
    });
}

void DocumentOpener::addAnnotations(const Paths& files) {
    for (const std::filesystem::path& file : files) {
        annotations_.load(file);
    }
}

}  // namespace refrain::ui
