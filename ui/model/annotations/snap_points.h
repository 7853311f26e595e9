#pragma once

#include "ui/model/annotations/lanes.h"
#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// The times that a boundary is drawn to: the beats, the onsets, or the boundaries of the lanes other than
/// the current one and its levels. Beats and onsets are found in the background when they are first wanted.
class SnapPoints : public QObject {
    Q_OBJECT

public:
    SnapPoints(const Document& document, const Viewport& viewport, const Lanes& lanes, JobTracker& jobs);

    /// Rising. None while nothing is snapped to.
    [[nodiscard]] const std::vector<Seconds>& all() const { return points_; }
    /// The nearest point within `reach`, or else `time`.
    [[nodiscard]] Seconds snapped(Seconds time, Seconds reach) const;
    /// The same for a time that was tapped while listening.
    [[nodiscard]] Seconds snapped(Seconds time) const;
    /// The first point after `time`, or with `steps` below 0 the last before it.
    [[nodiscard]] std::optional<Seconds> next(Seconds time, int steps) const;

signals:
    void changed();

private:
    void followLanes();
    void restart();
    void set(std::vector<Seconds> points);

    const Document& document_;
    const Lanes& lanes_;
    SnapTarget target_ = SnapTarget::Nothing;
    std::vector<Seconds> points_;
    Worker worker_;
};

}  // namespace refrain::ui
