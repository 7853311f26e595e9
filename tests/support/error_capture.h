#pragma once

#include <string>

#include <fcntl.h>
#include <unistd.h>

#include "tests/support/fixtures.h"

namespace refrain::test {

/// Collects what this process, C libraries included, writes to standard error while the object lives.
class ErrorCapture {
public:
    ErrorCapture() {
        const int file = ::open(scratch_.path("stderr").c_str(), O_WRONLY | O_CREAT, S_IRUSR | S_IWUSR);
        ::dup2(file, STDERR_FILENO);
        ::close(file);
    }
    ~ErrorCapture() {
        ::dup2(original_, STDERR_FILENO);
        ::close(original_);
    }
    ErrorCapture(const ErrorCapture&) = delete;
    ErrorCapture& operator=(const ErrorCapture&) = delete;

    [[nodiscard]] QString text() const { return asQString(contentOf(scratch_.path("stderr"))); }

private:
    Scratch scratch_;
    int original_ = ::dup(STDERR_FILENO);
};

}  // namespace refrain::test
