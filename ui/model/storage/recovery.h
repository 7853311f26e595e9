#pragma once

#include <QTimer>
#include <filesystem>
#include <memory>
#include <vector>

#include "engine/project/project.h"
#include "ui/model/jobs/worker.h"

namespace refrain::ui {

struct Workspace;

/// Keeps a copy of unsaved work in recoveryFolder(), at most half a second behind. The copy goes when the
/// work is saved or given up, and with this object, so only a process that is killed or crashes leaves one.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Workspace& workspace, QObject* parent);
    ~Recovery() override;

    /// The copies that no running process looks after, the latest first.
    [[nodiscard]] std::vector<std::filesystem::path> leftBehind() const;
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

    Workspace& workspace_;
    std::unique_ptr<Files> files_;
    bool hasCopy_ = false;
    QTimer timer_;
    Worker worker_;
};

}  // namespace refrain::ui
