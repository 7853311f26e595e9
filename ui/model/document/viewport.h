#pragma once

#include "engine/project/view_state.h"
#include "ui/model/document/document.h"

namespace refrain::ui {

/// The zoom and the options that all views share. The timeline may leave the plots and zoom by itself.
/// What is visible never leaves the document's extent.
class Viewport : public QObject {
    Q_OBJECT

public:
    explicit Viewport(Document& document);

    /// The time across the plots. Of no length while the document's extent is unknown.
    [[nodiscard]] TimeSpan visible() const;
    /// The time across the timeline: visible(), unless it is zoomed apart.
    [[nodiscard]] TimeSpan timeline() const;
    [[nodiscard]] bool timelineApart() const { return zoom_.timeline.has_value(); }
    /// The time up the matrix: as long as visible(), but free to lie elsewhere.
    [[nodiscard]] TimeSpan rows() const;
    /// The lengths up the scape plot.
    [[nodiscard]] TimeSpan lengths() const;
    /// The visible part of a scape plot on `axis`.
    [[nodiscard]] ScapeRegion regionOn(const TimeAxis& axis) const;

    [[nodiscard]] const Zoom& zoom() const { return zoom_; }
    void setZoom(const Zoom& zoom);
    /// Magnifies by `factor`, keeping `anchor` in its place, and `rowAnchor` in its place among the rows.
    void magnify(double factor, Seconds anchor, std::optional<Seconds> rowAnchor = {});
    void magnifyLengths(double factor);
    void pan(Seconds across, Seconds rowsUp = {});
    /// Zooms to `span`, with some room around it.
    void frame(TimeSpan span);
    /// Pans, if that is needed to bring `span`, or at least its start, into view. While a piece is chosen, it
    /// goes to the piece that holds it, or to the next.
    void reveal(TimeSpan span);
    /// Turns the page in each view that showed the playhead `before`, so that the user can look elsewhere.
    void follow(Seconds before, Seconds now);

    /// Zooms the timeline apart from the plots, or with nothing, joins it to them again.
    void setTimeline(std::optional<TimeSpan> span);
    /// These two take the plots along unless the timeline is apart. It parts from them when they can be
    /// magnified no further.
    void magnifyTimeline(double factor, Seconds anchor);
    void panTimeline(Seconds across);

    [[nodiscard]] const ViewOptions& options() const { return options_; }
    void setOptions(const ViewOptions& options);
    template <class Member, class Value>
    void set(Member ViewOptions::*option, const Value& value) {
        ViewOptions changed = options_;
        changed.*option = value;
        setOptions(changed);
    }

signals:
    void moved();
    /// Also with moved().
    void timelineMoved();
    void optionsChanged();

private:
    [[nodiscard]] TimeSpan fitted(Seconds start, Seconds length) const;
    [[nodiscard]] TimeSpan inExtent(Seconds start, Seconds length) const;
    void revealInPlots(TimeSpan span);
    void moveTo(TimeSpan across, Seconds firstRow);

    Document& document_;
    Zoom zoom_;
    ViewOptions options_;
};

}  // namespace refrain::ui
