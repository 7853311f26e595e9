#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// Paths as text, and back. On Windows `path::string()` and `path(std::string)` lose every character outside
/// the system's code page. Elsewhere these keep the bytes as they are.
namespace refrain {

[[nodiscard]] inline std::string utf8Of(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

[[nodiscard]] inline std::filesystem::path pathOf(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

}  // namespace refrain
