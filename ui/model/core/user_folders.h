#pragma once

#include <filesystem>

#include "engine/cache/cache_folder.h"

/// Where the window keeps files of its own. None of the folders need exist yet.
namespace refrain::ui {

[[nodiscard]] CacheFolder userCache();
[[nodiscard]] std::filesystem::path demoFolder();
/// Among the user's data, as caches may be emptied at any time.
[[nodiscard]] std::filesystem::path recoveryFolder();

}  // namespace refrain::ui
