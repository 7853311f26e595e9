#pragma once

#include <QObject>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "engine/core/task.h"

namespace refrain::ui {

class Worker;

/// What work on a Worker's thread is given.
class Job {
public:
    Job(Worker& worker, Task task) : worker_(worker), task_(std::move(task)) {}

    [[nodiscard]] const Task& task() const { return task_; }
    /// Calls `deliver` on the window's thread, unless the job has been cancelled or replaced by then.
    void post(std::function<void()> deliver) const;

private:
    Worker& worker_;
    Task task_;
};

struct Progress {
    std::string_view stage;  ///< Empty before the first report.
    double fraction = 0;
};

/// A thread on which the latest request wins: starting a job stops the one before and drops its answers.
/// Work should capture values and shared pointers, and touch the model only through Job::post(). Declare a
/// Worker after the members that its work uses, so that it is joined first.
class Worker : public QObject {
    Q_OBJECT

public:
    using Work = std::function<void(const Job&)>;

    Worker();
    ~Worker() override;

    void start(Work work);
    /// Stops the job without a word.
    void abandon();
    /// Stops the job for the user, and emits cancelled() if there was one.
    void cancel();

    /// True from start() until the thread has left the job and its answers are delivered.
    [[nodiscard]] bool busy() const { return unfinished_ > 0; }
    [[nodiscard]] Progress progress() const;

signals:
    void busyChanged();
    void cancelled();
    /// The job threw; `message` is a sentence for the user.
    void failed(const QString& message);
    /// Only wakes the window's thread. The answer itself passes under the mutex, which ThreadSanitizer can
    /// follow, as it cannot Qt's queue.
    void answered(QPrivateSignal);

private:
    friend class Job;

    struct PendingJob {
        Work work;
        std::stop_token stop;
    };

    void serve(const std::stop_token& closing);
    void perform(const PendingJob& pending);
    void answer(std::function<void()> deliver);
    void deliverNext();

    // The window's thread.
    std::stop_source stop_;
    int unfinished_ = 0;

    // Both threads, under the mutex.
    mutable std::mutex mutex_;
    std::condition_variable_any wake_;
    std::optional<PendingJob> waiting_;
    std::deque<std::function<void()>> answers_;
    Progress progress_;

    std::jthread thread_;
};

}  // namespace refrain::ui
