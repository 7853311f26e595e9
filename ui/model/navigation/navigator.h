#pragma once

#include "ui/model/annotations/lanes.h"
#include "ui/model/playback/playback.h"

namespace refrain::ui {

/// What the keys and lists that move about the piece mean. It also gives the player the boundaries of the
/// lane in front, while the user wants to hear them.
class Navigator {
public:
    Navigator(Document& document, Viewport& viewport, Selection& selection, Playback& playback, Lanes& lanes,
              Notices& notices);

    /// Selects the section `steps` along the current lane, and brings it into view.
    void stepSection(int steps);
    /// The same for a section of the lane in front, by its number. A marker takes the playhead instead.
    void pickSection(int section, Edge edge = Edge::Start);
    /// Makes the lane `steps` further down current.
    void stepLane(int steps);
    /// Makes the current section's other end the current boundary.
    void toggleEdge();
    /// The current boundary, or else the one of the lane in front that is nearest to the playhead.
    [[nodiscard]] std::optional<Seconds> boundary() const;
    /// Fills the timeline alone with the seconds around it.
    void zoomToBoundary();
    void stepThumbnail(int steps);
    /// Fills the views with a piece and selects its thumbnail, or returns to the whole.
    void showPiece(std::optional<int> index);
    /// From the whole, the first step leads to the first piece or the last.
    void stepPiece(int steps);
    /// Makes the lane of a row of the comparison current, and selects that method's thumbnail.
    void pickMethod(int row);

    /// Moves the selection by `later` frames and its end by `longer`, and keeps it in view.
    void nudge(Frame later, Frame longer);
    /// Each keeps the selection's other end if it can, and otherwise reaches to the end of what is analysed.
    void startAtPlayhead();
    void endAtPlayhead();
    /// Drops the second segment, or takes as one the current lane's section under the playhead.
    void toggleSecond();
    /// Zooms about the playhead while it plays, else about the selection, as far as these are in view. A
    /// timeline that is apart zooms alone, and about the current boundary.
    void magnify(double factor);

    /// The choruses of the form, or else of the reference annotation.
    [[nodiscard]] std::vector<TimeSpan> choruses() const;
    /// Selects and plays the first chorus that begins after the playhead, going round at the end. Music
    /// without a chorus gets its thumbnail, and the user is told.
    void playNextChorus();

private:
    Document& document_;
    Viewport& viewport_;
    Selection& selection_;
    Playback& playback_;
    Lanes& lanes_;
    Notices& notices_;
    QObject connections_;
};

}  // namespace refrain::ui
