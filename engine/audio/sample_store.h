#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <span>
#include <vector>

namespace refrain {

/// Samples that are appended once and then read at random. Those beyond a budget of memory go to a nameless
/// file in the user's cache folder, which the system frees even after a crash (except on Windows, where an
/// open file keeps its name). Safe from any thread.
class SampleStore {
public:
    /// Holds six minutes of stereo at 44.1 kHz.
    static constexpr std::size_t kMemoryBytes = 128 << 20;

    explicit SampleStore(std::size_t memoryBytes = kMemoryBytes);
    ~SampleStore();
    SampleStore(const SampleStore&) = delete;
    SampleStore& operator=(const SampleStore&) = delete;

    /// Throws Error if the disk is full or no folder can be written, and then takes none of them.
    void append(std::span<const float> samples);
    /// Fills `samples` from index `start` on, with zeros outside the store. False if the disk fails, which
    /// leaves zeros too.
    bool read(std::int64_t start, std::span<float> samples) const;

private:
    void spool(std::span<const float> samples);
    void openSpool();

    mutable std::mutex mutex_;
    std::size_t mostPages_;
    std::vector<std::vector<float>> pages_;
    std::int64_t size_ = 0;
    std::int64_t inMemory_ = 0;
    std::filesystem::path folder_;  ///< Made for the spool alone, so that no other user can open it.
    std::error_code stillNamed_;    ///< Why the folder could not be removed while the spool was open.
    mutable std::fstream spool_;
};

}  // namespace refrain
