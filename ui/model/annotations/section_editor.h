#pragma once

#include "ui/model/annotations/lane_editor.h"
#include "ui/model/annotations/snap_points.h"

namespace refrain::ui {

/// What can be typed about the current section or lane.
enum class Field { Label, Comment, Time, LaneName };

/// The commands that edit sections, markers and levels. They apply to the current lane and section, keep the
/// lane's levels nested, and are each one step to undo. None changes a locked lane.
class SectionEditor : public QObject {
    Q_OBJECT

public:
    SectionEditor(const Document& document, Selection& selection, Lanes& lanes, LaneEditor& laneEditor,
                  const SnapPoints& snap, Notices& notices)
        : document_(document),
          selection_(selection),
          lanes_(lanes),
          laneEditor_(laneEditor),
          snap_(snap),
          notices_(notices) {}

    /// Whether there is a current section in an annotation, locked or not.
    [[nodiscard]] bool onSection() const {
        return laneEditor_.onAnnotation() && lanes_.currentSection() != nullptr;
    }
    /// The same, unless that is a marker.
    [[nodiscard]] bool onPassage() const { return onSection() && !lanes_.currentLane()->traits.markers; }

    /// These three go to the current lane if it can take them, and otherwise to the working lane, which is
    /// made if there is none. The first splits the section at `time`, or begins one in a gap.
    void addBoundaryAt(Seconds time);
    void addSectionFromSelection();
    void addMarkerAt(Seconds time);
    void mergeWithNext();
    void removeSection();

    /// Makes one section of those that the selection covers, or else of the current one and the next, on the
    /// level above. That level is made if there is none.
    void group();
    /// Divides the current section on the level below: into the phrases of the analysis, or else in halves.
    void split();

    /// Takes hold of the current boundary. All that moveGripped() does until the next call is one step.
    void grip();
    /// It stops at its neighbours. Any other edit, and another current lane, has ended the grip. If the
    /// section is the selection, it stays so.
    void moveGripped(Seconds time);
    /// Moves the nearer end of the current section to `time`.
    void moveNearerEndTo(Seconds time);
    /// Moves the current boundary by `step`, or with snapping, to the next point in that direction.
    void nudge(Seconds step);

    /// Emits typingWanted() if there is something to type into. From a computed lane it goes to the working
    /// lane, which begins as a copy of the form.
    void beginTyping(Field field);
    [[nodiscard]] bool canType(Field field) const;
    [[nodiscard]] QString textOf(Field field) const;
    /// False, and the user is told, if `text` is no time where one is needed.
    bool setText(Field field, const QString& text);
    /// The labels and roles of all annotations, and their first words, the shortest first.
    [[nodiscard]] QStringList completions() const;

signals:
    void typingWanted(refrain::ui::Field field);
    /// The current section has a new label. It had `label` in its lane `before`.
    void labelled(const std::shared_ptr<const refrain::Layer>& before, const std::string& label);
    /// The current boundary has come `from` there.
    void boundaryMoved(refrain::Seconds from);

private:
    using LayerPointers = std::vector<std::shared_ptr<const Layer>>;
    struct Grip {
        std::vector<Layer> levels;  ///< As they were.
        Seconds from{};
        std::optional<int> section;
        Edge edge = Edge::Start;
        int level = 0;
        LayerPointers latest;  ///< The levels as the grip has left them.
        bool byKey = false;
    };

    [[nodiscard]] Layer layer() const { return *lanes_.frontLayer(); }
    [[nodiscard]] LevelRange levels() const { return levelsAround(lanes_.all(), lanes_.front()); }
    [[nodiscard]] LayerPointers levelPointers() const;
    [[nodiscard]] bool holdsGrip() const;
    /// Puts `edited` in place of `lane`, shows that, and makes its section at `focus` current.
    void commit(const QString& action, int lane, Layer edited, std::optional<Seconds> focus);
    /// The same for the lane that takes new sections or markers.
    void addTo(const QString& action, bool markers, const std::function<Layer(Layer)>& change, Seconds focus);
    /// The same for a new level at `lane`.
    void addLevel(const QString& action, int lane, Layer level, Seconds focus);
    void focusOn(int lane, std::optional<Seconds> time);
    void pickSectionToLabel();

    const Document& document_;
    Selection& selection_;
    Lanes& lanes_;
    LaneEditor& laneEditor_;
    const SnapPoints& snap_;
    Notices& notices_;
    Grip grip_;
    int grips_ = 0;
};

}  // namespace refrain::ui
