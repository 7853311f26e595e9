#pragma once

#include <filesystem>

#include "engine/project/chroma_cache.h"

/// Where the window keeps files of its own. None of the folders need exist yet.
namespace refrain::ui {

[[nodiscard]] ChromaCache userCache();
[[nodiscard]] std::filesystem::path demoFolder();
/// Among the user's data, as caches may be emptied at any time.
[[nodiscard]] std::filesystem::path recoveryFolder();

}  // namespace refrain::ui
