#include "ui/model/storage/project_file.h"

#include <QDir>

#include "engine/core/files.h"
#include "ui/model/core/user_folders.h"

namespace refrain::ui {
namespace {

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

ProjectFile::ProjectFile(Document& document, Viewport& viewport, Selection& selection, Lanes& lanes,
                         Bookmarks& bookmarks, JobTracker& jobs, Notices& notices)
    : document_(document),
      viewport_(viewport),
      selection_(selection),
      lanes_(lanes),
      bookmarks_(bookmarks),
      notices_(notices) {
    jobs.watch(worker_, JobTracker::Kind::Awaited, kTopic);
    connect(&document, &Document::opened, this, [this] {
        file_.clear();
        saved_.reset();
        waiting_.reset();
        recovered_ = false;
        update();
    });
    connect(&document, &Document::requestChanged, this, &ProjectFile::update);
    connect(&lanes, &Lanes::annotationsChanged, this, &ProjectFile::update);
    connect(&lanes, &Lanes::modifiedChanged, this, &ProjectFile::update);
    connect(&bookmarks, &Bookmarks::changed, this, &ProjectFile::update);
}

Project ProjectFile::current() const {
    // The chosen piece is kept as a zoom on the whole.
    Zoom zoom = viewport_.zoom();
    zoom.visible = document_.piece() ? viewport_.visible() : zoom.visible;
    return {
        {document_.input(), document_.request(), lanes_.annotations(), lanes_.reference(), bookmarks_.all(),
         selection_.span(), selection_.second(), zoom, viewport_.options(), lanes_.hiddenResults()},
        document_.fingerprint()};
}

std::filesystem::path ProjectFile::outputStem(const QString& suffix) const {
    const std::filesystem::path file = titleFile();
    // Nothing of the user's belongs in the cache.
    const std::filesystem::path folder =
        file.parent_path() == demoFolder() ? toPath(QDir::homePath()) : file.parent_path();
    return (folder / file.stem()) += toPath(suffix.isEmpty() ? suffix : ' ' + suffix);
}

void ProjectFile::update() {
    modified_ = recovered_ ||
                (saved_ ? !holdSameWork(*saved_, current()) : lanes_.modified() || !bookmarks_.all().empty());
    emit changed();
}

void ProjectFile::read(const std::filesystem::path& file, bool recovered, const std::function<void()>& then) {
    worker_.start([this, file, recovered, then](const Job& job) {
        PendingProject pending{readProject(file), file, recovered, then};
        if (recovered) {
            pending.file = pending.project.original;
        }
        job.post([this, pending, input = locateInput(pending.project, pending.file, job.task())] {
            if (input) {
                restore(pending, *input);
                return;
            }
            waiting_ = pending;
            notices_.fail(kMissingTopic, tr("The project's recording is no longer at \"%1\".")
                                             .arg(pathText(pending.project.state.input.file)));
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

void ProjectFile::restore(const PendingProject& pending, const std::filesystem::path& input) {
    emit restoring();
    Input moved = pending.project.state.input;
    moved.file = input;
    const auto mayReplace = [this, pending] {
        // If the answer is to save over the project that was read, what is open is its latest state.
        const bool wasModified = modified_;
        return mayDiscard() && (!wasModified || modified_ || file_ != pending.file || pending.recovered);
    };
    const auto adopt = [this, pending, input] {
        const WorkspaceState& state = pending.project.state;
        lanes_.setAnnotations(state.annotations, state.reference);
        lanes_.setHiddenResults(state.hiddenResults);
        bookmarks_.reset(state.bookmarks);
        if (state.selection) {
            selection_.select(*state.selection);
            selection_.setSecond(state.second);
        }
        viewport_.setZoom(state.zoom);
        viewport_.setOptions(state.options);
        file_ = pending.file;
        saved_ = pending.project;
        saved_->state.annotations = lanes_.annotations();
        saved_->state.reference = lanes_.reference();
        recovered_ = pending.recovered;
        if (saved_->fingerprint.hash.empty()) {
            saved_->fingerprint = document_.fingerprint();  // A script may leave it out.
        }
        if (saved_->fingerprint != document_.fingerprint()) {
            notices_.warn(kTopic, tr("\"%1\" is not the same as when the project was saved. Lanes "
                                     "and bookmarks may no longer fit it.")
                                      .arg(pathText(input)));
        } else if (input != state.input.file) {
            notices_.warn(
                kTopic,
                tr("The recording is now at \"%1\". Save the project to keep that.").arg(pathText(input)));
        }
        update();
        if (pending.then) {
            pending.then();
        }
    };
    document_.open(moved, pending.project.state.request, adopt, mayReplace);
}

bool ProjectFile::saveAs(const std::filesystem::path& file) {
    const Project project = current();
    try {
        requireWritable(file, Overwrite::Yes, std::array{project.state.input.file});
        writeProject(file, project);
    } catch (const Error& error) {
        notices_.fail(kSavingTopic, tr("%1 The work is still open.").arg(error.what()));
        return false;
    }
    notices_.withdraw(kSavingTopic);
    notices_.withdraw(kTopic);
    file_ = file;
    saved_ = project;
    recovered_ = false;
    update();
    emit notices_.confirmed(tr("Saved \"%1\".").arg(pathText(file.filename())));
    return true;
}

}  // namespace refrain::ui
