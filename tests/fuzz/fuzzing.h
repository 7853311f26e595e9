#pragma once

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>

namespace refrain::test {

/// A broken promise is a finding.
inline void require(bool promise) {
    if (!promise) {
        std::abort();
    }
}

/// The fuzzer's input as a file that goes with the object.
class FuzzedFile {
public:
    FuzzedFile(const std::uint8_t* data, std::size_t size) {
        std::ofstream(path_, std::ios::binary)
            .write(reinterpret_cast<const char*>(data), static_cast<std::streamsize>(size));
    }
    ~FuzzedFile() {
        std::error_code ignored;
        std::filesystem::remove(path_, ignored);
    }
    FuzzedFile(const FuzzedFile&) = delete;
    FuzzedFile& operator=(const FuzzedFile&) = delete;

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("refrain-fuzz-" + std::to_string(std::random_device()()));
};

}  // namespace refrain::test
