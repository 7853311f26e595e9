#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/core/time.h"

namespace refrain {

struct Chapter {
    Seconds start{};
    std::optional<Seconds> end;
    std::string title;  ///< UTF-8.
};

/// What a recording says about its parts.
struct Chapters {
    std::vector<Chapter> list;
    std::string cueSheet;  ///< The text of one, which has titles where FLAC's own list of tracks has none.
    std::optional<Seconds> duration;
    std::optional<int> sampleRate;
};

/// False if `recording` has no chapters or cannot be read. For the usual formats this needs no FFmpeg.
[[nodiscard]] bool mayHoldChapters(const std::filesystem::path& recording);

/// Nothing if the file is no recording. Throws InputError if it cannot be opened.
[[nodiscard]] std::optional<Chapters> readChapters(const std::filesystem::path& recording);

}  // namespace refrain
