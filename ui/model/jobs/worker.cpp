#include "ui/model/jobs/worker.h"

#include <utility>

namespace refrain::ui {

void Job::post(std::function<void()> deliver) const {
    worker_.answer([stop = task_.stop, deliver = std::move(deliver)] {
        if (!stop.stop_requested()) {
            deliver();
        }
    });
}

Worker::Worker() : thread_([this](const std::stop_token& closing) { serve(closing); }) {
    connect(this, &Worker::answered, this, &Worker::deliverNext, Qt::QueuedConnection);
}

Worker::~Worker() { abandon(); }

void Worker::start(Work work) {
    abandon();
    stop_ = {};
    const bool wasBusy = busy();
    {
        const std::scoped_lock lock(mutex_);
        unfinished_ += waiting_ ? 0 : 1;
        waiting_ = PendingJob{std::move(work), stop_.get_token()};
        progress_ = {};
    }
    wake_.notify_one();
    if (!wasBusy) {
        emit busyChanged();
    }
}

void Worker::abandon() { stop_.request_stop(); }

void Worker::cancel() {
    if (busy() && stop_.request_stop()) {
        emit cancelled();
    }
}

Progress Worker::progress() const {
    const std::scoped_lock lock(mutex_);
    return progress_;
}

void Worker::serve(const std::stop_token& closing) {
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, closing, [this] { return waiting_.has_value(); })) {
        {
            // What the work captured may be large, and is freed outside the lock.
            const PendingJob pending = *std::exchange(waiting_, std::nullopt);
            lock.unlock();
            perform(pending);
        }
        answer([this] {
            if (--unfinished_ == 0) {
                emit busyChanged();
            }
        });
        lock.lock();
    }
}

void Worker::perform(const PendingJob& pending) {
    const Job job(*this, {pending.stop, [this](std::string_view stage, double fraction) {
                              const std::scoped_lock lock(mutex_);
                              progress_ = {stage, fraction};
                          }});
    const auto fail = [&](const QString& message) { job.post([this, message] { emit failed(message); }); };
    try {
        job.task().check();
        pending.work(job);
    } catch (const Cancelled&) {
        return;
    } catch (const std::bad_alloc&) {
        fail(tr("There is not enough memory for this."));
    } catch (const std::exception& error) {
        fail(QString::fromUtf8(error.what()));
    }
}

void Worker::answer(std::function<void()> deliver) {
    {
        const std::scoped_lock lock(mutex_);
        answers_.push_back(std::move(deliver));
    }
    emit answered(QPrivateSignal());
}

void Worker::deliverNext() {
    std::unique_lock lock(mutex_);
    const std::function<void()> deliver = std::move(answers_.front());
    answers_.pop_front();
    lock.unlock();
    deliver();
}

}  // namespace refrain::ui
