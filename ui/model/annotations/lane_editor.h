#pragma once

#include "ui/model/annotations/lanes.h"
#include "ui/model/document/selection.h"

namespace refrain::ui {

/// The commands that edit annotations. They apply to the current lane and section, do nothing where that
/// cannot be edited, and are each one step to undo.
class LaneEditor {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::LaneEditor)

public:
    LaneEditor(const Document& document, const Selection& selection, Lanes& lanes)
        : document_(document), selection_(selection), lanes_(lanes) {}

    [[nodiscard]] bool canEditLane() const { return lanes_.current() && lanes_.currentLane()->editable(); }
    [[nodiscard]] bool canEditSection() const { return canEditLane() && lanes_.currentSection() != nullptr; }

    void addEmptyLane();
    /// The selection's repetitions as a new annotation; a joint family gives two parts.
    void addLaneFromFamily();
    /// An editable copy of the current lane, or else of the first.
    void copyLane();
    void renameLane(const QString& name);
    /// The current lane, or if that cannot be edited, the reference.
    void shiftLane(Seconds offset);
    void removeLane();

    /// Splits the section at `time`, or begins one in a gap. Makes a lane if there is none to edit.
    void addBoundaryAt(Seconds time);
    /// Makes the selection a section. Makes a lane if there is none to edit.
    void addSectionFromSelection();
    /// Moves the nearer end of the current section to `time`.
    void moveBoundaryTo(Seconds time);
    void mergeWithNext();
    void renameSection(const QString& label);
    void removeSection();

private:
    /// Makes an editable lane current: the current one, the reference, or a new one.
    void requireLane();
    [[nodiscard]] Layer layer() const { return *lanes_.frontLayer(); }
    void commit(const QString& action, Layer edited, std::optional<Seconds> focus);

    const Document& document_;
    const Selection& selection_;
    Lanes& lanes_;
};

}  // namespace refrain::ui
