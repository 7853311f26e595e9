#pragma once

#include "ui/model/document/heatmaps.h"

namespace refrain::ui {

/// The spectrum over the time that the timeline shows, while the user wants it. It is computed from the
/// samples for each view, so it is as fine at any zoom and takes no memory for the rest of the recording.
class Spectrogram : public QObject {
    Q_OBJECT

public:
    Spectrogram(const Document& document, const Viewport& viewport, JobTracker& jobs);

    /// Null while there is none. It may still be that of the view before.
    [[nodiscard]] const std::shared_ptr<const Heatmap>& picture() const { return picture_; }
    /// How high `hertz` lies in the picture, from 0 to 1. Each octave has the same height.
    [[nodiscard]] static double heightOf(double hertz);
    [[nodiscard]] static double hertzAt(double height);

signals:
    void changed();

private:
    void restart();

    const Document& document_;
    const Viewport& viewport_;
    std::shared_ptr<const Heatmap> picture_;
    Worker worker_;
};

}  // namespace refrain::ui
