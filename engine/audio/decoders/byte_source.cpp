#include "engine/audio/decoders/byte_source.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "engine/core/error.h"
#include "engine/core/files.h"

namespace refrain {
namespace {

constexpr std::size_t kWindowBytes = 1 << 16;

std::uint64_t byteAt(std::string_view bytes, std::size_t offset) {
    return offset < bytes.size() ? static_cast<unsigned char>(bytes[offset]) : 0;
}

}  // namespace

ByteSource::ByteSource(const std::filesystem::path& file) : file_(std::make_shared<File>()) {
    requireReadable(file);
    file_->path = file;
    std::error_code ignored;
    file_->written = std::filesystem::last_write_time(file, ignored);
    file_->stream.open(file, std::ios::binary | std::ios::ate);
    if (!file_->stream) {
        throw InputError(file, causeOf({errno, std::generic_category()}));
    }
    size_ = std::max<std::int64_t>(0, file_->stream.tellg());
}

ByteSource::ByteSource(std::shared_ptr<File> file, std::int64_t begin, std::int64_t size)
    : file_(std::move(file)), begin_(begin), size_(size) {}

ByteSource ByteSource::slice(std::int64_t begin, std::int64_t end) const {
    const auto first = std::clamp<std::int64_t>(begin, 0, size_);
    return {file_, begin_ + first, std::clamp(end, first, size_) - first};
}

ByteSource ByteSource::rewound() const {
    ByteSource copy = *this;
    copy.position_ = 0;
    return copy;
}

bool ByteSource::changed() const {
    std::error_code missing;
    return std::filesystem::last_write_time(file_->path, missing) != file_->written && !missing;
}

std::int64_t ByteSource::readAt(std::int64_t offset, std::span<char> bytes) noexcept {
    const std::int64_t wanted = std::min<std::int64_t>(size_ - offset, std::ssize(bytes));
    if (wanted <= 0) {
        return 0;
    }
    std::ifstream& stream = file_->stream;
    stream.clear();
    stream.seekg(begin_ + offset).read(bytes.data(), wanted);
    file_->failed |= stream.gcount() < wanted;
    return stream.gcount();
}

std::string_view ByteSource::peek(std::int64_t offset, std::size_t count) {
    if (offset >= size_) {
        return {};
    }
    const std::int64_t end = std::min(size_, offset + static_cast<std::int64_t>(count));
    if (offset < windowOffset_ || end > windowOffset_ + std::ssize(window_)) {
        window_.resize(std::min<std::size_t>(std::max(count, kWindowBytes), size_ - offset));
        window_.resize(readAt(offset, window_));
        windowOffset_ = offset;
    }
    return std::string_view(window_).substr(offset - windowOffset_, count);
}

std::int64_t ByteSource::read(std::span<char> bytes) noexcept {
    const std::int64_t count = readAt(position_, bytes);
    for (std::int64_t i = 0; i < std::ssize(overlay_); ++i) {
        if (const std::int64_t at = overlayOffset_ + i - position_; 0 <= at && at < count) {
            bytes[at] = overlay_[i];
        }
    }
    position_ += count;
    return count;
}

std::int64_t ByteSource::seek(std::int64_t offset, int whence) noexcept {
    const std::int64_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position_ : size_;
    if (offset < -origin || offset > INT64_MAX - origin) {
        return -1;
    }
    return position_ = origin + offset;
}

double ByteSource::fractionRead() const {
    return position_ < size_ ? static_cast<double>(position_) / static_cast<double>(size_) : 1;
}

void ByteSource::overlay(std::int64_t offset, std::string bytes) {
    overlayOffset_ = offset;
    overlay_ = std::move(bytes);
}

std::uint64_t bigEndian(std::string_view bytes, std::size_t offset, std::size_t count) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < count; ++i) {
        value = value << 8 | byteAt(bytes, offset + i);
    }
    return value;
}

std::uint64_t littleEndian(std::string_view bytes, std::size_t offset, std::size_t count) {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < count; ++i) {
        value |= byteAt(bytes, offset + i) << (8 * i);
    }
    return value;
}

}  // namespace refrain
