#include "ui/model/document/method_comparison.h"

#include "ui/model/core/messages.h"

namespace refrain::ui {
namespace {

MethodComparison::Row run(const Method& method, Pipeline& pipeline, const Task& task) {
    try {
        Analysis analysis = analyze(pipeline, {.method = std::string(method.name)}, task);
        analysis.result.pictures.clear();
        return {&method, std::make_shared<const Analysis>(std::move(analysis))};
    } catch (const Error& error) {
        return {&method, nullptr, messageText(error.what())};
    }
}

}  // namespace

MethodComparison::MethodComparison(const Document& document, JobTracker& jobs) : document_(document) {
    jobs.watch(worker_, JobTracker::Kind::Awaited);
    connect(&document, &Document::inputChanged, this, &MethodComparison::restart);
    const auto giveUp = [this](const QString& why) {
        for (Row& row : rows_) {
            if (!row.analysis && row.failure.isEmpty()) {
                row.failure = messageText(why);
            }
        }
        emit changed();
    };
    connect(&worker_, &Worker::failed, this, giveUp);
    connect(&worker_, &Worker::cancelled, this, [giveUp] { giveUp(tr("Cancelled.")); });
}

void MethodComparison::setActive(bool active) {
    if (active != active_) {
        active_ = active;
        restart();
    }
}

void MethodComparison::restart() {
    worker_.abandon();
    rows_.clear();
    if (active_ && document_.isOpen()) {
        for (const Method& method : methods()) {
            rows_.push_back({&method});
        }
        worker_.start([this, pipeline = document_.pipeline()](const Job& job) {
            for (std::size_t index = 0; index < methods().size(); ++index) {
                job.post([this, index, row = run(methods()[index], *pipeline, job.task())] {
                    rows_[index] = row;
                    emit changed();
                });
            }
        });
    }
    emit changed();
}

}  // namespace refrain::ui
