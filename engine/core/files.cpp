#include "engine/core/files.h"

#include <algorithm>
#include <cctype>
#include <cerrno>

#include <fmt/format.h>

#include "engine/core/error.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kChanged = "it was changed or removed while it was being read";

}  // namespace

std::string causeOf(std::error_code code) {
    std::string cause = code ? code.message() : "an input or output error occurred";
    cause.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(cause.front())));
    return cause;
}

std::string extensionOf(const fs::path& file) {
    std::string extension = utf8Of(file.extension());
    std::ranges::transform(extension, extension.begin(), [](unsigned char c) { return std::tolower(c); });
    return extension;
}

InputFile::InputFile(fs::path file) : path_(std::move(file)) {
    std::error_code code;
    const fs::file_status status = fs::status(path_, code);
    if (status.type() == fs::file_type::not_found) {
        throw InputError(path_, "there is no such file");
    }
    if (code) {
        throw InputError(path_, causeOf(code));
    }
    if (!fs::is_regular_file(status)) {
        throw InputError(
            path_, fs::is_directory(status) ? "it is a folder" : "it is a pipe or a device, not a file");
    }
    written_ = fs::last_write_time(path_, code);
    stream_.open(path_, std::ios::binary | std::ios::ate);
    if (!stream_) {
        throw InputError(path_, causeOf({errno, std::generic_category()}));
    }
    size_ = static_cast<std::uintmax_t>(stream_.tellg());
    if (size_ == 0) {
        throw InputError(path_, "the file is empty");
    }
}

void InputFile::read(std::uintmax_t offset, std::span<char> bytes) {
    if (!stream_.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), std::ssize(bytes))) {
        throw InputError(path_,
                         stream_.eof() ? std::string(kChanged) : causeOf({errno, std::generic_category()}));
    }
}

std::string InputFile::head(std::size_t count) {
    std::string bytes(std::min<std::uintmax_t>(count, size_), '\0');
    read(0, bytes);
    return bytes;
}

void InputFile::requireUnchanged() const {
    if (std::error_code code;
        fs::file_size(path_, code) != size_ || fs::last_write_time(path_, code) != written_) {
        throw InputError(path_, kChanged);
    }
}

void requireReadable(const fs::path& file) { static_cast<void>(InputFile(file)); }

std::string readHead(const fs::path& file, std::size_t count) { return InputFile(file).head(count); }

std::string readBytes(const fs::path& file, std::size_t limit) {
    InputFile input(file);
    if (input.size() > limit) {
        throw InputError(file,
                         fmt::format("it is larger than the limit of {} MiB for its kind", limit >> 20));
    }
    std::string bytes = input.head(limit);
    input.requireUnchanged();
    return bytes;
}

}  // namespace refrain
