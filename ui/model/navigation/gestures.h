#pragma once

#include "ui/model/annotations/section_editor.h"
#include "ui/model/document/plot_peak.h"
#include "ui/model/navigation/navigator.h"

namespace refrain::ui {

/// Where the pointer is on the scape plot.
struct ScapeSpot {
    Seconds centre{};
    Seconds length{};
    Seconds reach{};        ///< What a few pixels come to, across.
    Seconds lengthReach{};  ///< The same upwards.
    bool second = false;    ///< The key for picking a second segment is held.
};

/// Where the pointer is on a time axis.
struct TimeSpot {
    enum class Row { Sound, Repetitions, Lane };

    Row row = Row::Sound;
    int lane = 0;  ///< For Row::Lane.
    Seconds time{};
    Seconds reach{};      ///< What a few pixels come to.
    bool second = false;  ///< The key for picking a second segment is held.
    /// On a cell of the matrix, the two moments that it compares.
    std::optional<std::pair<Seconds, Seconds>> moments;
    bool hear = false;  ///< The key for hearing them is held.
};

/// What the pointer means. Views only say where it is.
class Gestures {
public:
    Gestures(const Document& document, const Viewport& viewport, Selection& selection, Playback& playback,
             Lanes& lanes, Navigator& navigator, SectionEditor& editor, const SnapPoints& snap,
             const PlotPeak& peak)
        : document_(document),
          viewport_(viewport),
          selection_(selection),
          playback_(playback),
          lanes_(lanes),
          navigator_(navigator),
          editor_(editor),
          snap_(snap),
          peak_(peak) {}

    /// The segment at `spot`, or with snapping the peak near it. Empty outside the triangle.
    [[nodiscard]] std::optional<TimeSpan> segmentAt(const ScapeSpot& spot) const;
    void hover(const ScapeSpot& spot);
    /// Selects the segment, or the thumbnail, peak or section whose mark is within reach.
    void click(const ScapeSpot& spot);
    /// Selects whatever segment the pointer passes.
    void drag(const ScapeSpot& spot);
    void doubleClick(const ScapeSpot& spot);

    /// Whether a drag from `spot` would move a boundary or an end of the selection.
    [[nodiscard]] bool grips(const TimeSpot& spot) const;
    /// Previews the section under the pointer.
    void hover(const TimeSpot& spot);
    void press(const TimeSpot& spot);
    /// Moves what was gripped, or else selects from where the button went down.
    void drag(Seconds time);
    /// Without a drag this is a click: it moves the playhead, picks a repetition, or selects a section. Near
    /// one of its ends, that end becomes the current boundary. On a cell of the matrix, it may play its
    /// moments.
    void release();
    /// Plays the two moments of a cell in turn, if that key is held or clicks are set to do so.
    bool hearIfAsked(const TimeSpot& spot);
    /// Plays the section, the repetition, or the recording from there.
    void doubleClick(const TimeSpot& spot);

    /// Makes the lane at `spot` current, with the section there if that is wanted.
    void pickLane(const TimeSpot& spot, bool atSection);

    void leave() { selection_.hover({}); }

private:
    /// A button that is down on a time axis.
    struct Press {
        TimeSpot spot;
        Seconds anchor{};  ///< The end of the selection that stays.
        bool onBoundary = false;
        bool dragged = false;
    };

    [[nodiscard]] const Layer* layerAt(const TimeSpot& spot) const;
    [[nodiscard]] std::optional<LanePlace> boundaryAt(const TimeSpot& spot) const;
    [[nodiscard]] std::optional<Seconds> oppositeEnd(const TimeSpot& spot) const;
    [[nodiscard]] std::optional<TimeSpan> markAt(const ScapeSpot& spot) const;
    [[nodiscard]] std::optional<TimeSpan> targetAt(const ScapeSpot& spot) const;
    void choose(TimeSpan span, bool second);
    void click(const TimeSpot& spot);

    const Document& document_;
    const Viewport& viewport_;
    Selection& selection_;
    Playback& playback_;
    Lanes& lanes_;
    Navigator& navigator_;
    SectionEditor& editor_;
    const SnapPoints& snap_;
    const PlotPeak& peak_;
    std::optional<Press> press_;
};

}  // namespace refrain::ui
