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

/// What the rows show at a place, in words. `height` runs from 0 to 1 up the row.
[[nodiscard]] QString levelText(const Recording& recording, TimeSpan span);
[[nodiscard]] QString spectrumText(const Heatmap& spectrum, Seconds time, double height);
[[nodiscard]] QString chromaText(const Heatmap& chroma, Seconds time, double height);

}  // namespace refrain::ui
