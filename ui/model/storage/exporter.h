#pragma once

#include "engine/analysis/stage_export.h"
#include "engine/annotations/writing.h"
#include "engine/audio/clip.h"
#include "ui/model/storage/file_watcher.h"
#include "ui/model/storage/html_report.h"
#include "ui/model/storage/project_file.h"

namespace refrain::ui {

/// Passages of the open recording that can be cut into clips.
struct ClipChoice {
    QString name;  ///< For the file's name; not translated.
    QString title;
    std::vector<TimeSpan> spans;  ///< At least one.
    pieces::TrackList tracks;     ///< If there is a span for each piece.
};

/// Lanes to write, as they were when they were chosen: results may arrive while a dialog is open.
struct LaneChoice {
    std::vector<Lane> all;
    std::vector<int> chosen;
};

[[nodiscard]] Paths filesOf(const std::vector<Clip>& clips);

/// Writes files in the background, one export at a time. Existing files are replaced, so ask first; the input
/// and the project never are. Failures and warnings become notices.
class Exporter : public QObject {
    Q_OBJECT

public:
    static constexpr auto kTopic = "export";

    Exporter(const Document& document, Lanes& lanes, const ProjectFile& project, FileWatcher& files,
             JobTracker& jobs, Notices& notices);

    /// Those of the selection, the thumbnail, the chorus, the selection's repetitions and a lane's sections
    /// that there are. None unless a recording is open.
    [[nodiscard]] std::vector<ClipChoice> clipChoices(const Selection& selection) const;

    /// Starting another export now would stop this one.
    [[nodiscard]] bool busy() const { return worker_.busy(); }

    void writeClips(const std::vector<Clip>& clips, const ClipOptions& options);
    /// `content` need not have what the document and the lanes give. There must be an analysis.
    void writeReport(ReportContent content, const std::filesystem::path& file);
    /// The scape plot is of `measure`, and the accumulated scores are those of `passage`.
    void writeStage(Stage stage, Measure measure, std::optional<TimeSpan> passage,
                    const std::filesystem::path& file);
    /// The reference, the other annotations, and last the computed lanes: a file's first layer is the
    /// reference when it is opened, and an analysis must not be scored against itself.
    [[nodiscard]] LaneChoice allLanes() const;
    /// The lane in front with its levels, itself first.
    [[nodiscard]] LaneChoice frontLanes() const;
    /// A name for a file of lanes, without its extension, that no file has from which a lane was read.
    [[nodiscard]] std::filesystem::path stemForLanes(const QString& suffix) const;
    /// At once. A format for one lane takes the first, and one for levels takes the levels of the first.
    /// Lanes that are written whole count as saved.
    bool writeLanes(const LaneChoice& choice, const std::filesystem::path& file,
                    const AnnotationWriter& writer);
    /// In the background. It refuses to replace one of `inputs`.
    void writeText(const std::filesystem::path& file, const std::string& text, const Paths& inputs = {});

    struct Outcome {
        Paths files;
        Warnings warnings;
    };
    /// Any other export. `work` runs on another thread, unless one of `targets` may not be written.
    void start(const Paths& targets, std::function<Outcome(const Task&)> work);

private:
    const Document& document_;
    Lanes& lanes_;
    const ProjectFile& project_;
    FileWatcher& files_;
    Notices& notices_;
    Worker worker_;
};

}  // namespace refrain::ui
