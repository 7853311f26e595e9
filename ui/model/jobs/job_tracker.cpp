#include "ui/model/jobs/job_tracker.h"

namespace refrain::ui {

void JobTracker::watch(Worker& worker, Kind kind, const QString& topic) {
    std::erase_if(watched_, [](const Watched& watched) { return watched.worker.isNull(); });
    watched_.push_back({&worker, kind});
    connect(&worker, &Worker::busyChanged, this, &JobTracker::changed);
    if (!topic.isEmpty()) {
        connect(&worker, &Worker::failed, this,
                [this, topic](const QString& why) { notices_.fail(topic, why); });
    }
}

bool JobTracker::settled() const { return std::ranges::none_of(watched_, &Watched::busy); }

Progress JobTracker::progress() const {
    const Worker* worker = firstAwaited();
    return worker != nullptr ? worker->progress() : Progress{};
}

void JobTracker::cancel() {
    // A copy, as what hears of a cancellation may add workers.
    for (const Watched& watched : std::vector(watched_)) {
        if (watched.awaited()) {
            watched.worker->cancel();
        }
    }
}

const Worker* JobTracker::firstAwaited() const {
    const auto found = std::ranges::find_if(watched_, &Watched::awaited);
    return found != watched_.end() ? found->worker.data() : nullptr;
}

}  // namespace refrain::ui
