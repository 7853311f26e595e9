#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "engine/core/parallel.h"
#include "engine/core/task.h"

namespace refrain {

/// Takes an item from its producer. It may wait, and throws Cancelled if the consumer has failed.
template <class Item>
using Handover = std::function<void(Item item)>;

/// Lets `produce` run ahead on a thread of its own, by up to `lead` items, while the caller consumes them in
/// order. Where the process has one thread, each item is consumed as it is made. An exception in either ends
/// both, and is thrown again here.
template <class Item>
void produceAndConsume(std::size_t lead, const Task& task,
                       const std::function<void(const Handover<Item>& hand, const Task& task)>& produce,
                       const Handover<Item>& consume) {
    if (threadCount() == 1) {
        produce(consume, task);
        return;
    }
    std::mutex mutex;
    std::condition_variable_any changed;
    std::deque<Item> items;
    std::exception_ptr failure;
    bool ended = false;
    std::jthread producer = startThread([&](const std::stop_token& stop) {
        const auto hand = [&](Item item) {
            std::unique_lock lock(mutex);
            if (!changed.wait(lock, stop, [&] { return items.size() < lead; })) {
                throw Cancelled();
            }
            items.push_back(std::move(item));
            changed.notify_all();
        };
        std::exception_ptr thrown;
        try {
            produce(hand, {stop, task.progress});
        } catch (...) {
            thrown = std::current_exception();
        }
        const std::scoped_lock lock(mutex);
        failure = std::move(thrown);
        ended = true;
        changed.notify_all();
    });
    const std::stop_callback passOn(task.stop,
                                    [stop = producer.get_stop_source()]() mutable { stop.request_stop(); });
    while (true) {
        std::unique_lock lock(mutex);
        changed.wait(lock, [&] { return ended || !items.empty(); });
        if (failure) {
            std::rethrow_exception(failure);
        }
        if (items.empty()) {
            return;
        }
        Item item = std::move(items.front());
        items.pop_front();
        changed.notify_all();
        lock.unlock();
        consume(std::move(item));
    }
}

}  // namespace refrain
