#pragma once

#include "engine/analysis/stage_export.h"
#include "engine/audio/clip.h"
#include "ui/model/jobs/worker.h"

namespace refrain::ui {

struct Workspace;

/// Passages of the open recording that can be cut into clips.
struct ClipChoice {
    QString name;  ///< For the file's name; not translated.
    QString title;
    std::vector<TimeSpan> spans;  ///< At least one.
};

/// Those of the selection, the thumbnail, the chorus, the selection's repetitions and a lane's sections that
/// there are. None unless a recording is open.
[[nodiscard]] std::vector<ClipChoice> clipChoices(const Workspace& workspace);

[[nodiscard]] std::vector<std::filesystem::path> filesOf(const std::vector<Clip>& clips);

/// Writes files in the background, one export at a time. Existing files are replaced, so ask first; the input
/// and the project never are. Failures and warnings become notices.
class Exporter : public QObject {
    Q_OBJECT

public:
    static constexpr auto kTopic = "export";

    Exporter(Workspace& workspace, QObject* parent);

    /// Starting another export now would stop this one.
    [[nodiscard]] bool busy() const { return worker_.busy(); }

    void writeClips(const std::vector<Clip>& clips, const ClipOptions& options);
    /// The scape plot is of the measure that is shown.
    void writeStage(Stage stage, const std::filesystem::path& file);

    struct Outcome {
        std::vector<std::filesystem::path> files;
        Warnings warnings;
    };
    /// Any other export. `work` runs on another thread, unless one of `targets` may not be written.
    void start(const std::vector<std::filesystem::path>& targets, std::function<Outcome(const Task&)> work);

signals:
    /// `message` says what was written.
    void done(const QString& message);

private:
    Workspace& workspace_;
    Worker worker_;
};

}  // namespace refrain::ui
