#pragma once

#include <csignal>

#include <sys/resource.h>

namespace refrain::test {

/// While it lives, writing fails beyond the first `bytes` of any file, as on a disk that fills up.
class SpaceLimit {
public:
    explicit SpaceLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        ::getrlimit(RLIMIT_FSIZE, &earlier_);
        const rlimit limit{bytes, earlier_.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~SpaceLimit() {
        ::setrlimit(RLIMIT_FSIZE, &earlier_);
        std::signal(SIGXFSZ, handler_);
    }
    SpaceLimit(const SpaceLimit&) = delete;
    SpaceLimit& operator=(const SpaceLimit&) = delete;

private:
    void (*handler_)(int);
    rlimit earlier_{};
};

}  // namespace refrain::test
