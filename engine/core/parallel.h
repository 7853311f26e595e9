#pragma once

#include <functional>

namespace refrain {

/// How many threads share a parallel loop, the caller included. At first, one for each core.
[[nodiscard]] int threadCount();

/// Sets threadCount(); 0 means one for each core. Call it while no loop runs.
void setThreadCount(int count);

/// Calls `body` for every index in [0, count), handing the indices out in order to the caller and to the
/// idle threads of the process's one pool. Loops may nest, and run from several threads at once. After an
/// exception no further index is begun, and the first exception is thrown again here.
void parallelFor(int count, const std::function<void(int index)>& body);

}  // namespace refrain
