#pragma once

#include <QImage>
#include <array>
#include <filesystem>
#include <optional>
#include <string_view>

#include "ui/views/views.h"

/// The views as they stand, drawn for print or slides: without playhead or pointer. None of it needs a
/// window, so it also works on Qt's platform "offscreen".
namespace refrain::ui {

/// Which views a figure has; at least one.
struct FigureViews {
    bool scape = true;
    bool matrix = true;
    bool timeline = true;
};

inline constexpr std::array<std::pair<std::string_view, bool FigureViews::*>, 3> kFigureViews = {
    {{"scape", &FigureViews::scape}, {"matrix", &FigureViews::matrix}, {"timeline", &FigureViews::timeline}}};

/// A width, with the height that the content needs. A slide is always 16:9.
enum class ReadySize { Usual, Column, Page, Slide };

/// In the order of ReadySize.
inline constexpr std::array<std::string_view, 4> kReadySizeNames = {"usual", "column", "page", "slide"};

inline constexpr double kMillimetresAnInch = 25.4;

struct FigureOptions {
    static constexpr double kShortestSide = 40;  ///< Millimetres.
    static constexpr double kLongestSide = 2000;
    static constexpr int kLeastDpi = 48;
    static constexpr int kMostDpi = 1200;
    static constexpr double kMostPixels = 64e6;

    FigureViews views;
    ReadySize size = ReadySize::Usual;
    /// In place of `size`. Lettering has the same size at any of these.
    std::optional<QSizeF> millimetres;
    int dpi = 300;               ///< Of a PNG, and of the heat maps in an SVG or a PDF.
    bool showsSelection = true;  ///< With its repetitions and their paths.
    QString title;
    bool hasLegend = false;
    bool dark = false;
    QStringList omittedRows;  ///< Of TimelineView::rowNames().
};

/// In millimetres. A ready size has room for every lane, the title and the legend.
[[nodiscard]] QSizeF figureSize(Views& views, const FigureOptions& options);

/// Throws UsageError unless `file` ends in .png, .svg or .pdf.
void requireFigureFormat(const std::filesystem::path& file);
/// Throws UsageError beyond the limits of FigureOptions.
void requireFigureSize(QSizeF millimetres, int dpi);

/// Throws Error.
[[nodiscard]] QImage figureImage(Views& views, const FigureOptions& options);
[[nodiscard]] QByteArray figurePng(Views& views, const FigureOptions& options);
/// In the format of its extension, whole or not at all, with the name of `input` as its title unless it has
/// one. Throws Error.
void writeFigure(Views& views, const FigureOptions& options, const std::filesystem::path& input,
                 const std::filesystem::path& file);

}  // namespace refrain::ui
