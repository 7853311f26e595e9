#include "engine/core/files.h"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <random>

#include <fmt/core.h>

#include "engine/core/error.h"

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <unistd.h>
#endif

namespace refrain {
namespace fs = std::filesystem;
namespace {

std::string lastCause() { return causeOf({errno, std::generic_category()}); }

/// Without this, a power cut soon after the rename can leave an empty file in place of the old one.
bool flushToDisk([[maybe_unused]] const fs::path& file) {
#if __has_include(<unistd.h>)
    const int descriptor = ::open(file.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const bool flushed = ::fsync(descriptor) == 0 || errno == EINVAL;
    ::close(descriptor);
    return flushed;
#else
    return true;
#endif
}

}  // namespace

std::string causeOf(std::error_code code) {
    std::string cause = code ? code.message() : "an input or output error occurred";
    cause.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(cause.front())));
    return cause;
}

void requireReadable(const fs::path& file) {
    std::error_code code;
    const fs::file_status status = fs::status(file, code);
    if (status.type() == fs::file_type::not_found) {
        throw InputError(file, "there is no such file");
    }
    if (code) {
        throw InputError(file, causeOf(code));
    }
    if (!fs::is_regular_file(status)) {
        throw InputError(
            file, fs::is_directory(status) ? "it is a folder" : "it is a pipe or a device, not a file");
    }
    if (!std::ifstream(file, std::ios::binary)) {
        throw InputError(file, lastCause());
    }
    if (fs::file_size(file, code) == 0) {
        throw InputError(file, "the file is empty");
    }
}

std::string readHead(const fs::path& file, std::size_t count) {
    requireReadable(file);
    std::error_code code;
    const std::uintmax_t size = fs::file_size(file, code);
    if (code) {
        throw InputError(file, causeOf(code));
    }
    std::string bytes(std::min<std::uintmax_t>(count, size), '\0');
    std::ifstream stream(file, std::ios::binary);
    stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    if (stream.bad() || !stream.is_open()) {
        throw InputError(file, lastCause());
    }
    bytes.resize(stream.gcount());
    return bytes;
}

std::string readBytes(const fs::path& file, std::size_t limit) {
    requireReadable(file);
    std::error_code code;
    if (const std::uintmax_t size = fs::file_size(file, code); !code && size > limit) {
        throw InputError(file,
                         fmt::format("it is larger than the limit of {} MiB for its kind", limit >> 20));
    }
    return readHead(file, limit);
}

std::string extensionOf(const fs::path& file) {
    std::string extension = file.extension().string();
    std::ranges::transform(extension, extension.begin(), [](unsigned char c) { return std::tolower(c); });
    return extension;
}

void requireWritable(const fs::path& target, Overwrite overwrite, std::span<const fs::path> inputs) {
    std::error_code code;
    if (std::ranges::any_of(inputs,
                            [&](const fs::path& input) { return fs::equivalent(target, input, code); })) {
        throw OutputError(target, "it is an input, and an input is never replaced");
    }
    if (fs::is_directory(target, code)) {
        throw OutputError(target, "it is a folder");
    }
    if (overwrite == Overwrite::No && fs::is_regular_file(target, code)) {
        throw OutputError(target, "it exists already (--force replaces it)");
    }
    if (target.has_parent_path() && !fs::is_directory(target.parent_path(), code)) {
        throw OutputError(target, "its folder does not exist");
    }
}

OutputFile::OutputFile(fs::path target) : target_(std::move(target)) {
    std::error_code code;
    if (fs::is_other(target_, code)) {
        destination_ = working_ = target_;
    } else {
        destination_ = fs::weakly_canonical(target_, code);
        if (code) {
            throw OutputError(target_, causeOf(code));
        }
        std::random_device random;
        working_ = destination_.parent_path() / fmt::format(".refrain-{:08x}{:08x}.part", random(), random());
    }
    stream_.open(working_, std::ios::binary);
    if (!stream_) {
        fail();
    }
}

OutputFile::~OutputFile() {
    if (working_ != destination_) {
        stream_.close();
        std::error_code ignored;
        fs::remove(working_, ignored);
    }
}

void OutputFile::write(std::string_view bytes) {
    if (!stream_.write(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        fail();
    }
}

void OutputFile::commit() {
    stream_.close();
    if (!stream_) {
        fail();
    }
    if (working_ == destination_) {
        return;
    }
    if (!flushToDisk(working_)) {
        fail();
    }
    std::error_code code;
    if (const fs::file_status old = fs::status(destination_, code); fs::exists(old)) {
        fs::permissions(working_, old.permissions(), code);
    }
    fs::rename(working_, destination_, code);
    if (code) {
        throw OutputError(target_, causeOf(code));
    }
    working_ = destination_;
}

void OutputFile::fail() const { throw OutputError(target_, lastCause()); }

void writeFile(const fs::path& target, std::string_view bytes) {
    OutputFile file(target);
    file.write(bytes);
    file.commit();
}

}  // namespace refrain
