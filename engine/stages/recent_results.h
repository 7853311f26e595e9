#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <list>
#include <map>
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
        const auto turn = waitForTurn(task);
        if (auto kept = find(key)) {
            return kept;
        }
        shrinkTo(capacity - 1);
        auto value = std::make_shared<const Value>(compute());
        add(key, value);
        return value;
    }

    /// Whoever computes holds this lock meanwhile.
    [[nodiscard]] std::unique_lock<std::timed_mutex> waitForTurn(const Task& task) {
        std::unique_lock turn(computing_, std::defer_lock);
        while (!turn.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(5))) {
            task.check();
        }
        return turn;
    }

    /// Null unless it is kept.
    [[nodiscard]] std::shared_ptr<const Value> find(const Key& key) {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find(entries_, key, &Entry::first);
        if (found == entries_.end()) {
            return nullptr;
        }
        entries_.splice(entries_.begin(), entries_, found);
        return found->second;
    }

    void add(const Key& key, std::shared_ptr<const Value> value) {
        const std::scoped_lock lock(mutex_);
        std::erase_if(entries_, [&key](const Entry& entry) { return entry.first == key; });
        entries_.emplace_front(key, std::move(value));
    }

    [[nodiscard]] std::map<Key, std::shared_ptr<const Value>> all() {
        const std::scoped_lock lock(mutex_);
        return {entries_.begin(), entries_.end()};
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

    std::timed_mutex computing_;
    std::mutex mutex_;
    std::list<Entry> entries_;  ///< The latest first.
};

}  // namespace refrain
