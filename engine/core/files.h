#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace refrain {

/// A system's error as the cause for an InputError or OutputError.
[[nodiscard]] std::string causeOf(std::error_code code);

/// The extension in lower case, with its dot.
[[nodiscard]] std::string extensionOf(const std::filesystem::path& file);

/// An open regular file that is not empty. Throws InputError with the real cause.
class InputFile {
public:
    explicit InputFile(std::filesystem::path file);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// As it was when the file was opened.
    [[nodiscard]] std::uintmax_t size() const { return size_; }

    /// Fills `bytes` from `offset` on. They must lie within size().
    void read(std::uintmax_t offset, std::span<char> bytes);
    /// The first `count` bytes, or as many as there are.
    [[nodiscard]] std::string head(std::size_t count);
    /// Call it after the last read: what a file gives while it is rewritten may be half old and half new.
    void requireUnchanged() const;

private:
    std::filesystem::path path_;
    std::ifstream stream_;
    std::uintmax_t size_ = 0;
    std::filesystem::file_time_type written_;
};

/// Throws InputError unless `file` can be an InputFile.
void requireReadable(const std::filesystem::path& file);

/// The first `count` bytes, or as many as there are. Throws InputError.
[[nodiscard]] std::string readHead(const std::filesystem::path& file, std::size_t count);

/// All bytes. Throws InputError, also if they change meanwhile, and before reading if there are more than
/// `limit`.
[[nodiscard]] std::string readBytes(const std::filesystem::path& file, std::size_t limit);

enum class Overwrite { No, Yes };

/// Throws OutputError if `target` is one of `inputs` under any name, exists and may not be replaced, or lies
/// in no folder that takes new files. Call it before the work whose result is to be written.
void requireWritable(const std::filesystem::path& target, Overwrite overwrite,
                     std::span<const std::filesystem::path> inputs = {});

/// Makes `folder` and those above it. Throws OutputError.
void makeFolder(const std::filesystem::path& folder);

/// A file that appears whole or not at all: bytes go to a working file in the target's folder, and commit()
/// moves that into place. Without a commit nothing is left and an earlier file is untouched. Where the system
/// allows it the working file has no name, and so not even a kill leaves it behind. A target that is a device
/// or a pipe is written directly. Throws OutputError.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path target);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    /// For a library that writes by name. It must have closed the file before commit().
    [[nodiscard]] const std::filesystem::path& workingPath() const { return working_; }
    void commit();

private:
    struct Closer {
        void operator()(std::FILE* stream) const { std::fclose(stream); }
    };

    void require(bool done) const;

    std::filesystem::path target_;       ///< As the user named it.
    std::filesystem::path destination_;  ///< With links followed.
    std::filesystem::path hidden_;       ///< The working file's name, once it has one. Empty for a device.
    std::filesystem::path working_;
    std::unique_ptr<std::FILE, Closer> stream_;
};

/// Writes `bytes` through an OutputFile.
void writeFile(const std::filesystem::path& target, std::string_view bytes);

/// Whether `file` is named as the working file of an OutputFile.
[[nodiscard]] bool isWorkingFile(const std::filesystem::path& file);

/// Ends the process whatever its threads are doing, and leaves no working file.
[[noreturn]] void quitWithoutWorkingFiles(int status);

}  // namespace refrain
