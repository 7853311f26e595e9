#include "ui/model/document/viewport.h"

#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr Seconds kNarrowest{1};
constexpr Seconds kNarrowestTimeline{0.0005};  // 22 samples of a CD.
constexpr double kLeastLengthShare = 1.0 / 256;

}  // namespace

Viewport::Viewport(Document& document) : document_(document) {
    connect(&document, &Document::pieceChanged, this, [this] { setZoom({}); });
    connect(&document, &Document::extentChanged, this, &Viewport::moved);
    connect(this, &Viewport::moved, this, &Viewport::timelineMoved);
}

TimeSpan Viewport::fitted(Seconds start, Seconds length) const {
    return inExtent(start, std::max(length, kNarrowest));
}

TimeSpan Viewport::inExtent(Seconds start, Seconds length) const {
    const TimeSpan extent = document_.extent();
    length = std::max(length, kNarrowestTimeline);
    if (length >= extent.length()) {
        return extent;
    }
    start = std::max(extent.start, std::min(start, extent.end - length));
    return {start, start + length};
}

TimeSpan Viewport::visible() const {
    return zoom_.visible ? fitted(zoom_.visible->start, zoom_.visible->length()) : document_.extent();
}

TimeSpan Viewport::timeline() const {
    return zoom_.timeline ? inExtent(zoom_.timeline->start, zoom_.timeline->length()) : visible();
}

TimeSpan Viewport::rows() const {
    const TimeSpan across = visible();
    return fitted(across.start + zoom_.rowOffset, across.length());
}

TimeSpan Viewport::lengths() const {
    // No segment is longer than its piece.
    const bool several = document_.part() == nullptr && !document_.parts().all().empty();
    const Seconds across = visible().length();
    return {Seconds(0),
            (several ? std::min(across, document_.parts().greatestLength()) : across) * zoom_.lengthShare};
}

ScapeRegion Viewport::regionOn(const TimeAxis& axis) const {
    return {axis.segmentOf(visible()),
            {1, std::max(1, std::min(axis.framesIn(lengths().end) + 1, axis.frames))}};
}

void Viewport::setZoom(const Zoom& zoom) {
    Zoom allowed = zoom;
    allowed.lengthShare = std::clamp(zoom.lengthShare, kLeastLengthShare, 1.0);
    if (allowed != zoom_) {
        zoom_.timeline = allowed.timeline;
        std::exchange(zoom_, allowed) == allowed ? emit timelineMoved() : emit moved();
    }
}

void Viewport::moveTo(TimeSpan across, Seconds firstRow) {
    across = fitted(across.start, across.length());
    if (across == document_.extent()) {
        setZoom({.lengthShare = zoom_.lengthShare, .timeline = zoom_.timeline});
    } else {
        setZoom({across, fitted(firstRow, across.length()).start - across.start, zoom_.lengthShare,
                 zoom_.timeline});
    }
}

void Viewport::magnify(double factor, Seconds anchor, std::optional<Seconds> rowAnchor) {
    const TimeSpan before = visible();
    if (before.length() <= Seconds(0)) {
        return;
    }
    const Seconds length = fitted(before.start, before.length() / factor).length();
    const double scale = length / before.length();
    const Seconds start = fitted(anchor - (anchor - before.start) * scale, length).start;
    moveTo({start, start + length},
           rowAnchor ? *rowAnchor - (*rowAnchor - rows().start) * scale : start + zoom_.rowOffset);
}

void Viewport::magnifyLengths(double factor) {
    setZoom({zoom_.visible, zoom_.rowOffset, zoom_.lengthShare / factor, zoom_.timeline});
}

void Viewport::pan(Seconds across, Seconds rowsUp) {
    const TimeSpan before = visible();
    moveTo({before.start + across, before.end + across}, rows().start + rowsUp);
}

void Viewport::frame(TimeSpan span) {
    const TimeSpan across = fitted(span.start - span.length() / 4, span.length() * 1.5);
    moveTo(across, across.start);
    setTimeline({});
}

void Viewport::reveal(TimeSpan span) {
    if (document_.piece()) {
        document_.choosePiece(
            indexWhere(document_.pieces(), [&](const Piece& each) { return each.span.end > span.centre(); }));
    }
    revealInPlots(span);
    if (const TimeSpan shown = timeline(); timelineApart() && !shown.contains(span.start)) {
        panTimeline(span.start - shown.centre());
    }
}

void Viewport::follow(Seconds before, Seconds now) {
    if (visible().contains(before) && !visible().contains(now)) {
        document_.extent().contains(now) ? revealInPlots({now, now}) : reveal({now, now});
    }
    // Pages of less than a second would only flicker.
    if (const TimeSpan shown = timeline();
        timelineApart() && shown.length() >= kNarrowest && shown.contains(before) && !shown.contains(now)) {
        panTimeline(now - shown.length() / 20 - shown.start);
    }
}

void Viewport::setTimeline(std::optional<TimeSpan> span) {
    const bool shows = span && document_.extent().length() > Seconds(0);
    Zoom zoom = zoom_;
    zoom.timeline = shows ? std::optional(inExtent(span->start, span->length())) : std::nullopt;
    setZoom(zoom);
}

void Viewport::magnifyTimeline(double factor, Seconds anchor) {
    const TimeSpan before = timeline();
    const Seconds length = std::max(before.length() / factor, kNarrowestTimeline);
    if (!timelineApart()) {
        magnify(factor, anchor);
    }
    if (before.length() > Seconds(0) && (timelineApart() || length < kNarrowest)) {
        const Seconds start = anchor - (anchor - before.start) * (length / before.length());
        setTimeline(TimeSpan{start, start + length});
    }
}

void Viewport::panTimeline(Seconds across) {
    const TimeSpan before = timeline();
    timelineApart() ? setTimeline(TimeSpan{before.start + across, before.end + across}) : pan(across, across);
}

void Viewport::revealInPlots(TimeSpan span) {
    const TimeSpan before = visible();
    const Seconds end = std::min(span.end, span.start + before.length() / 2);
    if (span.start < before.start || end > before.end) {
        const Seconds shift = span.start - before.length() / 20 - before.start;
        pan(shift, shift);
    }
}

void Viewport::setOptions(const ViewOptions& options) {
    if (options != options_) {
        options_ = options;
        emit optionsChanged();
    }
}

}  // namespace refrain::ui
