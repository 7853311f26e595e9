#pragma once

#include "ui/views/figure.h"

namespace refrain::ui {

/// The views are laid out in the units of a usual screen.
inline constexpr int kUnitsAnInch = 96;

/// Where the title, the views and the legend of a figure lie. While it lives, the timeline omits its rows.
class FigureLayout {
public:
    FigureLayout(Views& views, const FigureOptions& options);

    [[nodiscard]] const Theme& theme() const { return options_.dark ? Theme::dark() : Theme::light(); }
    [[nodiscard]] QSizeF millimetres() const;
    /// `whole` is in the page's units.
    void drawOn(FigurePage& page, QSize whole) const;

private:
    [[nodiscard]] int titleHeight(int width) const;
    /// The place of each entry of the legend, in lines of `width` from the top.
    [[nodiscard]] std::vector<QRectF> legendPlaces(int width) const;
    [[nodiscard]] int legendHeight(int width) const;
    void drawViews(FigurePage& page, const QRect& room) const;

    Views& views_;
    const FigureOptions& options_;
    QScopedValueRollback<QStringList> omission_;
    std::vector<LegendEntry> legend_;
};

}  // namespace refrain::ui
