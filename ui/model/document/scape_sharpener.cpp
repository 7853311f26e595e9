#include "ui/model/document/scape_sharpener.h"

#include "ui/model/jobs/priority.h"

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
    std::vector<std::pair<ScapePlot, ScapeRegion>> rough;
    for (const ScapePlot& plot : document_.scapes()) {
        const TimeAxis& axis = plot.similarity()->axis;
        if (plot.frames() > 0 && !plot.exact() && overlap(axis.extent, viewport_.visible()) > Seconds(0)) {
            rough.emplace_back(plot, viewport_.regionOn(axis));
        }
    }
    if (resting_ || rough.empty()) {
        worker_.abandon();
        return;
    }
    worker_.start([this, cache = document_.cache(), rough](const Job& job) {
        lowerPriority();
        const Task task = rough.size() > 1 ? job.task().quiet() : job.task();
        for (double done = 0; auto [plot, visible] : rough) {
            job.task().report(QT_TRANSLATE_NOOP("Engine", "Sharpening"),
                              done++ / static_cast<double>(rough.size()));
            bool grown = false;
            while (const auto sharper = plot.sharpened(visible, task)) {
                plot = *sharper;
                grown = true;
                job.post([this, sharper] { document_.setScape(*sharper); });
            }
            if (grown) {
                cache->keep(plot, task);
            }
        }
    });
}

}  // namespace refrain::ui
