#include "ui/model/sharpener.h"

#include "ui/model/document.h"
#include "ui/model/viewport.h"

namespace refrain::ui {

Sharpener::Sharpener(Document& document, const Viewport& viewport, Activity& activity)
    : document_(document), viewport_(viewport) {
    activity.watch(worker_, Activity::Kind::Awaited);
    connect(&worker_, &Worker::busyChanged, this, &Sharpener::workingChanged);
    connect(&viewport, &Viewport::moved, this, &Sharpener::restart);
    connect(&document, &Document::analyzingChanged, this, [this](bool cancelled) {
        resting_ = cancelled || document_.analyzing();
        restart();
    });
}

void Sharpener::restart() {
    const std::optional<ScapePlot>& known = document_.scape();
    if (resting_ || !known || known->frames() == 0 || known->exact()) {
        worker_.abandon();
        return;
    }
    const ScapeRegion visible = viewport_.regionOn(known->similarity()->axis);
    worker_.start([this, cache = document_.cache(), plot = *known, visible](const Job& job) mutable {
        job.task().report(QT_TRANSLATE_NOOP("Engine", "Sharpening"), 0);
        bool grown = false;
        while (const auto sharper = plot.sharpened(visible, job.task())) {
            plot = *sharper;
            grown = true;
            job.post([this, plot] { document_.setScape(plot); });
        }
        if (grown) {
            cache->keep(plot, job.task());
        }
    });
}

}  // namespace refrain::ui
