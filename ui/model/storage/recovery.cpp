#include "ui/model/storage/recovery.h"

#include <QDir>
#include <QLockFile>
#include <QUuid>

#include "engine/batch/ledger.h"
#include "ui/model/core/user_folders.h"

namespace refrain::ui {
namespace {

constexpr auto kRecoveryTopic = "recovery";
constexpr std::chrono::milliseconds kCopyDelay(500);

std::filesystem::path newCopyName() {
    return (recoveryFolder() / toPath(QUuid::createUuid().toString(QUuid::Id128))).concat(kProjectExtension);
}

void removeFiles(const Paths& files) {
    for (const std::filesystem::path& file : files) {
        std::error_code ignored;
        std::filesystem::remove(file, ignored);
    }
}

}  // namespace

/// Held by the process that looks after a copy. It is stale once that process is gone, and never by age.
struct CopyLock : QLockFile {
    explicit CopyLock(const std::filesystem::path& copy) : QLockFile(pathText(copy) + ".lock") {
        setStaleLockTime(0);
    }
};

struct Recovery::Files {
    std::filesystem::path copy = newCopyName();
    CopyLock lock{copy};  ///< The worker's.
    Paths recovered;      ///< The window's.

    ~Files() {
        // An exception that ends the program is a crash like any other.
        if (std::uncaught_exceptions() == 0) {
            removeFiles(recovered);
            removeFiles({copy});
        }
    }
};

Recovery::Recovery(ProjectFile& project, JobTracker& jobs, Notices& notices)
    : project_(project), notices_(notices), files_(std::make_unique<Files>()) {
    jobs.watch(worker_, JobTracker::Kind::Quiet);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::writeCopy);
    connect(&project, &ProjectFile::changed, this, &Recovery::followProject);
    connect(&worker_, &Worker::failed, this, [this](const QString& why) {
        notices_.warn(kRecoveryTopic, tr("Unsaved edits would not survive a crash. %1").arg(why));
    });
}

Recovery::~Recovery() = default;

void Recovery::followProject() {
    if (project_.modified()) {
        if (!timer_.isActive()) {
            timer_.start(kCopyDelay);
        }
        return;
    }
    timer_.stop();
    if (std::exchange(hasCopy_, false)) {
        notices_.withdraw(kRecoveryTopic);
        worker_.start([copy = files_->copy, recovered = files_->recovered](const Job& /*job*/) {
            removeFiles(recovered);
            removeFiles({copy});
        });
    }
}

Project Recovery::work() const {
    Project project = project_.current();
    project.original = project_.file();
    return project;
}

void Recovery::leaveCopy() const {
    makeFolder(recoveryFolder());
    writeProject(newCopyName(), work());
}

void Recovery::writeCopy() {
    hasCopy_ = true;
    worker_.start([this, project = work(), recovered = files_->recovered](const Job& job) {
        makeFolder(files_->copy.parent_path());
        if (!files_->lock.isLocked()) {
            files_->lock.tryLock(0);
        }
        writeProject(files_->copy, project);
        removeFiles(recovered);
        job.post([this] { notices_.withdraw(kRecoveryTopic); });
    });
}

Paths Recovery::leftBehind() const {
    Paths copies;
    const QDir folder(pathText(recoveryFolder()));
    for (const QString& name :
         folder.entryList({'*' + toQString(kProjectExtension)}, QDir::Files, QDir::Time)) {
        const std::filesystem::path copy = toPath(folder.filePath(name));
        if (copy != files_->copy && std::ranges::count(files_->recovered, copy) == 0 &&
            CopyLock(copy).tryLock(0)) {
            copies.push_back(copy);
        }
    }
    return copies;
}

void Recovery::recover(const std::filesystem::path& copy) {
    project_.recover(copy, [self = QPointer(this), copy] {
        if (self) {
            self->files_->recovered.push_back(copy);
            self->writeCopy();
        }
    });
}

}  // namespace refrain::ui
