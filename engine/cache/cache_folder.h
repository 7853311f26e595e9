#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace refrain {

/// Bytes by key, in a folder of limited size from which the entries used longest ago go first. It never
/// fails: what is damaged is missing, and what cannot be stored is dropped. Entries of an engine built from
/// other sources are missing too. Any number of threads and processes may share the folder.
struct CacheFolder {
    std::filesystem::path path;                      ///< It is made when it is first needed.
    std::uintmax_t limit = std::uintmax_t{1} << 30;  ///< Bytes.

    [[nodiscard]] std::optional<std::string> load(std::string_view key) const;
    void store(std::string_view key, std::string_view entry) const;
};

}  // namespace refrain
