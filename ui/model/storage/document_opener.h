#pragma once

#include "ui/model/annotations/annotation_loader.h"
#include "ui/model/storage/project_file.h"

namespace refrain::ui {

/// Opens an input, a project or the demo with its annotations. The latest request wins.
class DocumentOpener {
public:
    DocumentOpener(Document& document, AnnotationLoader& annotations, ProjectFile& project, JobTracker& jobs);

    /// Without `annotations`, it takes the one beside the input. Without a `request`, the one in use goes on.
    void open(const Input& input, const std::optional<Request>& request = {}, const Paths& annotations = {},
              const std::function<void()>& then = {});
    /// A method or a preset in `request` takes the place of the project's, and its settings are laid over
    /// those that remain.
    void openProject(const std::filesystem::path& file, const Request& request = {},
                     const Paths& annotations = {});
    /// The demo is first synthesised into the user's cache folder if it is not there. `then` is called once
    /// it is open.
    void openDemo(const std::optional<Request>& request = {}, const std::function<void()>& then = {});
    void addAnnotations(const Paths& files);

private:
    Document& document_;
    AnnotationLoader& annotations_;
    ProjectFile& project_;
    Worker demoWorker_;
};

}  // namespace refrain::ui
