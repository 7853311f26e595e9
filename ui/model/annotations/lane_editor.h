#pragma once

#include <QCoreApplication>

#include "engine/annotations/writing.h"

namespace refrain::ui {

class Lanes;
struct Workspace;

/// The commands that edit annotations. They apply to the current lane and section, do nothing where that
/// cannot be edited, and are each one step to undo.
class LaneEditor {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::LaneEditor)

public:
    explicit LaneEditor(Workspace& workspace);

    [[nodiscard]] bool canEditLane() const;
    [[nodiscard]] bool canEditSection() const;

    void addEmptyLane();
    /// The selection's repetitions as a new annotation; a joint family gives two parts.
    void addLaneFromFamily();
    /// An editable copy of the current lane, or else of the first.
    void copyLane();
    void renameLane(const QString& name);
    /// The current lane, or if that cannot be edited, the reference.
    void shiftLane(Seconds offset);
    void removeLane();

    /// Splits the section under the playhead, or begins one in a gap. Makes a lane if there is none to edit.
    void addBoundaryAtPlayhead();
    /// Makes the selection a section. Makes a lane if there is none to edit.
    void addSectionFromSelection();
    /// Moves the nearer end of the current section to the playhead.
    void moveBoundaryToPlayhead();
    void mergeWithNext();
    void renameSection(const QString& label);
    void removeSection();

    /// Writes `layers`, or says in a notice why not. Once all annotations are in a file, they count as saved.
    bool exportLayers(const std::vector<Layer>& layers, const std::filesystem::path& file,
                      const AnnotationWriter& writer);

private:
    /// Makes an editable lane current: the current one, the reference, or a new one.
    void requireLane();
    [[nodiscard]] Layer layer() const;
    void commit(const QString& action, Layer edited, std::optional<Seconds> focus);

    Workspace& workspace_;
};

}  // namespace refrain::ui
