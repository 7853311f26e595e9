#pragma once

#include <chrono>
#include <functional>
#include <list>
#include <memory>
#include <mutex>

#include "engine/core/task.h"

namespace refrain {

/// The latest results of one stage, by what they depend on. One result is computed at a time, so a second
/// caller waits for the first instead of repeating its work. Safe from any thread.
template <class Key, class Value>
class RecentResults {
public:
    /// The result for `key`, from `compute` unless it is kept. No more than `capacity` results stay; room is
    /// made before computing, so that large ones never stand side by side.
    std::shared_ptr<const Value> get(const Key& key, std::size_t capacity, const Task& task,
                                     const std::function<Value()>& compute) {
        if (auto kept = find(key)) {
            return kept;
        }
        std::unique_lock turn(computing_, std::defer_lock);
        while (!turn.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(5))) {
            task.check();
        }
        if (auto kept = find(key)) {
            return kept;
        }
        shrinkTo(capacity - 1);
        auto value = std::make_shared<const Value>(compute());
        const std::scoped_lock lock(mutex_);
        entries_.emplace_front(key, value);
        return value;
    }

    /// Forgets all but the `count` latest results.
    void shrinkTo(std::size_t count) {
        const std::scoped_lock lock(mutex_);
        while (entries_.size() > count) {
            entries_.pop_back();
        }
    }

private:
    using Entry = std::pair<Key, std::shared_ptr<const Value>>;

    std::shared_ptr<const Value> find(const Key& key) {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        if (found == entries_.end()) {
            return nullptr;
        }
        entries_.splice(entries_.begin(), entries_, found);
        return found->second;
    }

    std::timed_mutex computing_;
    std::mutex mutex_;
    std::list<Entry> entries_;  ///< The latest first.
};

}  // namespace refrain
