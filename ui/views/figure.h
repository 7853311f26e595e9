#pragma once

#include <QImage>
#include <array>
#include <filesystem>
#include <optional>
#include <string_view>

#include "ui/views/views.h"

/// The views as they stand, drawn for print: on white, and without playhead or pointer. None of it needs a
/// window, so it also works on Qt's platform "offscreen".
namespace refrain::ui {

enum class FigureView { All, Scape, Matrix, Timeline };

/// In the order of FigureView.
inline constexpr std::array<std::string_view, 4> kFigureViewNames = {"all", "scape", "matrix", "timeline"};

inline constexpr double kMillimetresAnInch = 25.4;

struct FigureOptions {
    static constexpr double kShortestSide = 40;  ///< Millimetres.
    static constexpr double kLongestSide = 2000;
    static constexpr int kLeastDpi = 48;
    static constexpr int kMostDpi = 1200;
    static constexpr double kMostPixels = 64e6;

    FigureView view = FigureView::All;
    /// Lettering has the same size at any of these. Empty for usualFigureSize().
    std::optional<QSizeF> millimetres;
    int dpi = 300;               ///< Of a PNG, and of the heat maps in an SVG or a PDF.
    bool showsSelection = true;  ///< With its repetitions and their paths.
};

/// In millimetres, with room for every lane.
[[nodiscard]] QSizeF usualFigureSize(const Views& views, FigureView view);

/// Throws UsageError unless `file` ends in .png, .svg or .pdf.
void requireFigureFormat(const std::filesystem::path& file);
/// Throws UsageError beyond the limits of FigureOptions.
void requireFigureSize(QSizeF millimetres, int dpi);

/// Throws Error.
[[nodiscard]] QImage figureImage(Views& views, const FigureOptions& options);
/// In the format of its extension, whole or not at all, with the name of `input` as its title. Throws Error.
void writeFigure(Views& views, const FigureOptions& options, const std::filesystem::path& input,
                 const std::filesystem::path& file);

}  // namespace refrain::ui
