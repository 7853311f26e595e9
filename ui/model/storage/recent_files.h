#pragma once

#include <QStringList>
#include <filesystem>

/// The files that were last opened, kept in the user's settings.
namespace refrain::ui {

/// Absolute paths, the latest first.
[[nodiscard]] QStringList recentFiles();
void noteRecentFile(const std::filesystem::path& file);
void clearRecentFiles();

}  // namespace refrain::ui
