#pragma once

#include "engine/project/view_state.h"
#include "ui/model/document/heatmap.h"
#include "ui/model/document/parts.h"

/// Each view of the matrix as a heatmap. These take as long as the matrix has cells, so call them on a
/// Worker.
namespace refrain::ui {

struct MatrixChoice {
    MatrixView view = MatrixView::Thresholded;
    bool withNovelty = false;

    friend bool operator==(const MatrixChoice&, const MatrixChoice&) = default;
};

/// Any view but the accumulated scores and the tree. `before` is of the same choice, or null.
[[nodiscard]] Heatmap matrixHeatmap(std::span<const Part> parts, const Settings& settings,
                                    MatrixChoice choice, std::shared_ptr<const Heatmap> before,
                                    const Task& task);

/// The accumulated score matrix of `passage`. Its elevator column lies a frame before the passage.
[[nodiscard]] Heatmap accumulatedHeatmap(const ScapePlot& plot, TimeSpan passage, const Task& task);

[[nodiscard]] Heatmap pictureHeatmap(const std::shared_ptr<const Picture>& picture, const Task& task);

/// Whether an axis of `picture` is a lag or a shift, and not the recording's time.
[[nodiscard]] bool showsOffsets(const Picture& picture);

}  // namespace refrain::ui
