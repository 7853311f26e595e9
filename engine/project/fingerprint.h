#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "engine/core/task.h"

namespace refrain {

/// Tells one file's content from any other's, whatever its name, place and date.
struct Fingerprint {
    std::uintmax_t bytes = 0;
    std::string hash;  ///< hashOfBytes() of the whole file.

    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

/// XXH3 of 128 bits as 32 hexadecimal digits, which is what `xxh128sum` prints.
[[nodiscard]] std::string hashOfBytes(std::string_view bytes);

/// Reads all of `file`, as fast as the disk gives it. Throws InputError or Cancelled.
[[nodiscard]] Fingerprint fingerprintOf(const std::filesystem::path& file, const Task& task);

}  // namespace refrain
