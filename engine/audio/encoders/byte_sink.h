#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>
#include <system_error>

#include "engine/audio/sound_file.h"

namespace refrain {

/// A file as libsndfile sees it, after a prefix. It remembers the first failure, which the encoders ignore.
class ByteSink {
public:
    ByteSink(const std::filesystem::path& file, std::string_view prefix);

    /// Null on failure. The sink must stay where it is for as long as the result lives.
    [[nodiscard]] SoundFile open(SF_INFO& info);
    void close();
    [[nodiscard]] std::error_code failure() const { return failure_; }

private:
    sf_count_t seek(sf_count_t offset, int whence) noexcept;
    sf_count_t write(const void* bytes, sf_count_t count) noexcept;
    void note() noexcept;

    std::ofstream stream_;
    sf_count_t origin_;
    sf_count_t position_ = 0;
    sf_count_t size_ = 0;
    std::error_code failure_;
};

}  // namespace refrain
