#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace refrain {

/// Whether a file that begins with `head` is compressed with gzip or bzip2.
[[nodiscard]] bool isPacked(std::string_view head);

/// What such a `file` holds. Throws InputError if it is damaged, and as soon as it unpacks to more than
/// `limit`.
[[nodiscard]] std::string unpacked(std::string_view bytes, const std::filesystem::path& file,
                                   std::size_t limit);

}  // namespace refrain
