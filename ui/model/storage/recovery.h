#pragma once

#include <QTimer>

#include "ui/model/storage/project_file.h"

namespace refrain::ui {

/// Keeps a copy of unsaved work in recoveryFolder(), at most half a second behind. The copy goes when the
/// work is saved or given up, and with this object, so only a process that is killed or crashes leaves one.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(ProjectFile& project, JobTracker& jobs, Notices& notices);
    ~Recovery() override;

    /// The copies that no running process looks after, the latest first.
    [[nodiscard]] Paths leftBehind() const;
    /// Opens one of those. It is removed only once this object's own copy has taken its place.
    void recover(const std::filesystem::path& copy);
    /// For a process that must end without asking: writes the work as it stands into a copy that stays.
    /// Throws Error.
    void leaveCopy() const;

private:
    struct Files;

    [[nodiscard]] Project work() const;
    void followProject();
    void writeCopy();

    ProjectFile& project_;
    Notices& notices_;
    std::unique_ptr<Files> files_;
    bool hasCopy_ = false;
    QTimer timer_;
    Worker worker_;
};

}  // namespace refrain::ui
