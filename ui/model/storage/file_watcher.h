#pragma once

#include <QFileSystemWatcher>
#include <QTimer>

#include "ui/model/annotations/annotation_loader.h"

namespace refrain::ui {

/// Says when the open input, or an annotation that was loaded with it, changes or vanishes. What was read
/// stays as it is, so that no edit is lost.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher(const Document& document, const AnnotationLoader& annotations, Notices& notices);

    /// Takes `file` as it is now for what the window shows.
    void watch(const std::filesystem::path& file);

private:
    /// Size and time of change; empty for a file that is not there.
    using Stamp = std::optional<std::pair<std::uintmax_t, std::filesystem::file_time_type>>;

    struct Stamps {
        Stamp read;
        Stamp seen;
    };

    [[nodiscard]] static Stamp stampOf(const std::filesystem::path& file);
    void check();

    Notices& notices_;
    std::map<std::filesystem::path, Stamps> files_;
    QFileSystemWatcher watcher_;
    QTimer timer_;
};

}  // namespace refrain::ui
