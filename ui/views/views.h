#pragma once

#include "ui/views/matrix_view.h"
#include "ui/views/scape_view.h"
#include "ui/views/timeline_view.h"

namespace refrain::ui {

/// What the window and a figure arrange.
struct Views {
    ScapeView scape;
    MatrixPlotView matrix;
    TimelineView timeline;
};

}  // namespace refrain::ui
