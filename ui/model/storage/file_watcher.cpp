#include "ui/model/storage/file_watcher.h"

#include <QFileInfo>

namespace refrain::ui {
namespace {

/// Other programs save in several steps, between which the file may be missing.
constexpr std::chrono::milliseconds kCheckDelay(300);

QString changeTopicOf(const std::filesystem::path& file) { return "changed " + pathText(file); }

}  // namespace

FileWatcher::FileWatcher(const Document& document, const AnnotationLoader& annotations, Notices& notices)
    : notices_(notices) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &FileWatcher::check);
    for (const auto signal : {&QFileSystemWatcher::fileChanged, &QFileSystemWatcher::directoryChanged}) {
        connect(&watcher_, signal, this, [this] {
            if (!timer_.isActive()) {
                timer_.start(kCheckDelay);
            }
        });
    }
    connect(&annotations, &AnnotationLoader::loaded, this, &FileWatcher::watch);
    connect(&document, &Document::opened, this, [this, &document] {
        files_.clear();
        if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.isEmpty()) {
            watcher_.removePaths(watched);
        }
        if (document.isOpen()) {
            watch(document.input().file);
        }
    });
}

FileWatcher::Stamp FileWatcher::stampOf(const std::filesystem::path& file) {
    std::error_code noSize;
    std::error_code noTime;
    const Stamp stamp(
        {std::filesystem::file_size(file, noSize), std::filesystem::last_write_time(file, noTime)});
    return noSize || noTime ? std::nullopt : stamp;
}

void FileWatcher::watch(const std::filesystem::path& file) {
    const QFileInfo place(pathText(file));
    const std::filesystem::path path = toPath(place.absoluteFilePath());
    const Stamp stamp = stampOf(path);
    files_[path] = {stamp, stamp};
    notices_.withdraw(changeTopicOf(path));
    // The folder tells when the file comes back.
    watcher_.addPaths({place.absoluteFilePath(), place.absolutePath()});
}

void FileWatcher::check() {
    for (auto& [file, stamps] : files_) {
        const Stamp now = stampOf(file);
        if (now) {
            watcher_.addPath(pathText(file));  // A file that is replaced is no longer watched.
        }
        if (std::exchange(stamps.seen, now) == now) {
            continue;
        }
        if (now == stamps.read) {
            notices_.withdraw(changeTopicOf(file));
        } else {
            const QString text =
                now ? tr("\"%1\" has changed since it was read. Open it again to see the change.")
                    : tr("\"%1\" was moved or deleted. What was read from it stays open.");
            notices_.warn(changeTopicOf(file), text.arg(pathText(file.filename())));
        }
    }
}

}  // namespace refrain::ui
