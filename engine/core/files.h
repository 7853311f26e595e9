#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <string_view>

namespace refrain {

/// A system's error as the cause for an InputError or OutputError.
[[nodiscard]] std::string causeOf(std::error_code code);

/// Throws InputError, with the real cause, unless `file` is a readable regular file that is not empty.
void requireReadable(const std::filesystem::path& file);

/// The first `count` bytes, or as many as there are. Throws InputError.
[[nodiscard]] std::string readHead(const std::filesystem::path& file, std::size_t count);

/// All bytes. Throws InputError, and does so before reading if there are more than `limit`.
[[nodiscard]] std::string readBytes(const std::filesystem::path& file, std::size_t limit);

/// The extension in lower case, with its dot.
[[nodiscard]] std::string extensionOf(const std::filesystem::path& file);

enum class Overwrite { No, Yes };

/// Throws OutputError if `target` is one of `inputs` under any name, exists and may not be replaced, or lies
/// in no folder. Call it before the work whose result is to be written.
void requireWritable(const std::filesystem::path& target, Overwrite overwrite,
                     std::span<const std::filesystem::path> inputs = {});

/// A file that appears whole or not at all: bytes go to a hidden file beside the target, and commit() moves
/// that into place. Without a commit nothing is left and an earlier file is untouched. A target that is a
/// device or a pipe is written directly. Throws OutputError.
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
    [[noreturn]] void fail() const;

    std::filesystem::path target_;       ///< As the user named it.
    std::filesystem::path destination_;  ///< With links followed.
    std::filesystem::path working_;
    std::ofstream stream_;
};

/// Writes `bytes` through an OutputFile.
void writeFile(const std::filesystem::path& target, std::string_view bytes);

}  // namespace refrain
