#pragma once

#include <functional>
#include <thread>

namespace refrain {

/// How many threads share a parallel loop, the caller included. At first, one for each core.
[[nodiscard]] int threadCount();

/// Sets threadCount(); 0 means one for each core. Call it while no loop runs.
void setThreadCount(int count);

/// Calls `work` with a pool of its own in place of the process's, of `count` threads as in setThreadCount().
/// None of them outlives the call, so a process that uses no other pool can fork afterwards.
void withOwnThreads(int count, const std::function<void()>& work);

/// A new thread that shares the caller's pool. It must end before the caller's work does.
[[nodiscard]] std::jthread startThread(std::function<void(const std::stop_token& stop)> work);

/// Calls `body` for every index in [0, count), handing the indices out in order to the caller and to the
/// idle threads of its pool. Loops may nest, and run from several threads at once. After an
/// exception no further index is begun, and the first exception is thrown again here.
void parallelFor(int count, const std::function<void(int index)>& body);

}  // namespace refrain
