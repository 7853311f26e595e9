#pragma once

#include <QUndoStack>

#include "engine/project/view_state.h"
#include "ui/model/annotations/part_colours.h"
#include "ui/model/document/method_comparison.h"

namespace refrain::ui {

struct Lane {
    enum class Kind {
        Form,        ///< The sections of the analysis.
        Level,       ///< A coarser or finer form around them.
        Pieces,      ///< The pieces of an album or a concert.
        Family,      ///< A thumbnail's repetitions, where the method gives no form.
        Method,      ///< One method's result in the comparison.
        Annotation,  ///< The user's own: the only kind that can be edited.
    };

    Kind kind = Kind::Annotation;
    std::shared_ptr<const Layer> layer;
    /// The analysis that this lane stands for when it is scored; null if it is only its sections.
    std::shared_ptr<const Analysis> analysis;
    /// Annotations go by their labels. Computed lanes follow the reference, or else the analysis.
    std::shared_ptr<const PartColours> colours;

    [[nodiscard]] bool editable() const { return kind == Kind::Annotation; }
};

/// A lane, and perhaps one of its sections.
struct LanePlace {
    int lane = 0;
    std::optional<int> section;

    friend bool operator==(const LanePlace&, const LanePlace&) = default;
};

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
    /// Of the current lane, or else of the first. Null if there are no lanes.
    [[nodiscard]] const Layer* frontLayer() const;
    /// The lane whose sections are marked on the scape plot and along the matrix: the current one, or else
    /// the reference, or else the form. Empty if the user wants no marks.
    [[nodiscard]] std::optional<int> marked(const ViewOptions& options) const;
    void setCurrent(std::optional<LanePlace> place);

    /// The annotation that scores are taken against, by its place in annotations().
    [[nodiscard]] int reference() const { return annotations_.reference; }
    /// The same as an index into all(); empty without annotations.
    [[nodiscard]] std::optional<int> referenceLane() const;
    void setReferenceLane(int lane);

    [[nodiscard]] std::vector<Layer> annotations() const;
    /// Replaces the annotations and forgets what could be undone.
    void setAnnotations(const std::vector<Layer>& layers, int reference = 0);

    /// Adds annotations that are safe in a file, so that they do not count as edits. They take the place of
    /// those of `earlier` that are still unedited.
    void addLoaded(const std::vector<Layer>& layers, const std::vector<Layer>& earlier);
    /// Each of these is one step of undoStack(), under the name `action`.
    void add(const QString& action, const Layer& layer);
    void remove(const QString& action, int lane);
    /// Ignored unless the lane is editable and changes. Steps of one `gesture` other than 0 become one.
    void replace(const QString& action, int lane, Layer layer, int gesture = 0);

    [[nodiscard]] QUndoStack& undoStack() { return undo_; }
    /// Whether there are edits since markSaved().
    [[nodiscard]] bool modified() const { return !undo_.isClean(); }
    void markSaved() { undo_.setClean(); }

signals:
    /// Any lane, or the reference.
    void changed();
    void annotationsChanged();
    void currentChanged();
    void modifiedChanged();

private:
    struct Annotations {
        std::vector<std::shared_ptr<const Layer>> layers;
        int reference = 0;
    };

    [[nodiscard]] int firstAnnotation() const { return static_cast<int>(computed_.size()); }
    [[nodiscard]] bool isAnnotation(int lane) const;
    void edit(const QString& action, Annotations after, int gesture = 0);
    void adoptResults();
    void apply(Annotations annotations);
    void rebuild(std::optional<LanePlace> current);
    void assignColours();

    const Document& document_;
    const MethodComparison& comparison_;
    std::vector<Lane> results_;   ///< Of the analysis.
    std::vector<Lane> computed_;  ///< The same, or those of the comparison.
    Annotations annotations_;
    std::vector<Lane> lanes_;

    std::optional<LanePlace> current_;
    QUndoStack undo_;
};

}  // namespace refrain::ui
