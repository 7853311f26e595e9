#pragma once

#include <QColor>
#include <array>
#include <vector>

namespace refrain::ui {

/// The colours of strengths from 0 to 255. Lightness changes evenly along it, so it reads the same in grey
/// and to colour-blind eyes.
using ColourMap = std::array<QRgb, 256>;

/// Every colour of the window and of figures. Nothing else names one.
struct Theme {
    bool isDark = false;

    QColor window;  ///< Behind bars and between panes.
    QColor ground;  ///< Behind plots and lists.
    QColor raised;  ///< Of controls.
    QColor line;
    QColor text;
    QColor dimText;
    QColor warning;
    QColor failure;

    QColor selection;
    QColor partner;  ///< The second segment of a joint family.
    QColor preview;  ///< What the pointer is over.
    QColor playhead;
    QColor waveform;

    ColourMap scape{};
    ColourMap matrix{};
    ColourMap chroma{};
    std::vector<QColor> parts;
    QColor noPart;

    /// For a number from PartColours.
    [[nodiscard]] QColor part(int index) const;
    /// Cold for lower and warm for higher, from -6 to 6 semitones.
    [[nodiscard]] QColor keyShift(double semitones) const;

    [[nodiscard]] static const Theme& dark();
    /// Its ground is white, so it also serves for print.
    [[nodiscard]] static const Theme& light();
};

/// `share` of the way from `from` to `to`.
[[nodiscard]] QColor mixed(const QColor& from, const QColor& to, double share);
[[nodiscard]] QColor translucent(QColor colour, double opacity);
/// Near black or white, whichever reads better on `ground`.
[[nodiscard]] QColor inkOn(const QColor& ground);
/// Perceived lightness from 0 to 1: the L of Ottosson's Oklab.
[[nodiscard]] double lightnessOf(const QColor& colour);

}  // namespace refrain::ui
