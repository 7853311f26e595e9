#pragma once

#include "ui/model/document/document.h"
#include "ui/model/document/passage.h"

namespace refrain::ui {

/// The one selection that drives every view, and the segment under the pointer. The families of both are
/// exact, however coarse the scape plot is, and each is computed on a thread of its own, the latest first.
/// Until the user chooses, the selection is the best thumbnail.
class Selection : public QObject {
    Q_OBJECT

public:
    Selection(const Document& document, JobTracker& jobs);

    /// What is selected. It changes at once; passage() follows when its family is known. What lies across
    /// pieces has none.
    [[nodiscard]] std::optional<TimeSpan> span() const { return span_; }
    /// Its rank, if the selection is one of the analysis's thumbnails.
    [[nodiscard]] std::optional<int> thumbnail() const;
    /// What is played: span(), or the parts of a thumbnail that is made of several. Empty without a
    /// selection.
    [[nodiscard]] std::vector<TimeSpan> parts() const;
    [[nodiscard]] const std::optional<Passage>& passage() const { return passage_; }

    /// Cut to the document's extent; ignored if nothing of it is left.
    void select(TimeSpan span);
    void selectThumbnail(int rank);
    /// Keeps it from moving to a better thumbnail in the pieces that are still to come.
    void holdWhileGrowing();

    /// A second segment, which shares one joint family with the first. passage() then holds the first's part
    /// of that family, and partner() the second's; both have the joint fitness.
    [[nodiscard]] std::optional<TimeSpan> second() const { return second_; }
    [[nodiscard]] const std::optional<Passage>& partner() const { return partner_; }
    /// Ignored if it overlaps the first.
    void setSecond(std::optional<TimeSpan> span);

    /// The repetition of passage() that was last played or picked.
    [[nodiscard]] std::optional<int> repetition() const { return repetition_; }
    void setRepetition(std::optional<int> index);

    [[nodiscard]] std::optional<TimeSpan> hovered() const { return hovered_; }
    [[nodiscard]] const std::optional<Passage>& preview() const { return preview_; }
    void hover(std::optional<TimeSpan> span);

signals:
    /// span() or second() has changed.
    void changed();
    void passageChanged();
    void repetitionChanged();
    /// hovered() or preview() has changed.
    void previewChanged();

private:
    void adoptAnalysis();
    void set(std::optional<TimeSpan> span, std::optional<TimeSpan> second);
    void computePassage();
    void computeJointPassages(const ScapePlot& plot);
    /// A method may find a thumbnail's repetitions by other means than its path family.
    [[nodiscard]] std::vector<Repetition> listedRepetitions() const;
    void setPassage(std::optional<Passage> passage, std::optional<Passage> partner);

    const Document& document_;
    bool followsBest_ = true;
    std::optional<TimeSpan> span_;
    std::optional<TimeSpan> second_;
    std::optional<TimeSpan> hovered_;
    std::optional<Passage> passage_;
    std::optional<Passage> partner_;
    std::optional<Passage> preview_;
    std::optional<int> repetition_;
    Worker selectionWorker_;
    Worker hoverWorker_;
};

}  // namespace refrain::ui
