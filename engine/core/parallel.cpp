#include "engine/core/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace refrain {
namespace {

struct Loop {
    const std::function<void(int)>& body;
    int count;
    std::atomic<int> next = 0;
    // Guarded by the pool's mutex.
    int guests = 0;
    std::exception_ptr failure;
};

class Pool {
public:
    explicit Pool(int threads) {
        for (int i = 1; i < threads; ++i) {
            workers_.emplace_back([this](const std::stop_token& stop) { serve(stop); });
        }
    }

    [[nodiscard]] int threads() const { return static_cast<int>(workers_.size()) + 1; }

    void run(int count, const std::function<void(int)>& body) {
        Loop loop{body, count};
        std::unique_lock lock(mutex_);
        open_.push_back(&loop);
        changed_.notify_all();
        work(loop, lock);
        changed_.wait(lock, [&] { return loop.guests == 0; });
        if (loop.failure) {
            std::rethrow_exception(loop.failure);
        }
    }

private:
    void serve(const std::stop_token& stop) {
        std::unique_lock lock(mutex_);
        while (changed_.wait(lock, stop, [this] { return !open_.empty(); })) {
            Loop& loop = *open_.front();
            ++loop.guests;
            work(loop, lock);
            --loop.guests;
            changed_.notify_all();
        }
    }

    /// Takes indices until none is left, with `lock` released meanwhile.
    void work(Loop& loop, std::unique_lock<std::mutex>& lock) {
        lock.unlock();
        std::exception_ptr failure;
        try {
            for (int index = loop.next++; index < loop.count; index = loop.next++) {
                loop.body(index);
            }
        } catch (...) {
            failure = std::current_exception();
            loop.next = loop.count;
        }
        lock.lock();
        if (failure && !loop.failure) {
            loop.failure = std::move(failure);
        }
        std::erase(open_, &loop);
    }

    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::vector<Loop*> open_;
    std::vector<std::jthread> workers_;  // Last, so that they stop before the rest goes.
};

int coreCount() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }

std::unique_ptr<Pool>& pool() {
    static auto instance = std::make_unique<Pool>(coreCount());
    return instance;
}

}  // namespace

int threadCount() { return pool()->threads(); }

void setThreadCount(int count) { pool() = std::make_unique<Pool>(count > 0 ? count : coreCount()); }

void parallelFor(int count, const std::function<void(int)>& body) {
    if (count == 1) {
        body(0);
    } else if (count > 1) {
        pool()->run(count, body);
    }
}

}  // namespace refrain
