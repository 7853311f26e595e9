#pragma once

#include <QFont>
#include <QIcon>

#include "ui/views/theme.h"

namespace refrain::ui {

/// The theme that the window wears.
[[nodiscard]] const Theme& currentTheme();

/// Dresses the whole application in Theme::dark() or Theme::light(). Every widget gets a change of style.
void applyTheme(const Theme& theme);

/// For axes, lanes and captions.
[[nodiscard]] QFont smallFont();

enum class Glyph {
    Open,
    Export,
    Play,
    Pause,
    Loop,
    Previous,
    Next,
    Volume,
    Peak,
    Parts,
    Close,
    Tick,
    Up,
    Down,
    Lock,
    Tall,
    Spectrum,
    Apart,
    Click,
    Curve
};

/// Drawn anew at each size, in the colours of the current theme.
[[nodiscard]] QIcon iconOf(Glyph glyph);

}  // namespace refrain::ui
