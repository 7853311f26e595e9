#pragma once

#include "ui/model/annotations/lane.h"
#include "ui/model/document/heatmap.h"
#include "ui/views/canvas.h"

/// What the matrix's view draws beside the matrix, or in its place. Each topic has a file.
namespace refrain::ui {

// curve_strip.cpp

/// The curves of a heatmap as they are drawn. Of those that belong to segments, it takes the one whose
/// segment begins nearest to `time`.
class CurveStrip {
public:
    CurveStrip(const Heatmap& heatmap, Seconds time);

    [[nodiscard]] bool empty() const { return curves_.empty(); }
    [[nodiscard]] bool followsTime() const { return !empty() && curves_.front()->about.has_value(); }

    /// Over the times of the canvas, within `rect`.
    void draw(const Canvas& canvas, const QRectF& rect) const;
    /// The name and the value of each curve at `time`.
    [[nodiscard]] QStringList valuesAt(Seconds time) const;

private:
    std::vector<const TimeCurve*> curves_;
};

// accumulation_drawing.cpp

/// The canvas spans the segment. The elevator column is too narrow for that scale, and is drawn in
/// `elevator`.
void drawAccumulation(const Canvas& canvas, const Heatmap& scores, const QRectF& elevator);
/// The way of the optimal family: up the elevator, along a path, and back to the elevator.
void drawTracedPath(const Canvas& canvas, const Heatmap& scores, const QRectF& elevator);

// tree_drawing.cpp

/// A hierarchy of lanes as a tree: a root, and then a row of nodes for each level, each at its section's
/// time.
class LevelTree {
public:
    LevelTree(std::span<const Lane> lanes, int lane) : lanes_(lanes), levels_(hierarchyAround(lanes, lane)) {}

    [[nodiscard]] bool empty() const { return levels_.empty(); }
    void draw(const Canvas& canvas) const;
    /// The lane whose row holds `place`.
    [[nodiscard]] std::optional<int> laneAt(const PlotArea& area, QPointF place) const;

private:
    /// The root's is row 0.
    [[nodiscard]] double heightOf(const PlotArea& area, int row) const;
    /// The nearest node above that holds `time`.
    [[nodiscard]] QPointF parentOf(const PlotArea& area, int row, Seconds time) const;

    std::span<const Lane> lanes_;
    std::vector<int> levels_;
};

}  // namespace refrain::ui
