#pragma once

#include "ui/model/playback/playback.h"

namespace refrain::ui {

/// The guided tour of the demo, from its sound to its scape plot. Each stop sets the real views, which the
/// user is free to work in. It ends when another input is opened, and leaves the views' options as they were.
class Tour : public QObject {
    Q_OBJECT

public:
    enum class Sight { Waveform, Chroma, Matrix, Explanation, Scape };

    struct Stop {
        QString title;
        QString text;
        Sight sight = Sight::Waveform;
        MatrixView matrix = MatrixView::Thresholded;
    };

    Tour(const Document& document, Viewport& viewport, Selection& selection, Playback& playback);

    [[nodiscard]] static std::vector<Stop> stops();
    /// The index of the present stop; empty unless the tour is under way.
    [[nodiscard]] std::optional<int> place() const { return place_; }

    /// The demo must be open. A place beyond the last stop ends the tour.
    void goTo(int place);
    /// Plays what the present stop speaks of.
    void listen();
    void end();

signals:
    void changed();

private:
    Viewport& viewport_;
    Selection& selection_;
    Playback& playback_;
    std::optional<int> place_;
    ViewOptions before_;
};

}  // namespace refrain::ui
