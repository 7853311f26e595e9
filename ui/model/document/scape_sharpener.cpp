#include "ui/model/document/scape_sharpener.h"

namespace refrain::ui {

ScapeSharpener::ScapeSharpener(Document& document, const Viewport& viewport, JobTracker& jobs)
    : document_(document), viewport_(viewport) {
    jobs.watch(worker_, JobTracker::Kind::Awaited);
    connect(&viewport, &Viewport::moved, this, &ScapeSharpener::restart);
    connect(&document, &Document::analyzingChanged, this, [this](bool cancelled) {
        resting_ = cancelled || document_.analyzing();
        restart();
    });
}

void ScapeSharpener::restart() {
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
