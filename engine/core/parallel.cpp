#include "engine/core/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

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

/// In a virtual machine, Linux may leave a new thread on its creator's core for 10 ms while another is idle.
/// The thread stays free to run anywhere, and a refusal does no harm.
void moveToAnotherCore([[maybe_unused]] std::jthread& thread) {
#ifdef __linux__
    cpu_set_t allowed;
    if (const int own = sched_getcpu(); own >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cpu_set_t others = allowed;
        CPU_CLR(own, &others);
        pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
        pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
    }
#endif
}

class Pool;

/// Null where the thread uses the process's pool.
thread_local Pool* ownPool = nullptr;

class Pool {
public:
    explicit Pool(int threads)
        : threads_(threads > 0 ? threads
                               : std::max(1, static_cast<int>(std::thread::hardware_concurrency()))) {}

    [[nodiscard]] int threads() const { return threads_; }

    void run(int count, const std::function<void(int)>& body) {
        Loop loop{body, count};
        std::unique_lock lock(mutex_);
        while (std::ssize(workers_) + 1 < threads_) {
            moveToAnotherCore(workers_.emplace_back([this](const std::stop_token& stop) { serve(stop); }));
        }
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
        ownPool = this;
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

    int threads_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::vector<Loop*> open_;
    std::vector<std::jthread> workers_;  // Last, so that they stop before the rest goes.
};

std::unique_ptr<Pool>& processPool() {
    static auto instance = std::make_unique<Pool>(0);
    return instance;
}

Pool* pool() { return ownPool != nullptr ? ownPool : processPool().get(); }

}  // namespace

int threadCount() { return pool()->threads(); }

void setThreadCount(int count) { processPool() = std::make_unique<Pool>(count); }

void withOwnThreads(int count, const std::function<void()>& work) {
    struct Loan {
        Pool* before;
        ~Loan() { ownPool = before; }
    };
    Pool own(count);
    const Loan loan{std::exchange(ownPool, &own)};
    work();
}

std::jthread startThread(std::function<void(const std::stop_token&)> work) {
    return std::jthread([shared = ownPool, work = std::move(work)](const std::stop_token& stop) {
        ownPool = shared;
        work(stop);
    });
}

void parallelFor(int count, const std::function<void(int)>& body) {
    if (count == 1) {
        body(0);
    } else if (count > 1) {
        pool()->run(count, body);
    }
}

}  // namespace refrain
