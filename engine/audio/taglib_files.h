#pragma once

#include <filesystem>
#include <optional>
#include <system_error>

#include "engine/audio/tags.h"

/// All that is asked of TagLib.
namespace refrain {

/// Every field as it is stored, so text that is not marked as Unicode keeps its bytes. Nothing if TagLib
/// finds no tags, and the format may hold some that it does not know.
[[nodiscard]] std::optional<Tags> readWithTagLib(const ByteSource& source);

/// False if the file is known to have no chapters, cue points or CUE sheet.
[[nodiscard]] bool mayHoldChapters(const ByteSource& source);

/// Adds `tags` to a new WAV, FLAC, Ogg Vorbis or MP3 file. Gives the system's error if that fails.
[[nodiscard]] std::error_code writeTags(const std::filesystem::path& file, Tags tags);

}  // namespace refrain
