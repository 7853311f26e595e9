#pragma once

#include <QUndoStack>

#include "engine/project/view_state.h"
#include "ui/model/annotations/lane.h"
#include "ui/model/document/method_comparison.h"

namespace refrain::ui {

/// The lanes of the timeline: the computed ones, then the annotations, whose every change can be undone.
class Lanes : public QObject {
    Q_OBJECT

public:
    Lanes(const Document& document, const MethodComparison& comparison);

    [[nodiscard]] const std::vector<Lane>& all() const { return lanes_; }
    /// The first lane of a kind.
    [[nodiscard]] std::optional<int> find(Lane::Kind kind) const;

    /// As PartColours gives it.
    [[nodiscard]] int colourOfThumbnail(int rank) const;

    /// Where editing applies. It always names a lane and a section that exist.
    [[nodiscard]] std::optional<LanePlace> current() const { return current_; }
    [[nodiscard]] const Lane* currentLane() const { return current_ ? &lanes_[current_->lane] : nullptr; }
    [[nodiscard]] const Section* currentSection() const;
    /// The current end of that section.
    [[nodiscard]] std::optional<Seconds> currentBoundary() const;
    /// Of the current lane, or else of the first that is shown. Null if there are no lanes.
    [[nodiscard]] const Layer* frontLayer() const;
    [[nodiscard]] int front() const;
    /// The lane whose sections are marked on the scape plot and along the matrix: the current one, or else
    /// the reference, or else the form. Empty if the user wants no marks.
    [[nodiscard]] std::optional<int> marked(const ViewOptions& options) const;
    void setCurrent(std::optional<LanePlace> place);

    /// The annotation that scores are taken against, by its place in annotations().
    [[nodiscard]] int reference() const { return annotations_.reference; }
    /// The same as an index into all(); empty without annotations that have sections.
    [[nodiscard]] std::optional<int> referenceLane() const;
    void setReferenceLane(int lane);

    /// The lanes from firstAnnotation() on.
    [[nodiscard]] std::vector<StoredLane> annotations() const;
    [[nodiscard]] int firstAnnotation() const { return static_cast<int>(computed_.size()); }
    /// Replaces the annotations and forgets what could be undone.
    void setAnnotations(const std::vector<StoredLane>& stored, int reference = 0);

    /// Adds the layers of `file`, locked. They take the place of those of `earlier` that are still unedited.
    void addLoaded(const Annotation& annotation, const std::filesystem::path& file,
                   const std::vector<Layer>& earlier);
    /// One step of undoStack() under the name `action`, unless nothing changes. Steps of one `gesture` other
    /// than 0 become one.
    void edit(const QString& action, const std::function<void(AnnotationLanes&)>& change, int gesture = 0);
    /// The same for the levels around `lane`, of which there are as many as before.
    void setLevels(const QString& action, int lane, std::vector<Layer> levels, int gesture = 0);

    /// The computed lanes that are not shown, by their names.
    [[nodiscard]] const std::vector<std::string>& hiddenResults() const { return hiddenResults_; }
    void setHiddenResults(std::vector<std::string> names);

    [[nodiscard]] QUndoStack& undoStack() { return undo_; }
    /// Whether an annotation, as it stands, is in no file.
    [[nodiscard]] bool modified() const;
    /// `file` now holds all of these layers, and none that it held before.
    void markStored(const std::filesystem::path& file, std::vector<std::shared_ptr<const Layer>> layers);

signals:
    /// Any lane, or the reference.
    void changed();
    void annotationsChanged();
    void currentChanged();
    void modifiedChanged();

private:
    void adoptResults();
    void apply(AnnotationLanes annotations);
    void rebuild(std::optional<LanePlace> current);
    /// Gives colours to the parts that have none yet.
    void colour(AnnotationLanes& annotations) const;

    const Document& document_;
    const MethodComparison& comparison_;
    std::vector<Lane> results_;   ///< Of the analysis.
    std::vector<Lane> computed_;  ///< The same, or those of the comparison.
    AnnotationLanes annotations_;
    std::vector<std::string> hiddenResults_;
    std::map<std::filesystem::path, std::vector<std::shared_ptr<const Layer>>> stored_;
    std::vector<Lane> lanes_;

    std::optional<LanePlace> current_;
    QUndoStack undo_;
};

}  // namespace refrain::ui
