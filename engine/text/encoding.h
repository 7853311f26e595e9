#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "engine/core/error.h"
#include "engine/text/text_options.h"

namespace refrain {

inline constexpr const char* kWesternCodePage = "WINDOWS-1252";

[[nodiscard]] bool isUtf8(std::string_view bytes);

/// Throws UsageError unless `name` is empty or iconv knows it.
void requireEncoding(const std::string& name);

/// `bytes` as UTF-8. Empty unless iconv knows the encoding, and all of `bytes` is in it.
[[nodiscard]] std::optional<std::string> fromEncoding(std::string_view bytes, std::string encoding);

/// `bytes` as UTF-8. Those that are not UTF-8 already are taken as letters of Windows-1252.
[[nodiscard]] std::string fromUtf8OrWestern(std::string_view bytes);

/// So much of a file tells whether it is text.
inline constexpr std::size_t kTextHeadBytes = 4096;

/// Whether a file that begins with `head` is text in some encoding.
[[nodiscard]] bool looksLikeText(std::string_view head);
/// Whether it is a ZIP file or an office document.
[[nodiscard]] bool isArchive(std::string_view head);
/// Whether it has the header of an M3U, PLS or ffconcat playlist.
[[nodiscard]] bool isPlaylist(std::string_view head);

/// The bytes of `file` as UTF-8, with "\n" for every line end and without byte-order marks or NULs. Every
/// reader of text begins here.
///
/// The encoding is the one that a byte-order mark gives, else the one in `options`, else UTF-16 or UTF-8 if
/// the bytes are that, else the one that XML declares. Failing all these a code page is detected, and a
/// warning names it. Throws InputError, or UsageError for an unknown encoding.
[[nodiscard]] std::string decodeText(std::string bytes, const std::filesystem::path& file,
                                     const TextOptions& options, Warnings& warnings);

}  // namespace refrain
