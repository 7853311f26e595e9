#pragma once

#include <optional>

#include "engine/fitness/measure.h"

namespace refrain {

/// How far the views are zoomed, and where to.
struct Zoom {
    std::optional<TimeSpan> visible;   ///< Everything if empty.
    Seconds rowOffset{};               ///< Of the matrix's rows from its columns.
    double lengthShare = 1;            ///< Of the visible time that the scape plot's length axis spans.
    std::optional<TimeSpan> timeline;  ///< Only while the timeline is zoomed apart from the plots.

    friend bool operator==(const Zoom&, const Zoom&) = default;
};

enum class MatrixView { Raw, Smoothed, Thresholded, KeyShift, Accumulated, Timbre, Both, Tree };

/// In the order of MatrixView.
inline constexpr std::array<std::string_view, 8> kMatrixViewNames = {
    "raw", "smoothed", "thresholded", "key-shift", "accumulated", "timbre", "harmony-and-timbre", "tree"};

/// What a boundary is drawn to when it is placed.
enum class SnapTarget { Nothing, Beats, Onsets, Lanes };

/// What the views show, and how they answer.
struct ViewOptions {
    Measure measure = Measure::Fitness;
    MatrixView matrix = MatrixView::Thresholded;
    std::optional<int> picture;  ///< One of the method's pictures, in place of the matrix.
    bool snapToPeak = false;
    bool colourByPart = false;
    bool markSections = true;
    bool showChroma = true;
    bool shadeDisagreement = true;
    bool followPlayhead = true;
    bool tallWaveform = false;
    bool showSpectrogram = false;
    bool clickAtBoundaries = false;
    SnapTarget snap = SnapTarget::Nothing;
    bool showNovelty = false;
    bool clickPlaysMoments = false;  ///< A click on a cell of the matrix does.

    friend bool operator==(const ViewOptions&, const ViewOptions&) = default;
};

}  // namespace refrain
