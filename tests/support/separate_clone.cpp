#include <cstdarg>

#include <dlfcn.h>
#include <sched.h>

/// Stands in for clone() under ThreadSanitizer. QProcess starts a child in its parent's memory. The sanitizer
/// takes that for a fork and switches itself off for the child, and so for the thread that started it.
extern "C" int separateClone(int (*function)(void*), void* stack, int flags, void* argument, ...) {
    va_list rest;
    va_start(rest, argument);
    int* const processFile = va_arg(rest, int*);
    va_end(rest);
    const auto next = reinterpret_cast<decltype(&::clone)>(::dlsym(RTLD_NEXT, "clone"));
    return next(function, stack, flags & ~CLONE_VM, argument, processFile, nullptr, nullptr);
}
