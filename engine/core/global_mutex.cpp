#include "engine/core/global_mutex.h"

#include <algorithm>
#include <array>

#ifndef _WIN32
#include <pthread.h>
#endif

namespace refrain {
namespace {

std::array<std::mutex, static_cast<std::size_t>(GlobalState::Models) + 1> globalMutexes;

#ifndef _WIN32
void lockGlobalMutexes() { std::ranges::for_each(globalMutexes, &std::mutex::lock); }
void unlockGlobalMutexes() { std::ranges::for_each(globalMutexes, &std::mutex::unlock); }

[[maybe_unused]] const int kForkHandlers =
    pthread_atfork(lockGlobalMutexes, unlockGlobalMutexes, unlockGlobalMutexes);
#endif

}  // namespace

std::mutex& mutexOf(GlobalState state) { return globalMutexes.at(static_cast<std::size_t>(state)); }

}  // namespace refrain
