#pragma once

#include "ui/model/annotations/lanes.h"
#include "ui/model/document/selection.h"

namespace refrain::ui {

/// The commands that make, arrange and lock whole lanes. They apply to the current lane, and each that
/// changes an annotation is one step to undo.
class LaneEditor : public QObject {
    Q_OBJECT

public:
    LaneEditor(const Selection& selection, Lanes& lanes, Notices& notices);

    [[nodiscard]] bool onAnnotation() const {
        return lanes_.current() && lanes_.currentLane()->isAnnotation();
    }
    /// Whether the current lane can be edited. If it is locked, a notice says so and offers to unlock it.
    /// If it is computed, the user is told too.
    [[nodiscard]] bool mayEdit();

    /// The last lane that is the user's own, unlocked and shown. Of levels, the one that covers most.
    [[nodiscard]] std::optional<int> workingLane(bool markers = false) const;
    /// Adds a lane at the end, which becomes the current one.
    void add(const QString& action, Layer layer, const LaneTraits& traits = {});
    [[nodiscard]] static std::string usualName();

    void addEmptyLane();
    /// The selection's repetitions as a new annotation; a joint family gives two parts.
    void addLaneFromFamily();
    /// An editable copy of the current lane, or else of the first.
    void copyLane();
    void renameLane(const QString& name);
    void removeLane();
    /// Makes the reference current unless another annotation is, and then is mayEdit().
    [[nodiscard]] bool mayShift();
    /// With its levels.
    void shiftLane(Seconds offset);
    /// Unlocks and shifts all lanes that were read from `file`.
    void shiftFile(const std::filesystem::path& file, Seconds offset);

    /// These two take the lane's levels along.
    void setLocked(int lane, bool locked);
    void moveLane(int steps);
    [[nodiscard]] bool canMove(int steps) const;
    /// Nothing gives each part its own.
    void setColour(std::optional<int> colour);
    void hideLane();
    void showAllLanes();

private:
    /// The current lane's place among the annotations.
    [[nodiscard]] int index() const { return lanes_.current()->lane - lanes_.firstAnnotation(); }

    const Selection& selection_;
    Lanes& lanes_;
    Notices& notices_;
};

}  // namespace refrain::ui
