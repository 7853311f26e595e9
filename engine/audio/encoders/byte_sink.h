#pragma once

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <span>
#include <system_error>

namespace refrain {

/// A file as libsndfile sees it. It remembers the first failure, which the encoders ignore.
class ByteSink {
public:
    explicit ByteSink(const std::filesystem::path& file) : stream_(file, std::ios::binary) { noteFailure(); }

    [[nodiscard]] std::error_code failure() const { return failure_; }
    [[nodiscard]] std::int64_t size() const { return size_; }
    [[nodiscard]] std::int64_t position() const { return position_; }
    static std::int64_t read(std::span<char> /*bytes*/) { return 0; }

    std::int64_t seek(std::int64_t offset, int whence) noexcept {
        const std::int64_t target = offset + (whence == SEEK_SET   ? 0
                                              : whence == SEEK_CUR ? position_
                                                                   : size_);
        if (target != position_) {
            stream_.seekp(target);
            noteFailure();
        }
        return position_ = target;
    }

    std::int64_t write(const char* bytes, std::int64_t count) noexcept {
        stream_.write(bytes, count);
        noteFailure();
        position_ += count;
        size_ = std::max(size_, position_);
        return count;
    }

    void close() {
        stream_.close();
        noteFailure();
    }

private:
    void noteFailure() noexcept {
        if (!stream_ && !failure_) {
            failure_ = {errno != 0 ? errno : EIO, std::generic_category()};
        }
    }

    std::ofstream stream_;
    std::int64_t position_ = 0;
    std::int64_t size_ = 0;
    std::error_code failure_;
};

}  // namespace refrain
