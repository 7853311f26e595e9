#pragma once

#include <QString>

#include "engine/methods/method_result.h"
#include "ui/model/document/raster.h"

namespace refrain::ui {

/// The raster of one part of the document.
struct Patch {
    Raster raster;
    TimeSpan x;                                 ///< What the columns span.
    TimeSpan y;                                 ///< What the rows span, from row 0 at the bottom.
    std::shared_ptr<const Grid<float>> values;  ///< What the raster was made from.
    std::shared_ptr<const void> source;         ///< Only tells one result from another.
    std::vector<TimeCurve> curves;              ///< To draw along the columns.
};

/// A cell of a heatmap.
struct Reading {
    float value = 0;
    int tag = 0;
};

/// Rasters with what is needed to draw and read them.
struct Heatmap {
    enum class Kind { Similarity, KeyShift, Accumulated, Chroma, Spectrum, Picture };

    Kind kind = Kind::Similarity;
    std::vector<std::shared_ptr<const Patch>> patches;  ///< At least one.
    float low = 0;
    float high = 1;
    int bins = Similarity().bins;  ///< In an octave, for the tags of Kind::KeyShift.
    QString xLabel;
    QString yLabel;
    QString valueLabel;
    bool timeAcross = true;  ///< Whether the columns span the recording's time, and not a lag or a shift.
    bool timeUp = true;
    bool lagIsCircular = false;  ///< Past the end, it goes on from the start.
    /// Of Kind::Accumulated: the family that is traced through it, and the frames of that.
    PathFamily family;
    TimeAxis axis;

    /// The cell at these places along the axes. Empty outside the patches.
    [[nodiscard]] std::optional<Reading> readingAt(Seconds across, Seconds up) const;
    /// The same where the rows are not times: `height` runs from 0 to 1.
    [[nodiscard]] std::optional<Reading> readingAt(Seconds across, double height) const;
};

/// The patch of `before` that was made from `source`, if any, so that one more piece costs only its own.
[[nodiscard]] std::shared_ptr<const Patch> knownPatch(const std::shared_ptr<const Heatmap>& before,
                                                      const void* source);

}  // namespace refrain::ui
