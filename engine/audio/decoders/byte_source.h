#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace refrain {

/// A range of the bytes of one open file, with a position of its own. All decoders read through it, so no
/// library ever sees a file name. Copies share the open file: use them from one thread at a time.
class ByteSource {
public:
    /// Throws InputError.
    explicit ByteSource(const std::filesystem::path& file);

    [[nodiscard]] const std::filesystem::path& path() const { return file_->path; }
    /// As it was when the file was opened.
    [[nodiscard]] std::int64_t size() const { return size_; }
    /// Without the overlay.
    [[nodiscard]] ByteSource slice(std::int64_t begin, std::int64_t end) const;
    /// A copy at position 0.
    [[nodiscard]] ByteSource rewound() const;

    /// Up to `count` bytes at `offset`, valid until this source peeks again. Cheap for offsets that rise
    /// slowly.
    [[nodiscard]] std::string_view peek(std::int64_t offset, std::size_t count);

    /// For the callbacks of C libraries: these never throw. `whence` is that of fseek; failure gives -1.
    std::int64_t read(std::span<char> bytes) noexcept;
    std::int64_t seek(std::int64_t offset, int whence) noexcept;
    [[nodiscard]] std::int64_t position() const { return position_; }
    [[nodiscard]] double fractionRead() const;

    /// Makes read() give `bytes` in place of those at `offset`.
    void overlay(std::int64_t offset, std::string bytes);

    /// Whether bytes were missing because the file shrank or its disk failed.
    [[nodiscard]] bool failed() const { return file_->failed; }
    /// Whether the file of that name has been written to since it was opened. Removing it is no change.
    [[nodiscard]] bool changed() const;

private:
    struct File {
        std::filesystem::path path;
        std::filesystem::file_time_type written;
        std::ifstream stream;
        bool failed = false;
    };

    ByteSource(std::shared_ptr<File> file, std::int64_t begin, std::int64_t size);
    std::int64_t readAt(std::int64_t offset, std::span<char> bytes) noexcept;

    std::shared_ptr<File> file_;
    std::int64_t begin_ = 0;
    std::int64_t size_ = 0;
    std::int64_t position_ = 0;
    std::int64_t windowOffset_ = 0;
    std::string window_;
    std::int64_t overlayOffset_ = 0;
    std::string overlay_;
};

/// The number in `count` bytes at `offset`; bytes past the end count as zero.
[[nodiscard]] std::uint64_t bigEndian(std::string_view bytes, std::size_t offset, std::size_t count);
[[nodiscard]] std::uint64_t littleEndian(std::string_view bytes, std::size_t offset, std::size_t count);

/// Whether `text` stands at `offset`.
[[nodiscard]] inline bool holdsAt(std::string_view bytes, std::size_t offset, std::string_view text) {
    return offset <= bytes.size() && bytes.substr(offset).starts_with(text);
}

}  // namespace refrain
