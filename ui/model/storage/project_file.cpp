#include "ui/model/storage/project_file.h"

#include "engine/core/files.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"

namespace refrain::ui {
namespace {

constexpr auto kProjectTopic = "project";
constexpr auto kSavingTopic = "saving";

bool holdSameWork(const Project& first, const Project& second) {
    const auto work = [](const Project& project) {
        const WorkspaceState& state = project.state;
        return std::tie(project.fingerprint, state.input, state.request, state.annotations, state.reference,
                        state.bookmarks);
    };
    return work(first) == work(second);
}

}  // namespace

ProjectFile::ProjectFile(Workspace& workspace) : workspace_(workspace) {
    workspace.jobs.watch(worker_, JobTracker::Kind::Awaited);
    connect(&worker_, &Worker::failed, this,
            [this](const QString& why) { workspace_.notices.fail(kProjectTopic, why); });
    connect(&workspace.document, &Document::opened, this, [this] {
        file_.clear();
        saved_.reset();
        waiting_.reset();
        recovered_ = false;
        update();
    });
    connect(&workspace.document, &Document::requestChanged, this, &ProjectFile::update);
    connect(&workspace.lanes, &Lanes::annotationsChanged, this, &ProjectFile::update);
    connect(&workspace.lanes, &Lanes::modifiedChanged, this, &ProjectFile::update);
    connect(&workspace.bookmarks, &Bookmarks::changed, this, &ProjectFile::update);
}

Project ProjectFile::current() const { return {workspace_.state(), workspace_.document.fingerprint()}; }

void ProjectFile::update() {
    modified_ = recovered_ || (saved_ ? !holdSameWork(*saved_, current())
                                      : workspace_.lanes.modified() || !workspace_.bookmarks.all().empty());
    emit changed();
}

void ProjectFile::open(const std::filesystem::path& file, const std::function<void()>& then) {
    read(file, false, then);
}

void ProjectFile::recover(const std::filesystem::path& copy, const std::function<void()>& then) {
    read(copy, true, then);
}

void ProjectFile::abandonOpening() { worker_.abandon(); }

void ProjectFile::read(const std::filesystem::path& file, bool recovered, const std::function<void()>& then) {
    worker_.start([this, file, recovered, then](const Job& job) {
        Opening opening{readProject(file), file, recovered, then};
        if (recovered) {
            opening.file = opening.project.original;
        }
        job.post([this, opening, input = locateInput(opening.project, opening.file, job.task())] {
            if (input) {
                restore(opening, *input);
                return;
            }
            waiting_ = opening;
            workspace_.notices.fail(kMissingTopic, tr("The project's recording is no longer at \"%1\".")
                                                       .arg(pathText(opening.project.state.input.file)));
            emit changed();
        });
    });
}

std::optional<std::filesystem::path> ProjectFile::missingInput() const {
    return waiting_ ? std::optional(waiting_->project.state.input.file) : std::nullopt;
}

void ProjectFile::relocate(const std::filesystem::path& input) {
    if (waiting_) {
        restore(*waiting_, input);
    }
}

void ProjectFile::restore(const Opening& opening, const std::filesystem::path& input) {
    WorkspaceState state = opening.project.state;
    state.input.file = input;
    workspace_.restore(state, [this, opening, input] {
        file_ = opening.file;
        saved_ = opening.project;
        recovered_ = opening.recovered;
        if (saved_->fingerprint.hash.empty()) {
            saved_->fingerprint = workspace_.document.fingerprint();  // A script may leave it out.
        }
        if (saved_->fingerprint != workspace_.document.fingerprint()) {
            workspace_.notices.warn(kProjectTopic,
                                    tr("\"%1\" is not the same as when the project was saved. Lanes "
                                       "and bookmarks may no longer fit it.")
                                        .arg(pathText(input)));
        } else if (input != opening.project.state.input.file) {
            workspace_.notices.warn(
                kProjectTopic,
                tr("The recording is now at \"%1\". Save the project to keep that.").arg(pathText(input)));
        }
        update();
        if (opening.then) {
            opening.then();
        }
    });
}

bool ProjectFile::saveAs(const std::filesystem::path& file) {
    const Project project = current();
    try {
        requireWritable(file, Overwrite::Yes, std::array{project.state.input.file});
        writeProject(file, project);
    } catch (const Error& error) {
        workspace_.notices.fail(kSavingTopic,
                                tr("%1 The work is still open.").arg(QString::fromUtf8(error.what())));
        return false;
    }
    workspace_.notices.withdraw(kSavingTopic);
    workspace_.notices.withdraw(kProjectTopic);
    file_ = file;
    saved_ = project;
    recovered_ = false;
    workspace_.lanes.markSaved();
    update();
    return true;
}

}  // namespace refrain::ui
