#pragma once

#include <QWidget>

#include "ui/model/annotations/lanes.h"
#include "ui/model/playback/playback.h"
#include "ui/views/canvas.h"

namespace refrain::ui {

/// All of the recording or piece in a strip, with a frame around what the timeline shows. A click or a drag
/// moves that frame, and the wheel zooms it.
class OverviewStrip : public QWidget {
    Q_OBJECT

public:
    OverviewStrip(const Document& document, Viewport& viewport, const Lanes& lanes, const Playback& playback);

    /// Its left and right edges, so that it can line up with the timeline.
    void setSides(double left, double right);
    [[nodiscard]] PlotArea area() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    const Document& document_;
    Viewport& viewport_;
    const Lanes& lanes_;
    const Playback& playback_;
    QRectF rect_;
    Seconds grip_{};  ///< From the frame's centre to where it is held.
    long playheadPixel_ = 0;
};

}  // namespace refrain::ui
