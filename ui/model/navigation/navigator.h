#pragma once

#include <vector>

#include "engine/core/time.h"

namespace refrain::ui {

struct Workspace;

/// What the keys and lists that move about the piece mean.
class Navigator {
public:
    explicit Navigator(Workspace& workspace) : workspace_(workspace) {}

    /// Makes a section current, selects it and brings it into view.
    void selectSection(int lane, int section);
    /// Selects the section `steps` along the current lane.
    void stepSection(int steps);
    /// Makes the lane `steps` further down current.
    void stepLane(int steps);
    void stepThumbnail(int steps);
    /// Makes a repetition of the selection current and moves the playhead there, playing on if it plays.
    void pickRepetition(int index);
    /// Makes the lane of a row of the comparison current, and selects that method's thumbnail.
    void pickMethod(int row);

    /// Each keeps the selection's other end if it can, and otherwise reaches to the end of what is analysed.
    void startAtPlayhead();
    void endAtPlayhead();
    /// Drops the second segment, or takes as one the current lane's section under the playhead.
    void toggleSecond();
    /// Zooms about the playhead while it plays, else about the selection, as far as these are in view.
    void magnify(double factor);

    /// The choruses of the form, or else of the reference annotation.
    [[nodiscard]] std::vector<TimeSpan> choruses() const;
    /// Selects and plays the first chorus that begins after the playhead, going round at the end.
    void playNextChorus();

private:
    Workspace& workspace_;
};

}  // namespace refrain::ui
