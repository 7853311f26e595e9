#pragma once

#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// Keeps sharpening the document's scape plots in the background, the visible region first. It gives way to
/// an analysis, and rests after a cancelled one.
class ScapeSharpener : public QObject {
    Q_OBJECT

public:
    ScapeSharpener(Document& document, const Viewport& viewport, JobTracker& jobs);

private:
    void restart();

    Document& document_;
    const Viewport& viewport_;
    bool resting_ = true;
    Worker worker_;
};

}  // namespace refrain::ui
