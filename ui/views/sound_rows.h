#pragma once

#include "engine/audio/recording.h"
#include "ui/views/canvas.h"

/// The rows of the timeline that show the sound. Their scales stand to the left of them.
namespace refrain::ui {

/// Peaks, or where there is room for them, the samples of each channel.
void drawWaveform(const Canvas& canvas, const QRectF& row, const Recording& recording);
/// As many as fit beside a row of chroma, which has C at the bottom.
void drawNoteNames(const Canvas& canvas, const QRectF& row);
void drawFrequencies(const Canvas& canvas, const QRectF& row);

/// That of the pitch class at `height`, from 0 to 1, in a row of chroma.
[[nodiscard]] QString noteNameAt(double height);

}  // namespace refrain::ui
