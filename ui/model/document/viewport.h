#pragma once

#include "engine/project/view_state.h"
#include "ui/model/document/document.h"

namespace refrain::ui {

/// The one zoom and the options that all views share. What is visible never leaves the document's extent.
class Viewport : public QObject {
    Q_OBJECT

public:
    explicit Viewport(Document& document);

    /// The time across every view. Of no length while the document's extent is unknown.
    [[nodiscard]] TimeSpan visible() const;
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
    void optionsChanged();

private:
    [[nodiscard]] TimeSpan fitted(Seconds start, Seconds length) const;
    void moveTo(TimeSpan across, Seconds firstRow);

    Document& document_;
    Zoom zoom_;
    ViewOptions options_;
};

}  // namespace refrain::ui
