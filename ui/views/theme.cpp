#include "ui/views/theme.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace refrain::ui {
namespace {

/// A colour of Oklab in polar form. Equal steps in it look equal.
struct Oklch {
    double lightness = 0;
    double chroma = 0;
    double hue = 0;  ///< In degrees.
};

double encoded(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

double decoded(double value) {
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

std::optional<QColor> inGamut(const Oklch& colour) {
    const double a = colour.chroma * std::cos(colour.hue * std::numbers::pi / 180);
    const double b = colour.chroma * std::sin(colour.hue * std::numbers::pi / 180);
    const double l = std::pow(colour.lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = std::pow(colour.lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = std::pow(colour.lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    const std::array linear = {4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                               -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                               -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
    if (std::ranges::min(linear) < -1e-4 || std::ranges::max(linear) > 1 + 1e-4) {
        return {};
    }
    const auto byte = [](double value) {
        return static_cast<int>(std::lround(255 * encoded(std::max(value, 0.0))));
    };
    return QColor(byte(linear[0]), byte(linear[1]), byte(linear[2]));
}

/// What a screen cannot show gives up chroma, never lightness.
QColor colourOf(Oklch colour) {
    while (!inGamut(colour)) {
        colour.chroma *= 0.98;
    }
    return *inGamut(colour);
}

/// A straight line from `weak` to `strong`, with `bulge` more chroma in the middle.
ColourMap ramp(const Oklch& weak, const Oklch& strong, double bulge) {
    ColourMap map{};
    for (std::size_t index = 0; index < map.size(); ++index) {
        const double share = static_cast<double>(index) / (map.size() - 1);
        map[index] = colourOf({std::lerp(weak.lightness, strong.lightness, share),
                               std::lerp(weak.chroma, strong.chroma, share) +
                                   bulge * std::sin(share * std::numbers::pi),
                               std::lerp(weak.hue, strong.hue, share)})
                         .rgb();
    }
    return map;
}

/// The first six are Okabe and Ito's, which stay apart under each kind of colour blindness.
std::vector<QColor> partColours() {
    return {QColor(0xe69f00), QColor(0x56b4e9), QColor(0x009e73), QColor(0xcc79a7),
            QColor(0xf0e442), QColor(0x0072b2), QColor(0xd55e00), QColor(0xa896f0),
            QColor(0x9fd9b5), QColor(0x9c6b4e), QColor(0xf4b9b2), QColor(0x8a9a3b)};
}

}  // namespace

QColor Theme::part(int index) const { return index < 0 ? noPart : parts[index % parts.size()]; }

QColor Theme::keyShift(double semitones) const {
    if (std::abs(semitones) < 0.5) {
        return dimText;
    }
    const double distance = std::min(std::abs(semitones) - 1, 5.0) / 5;
    const double lightness = isDark ? std::lerp(0.88, 0.62, distance) : std::lerp(0.74, 0.45, distance);
    return colourOf({lightness, 0.17,
                     semitones > 0 ? std::lerp(90.0, 10.0, distance) : std::lerp(200.0, 290.0, distance)});
}

const Theme& Theme::dark() {
    static const Theme theme{.isDark = true,
                             .window = QColor(0x20242c),
                             .ground = QColor(0x15181e),
                             .raised = QColor(0x2d323d),
                             .line = QColor(0x3a404d),
                             .text = QColor(0xe4e7ed),
                             .dimText = QColor(0x9aa3b4),
                             .warning = QColor(0xf0b95a),
                             .failure = QColor(0xff7b72),
                             .selection = QColor(0x3fdbd0),
                             .partner = QColor(0xffa63d),
                             .preview = QColor(0xf58ad8),
                             .playhead = QColor(0xff6b5e),
                             .waveform = QColor(0x7f8ca6),
                             .scape = ramp({0.24, 0.045, 275}, {0.97, 0.10, 465}, 0.11),
                             .matrix = ramp({0.17, 0.012, 265}, {0.93, 0.015, 255}, 0.03),
                             .chroma = ramp({0.19, 0.015, 275}, {0.80, 0.07, 245}, 0.05),
                             .parts = partColours(),
                             .noPart = QColor(0x4a5160)};
    return theme;
}

const Theme& Theme::light() {
    static const Theme theme{.window = QColor(0xf0f2f5),
                             .ground = QColor(0xffffff),
                             .raised = QColor(0xfbfcfd),
                             .line = QColor(0xccd1da),
                             .text = QColor(0x1d222b),
                             .dimText = QColor(0x596273),
                             .warning = QColor(0xa86500),
                             .failure = QColor(0xc62f2a),
                             .selection = QColor(0x008f96),
                             .partner = QColor(0xd96b00),
                             .preview = QColor(0xc2339b),
                             .playhead = QColor(0xe0352b),
                             .waveform = QColor(0x7d89a0),
                             .scape = ramp({0.985, 0.015, 460}, {0.27, 0.11, 290}, 0.11),
                             .matrix = ramp({1.0, 0.0, 255}, {0.25, 0.02, 265}, 0.02),
                             .chroma = ramp({0.99, 0.005, 245}, {0.45, 0.09, 265}, 0.03),
                             .parts = partColours(),
                             .noPart = QColor(0xd3d7de)};
    return theme;
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto channel = [share](int a, int b) { return static_cast<int>(std::lround(a + (b - a) * share)); };
    return {channel(from.red(), to.red()), channel(from.green(), to.green()),
            channel(from.blue(), to.blue())};
}

QColor translucent(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QColor inkOn(const QColor& ground) {
    return lightnessOf(ground) > 0.6 ? Theme::dark().ground : Theme::light().ground;
}

double lightnessOf(const QColor& colour) {
    const double red = decoded(colour.redF());
    const double green = decoded(colour.greenF());
    const double blue = decoded(colour.blueF());
    return 0.2104542553 * std::cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue) +
           0.7936177850 * std::cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue) -
           0.0040720468 * std::cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
}

}  // namespace refrain::ui
