#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "engine/project/fingerprint.h"
#include "engine/stages/piece.h"

namespace refrain {

/// A folder that keeps the chroma of recordings by their content and parameters, so that each is decoded for
/// analysis only once. The entries used longest ago go first. It never fails: what is damaged, or cannot be
/// stored, is computed. Any number of threads and processes may share the folder.
struct ChromaCache {
    std::filesystem::path folder;                      ///< It is made when it is first needed.
    std::uintmax_t limit = std::uintmax_t{256} << 20;  ///< Bytes; an hour of music takes under 2 MiB.

    /// For a Piece of `file`, whose fingerprint has just been taken. It may outlive this object.
    [[nodiscard]] ChromaKeeper keeperFor(const std::filesystem::path& file,
                                         const Fingerprint& fingerprint) const;
};

/// An entry's bytes without the checksum that follows them in its file, in this machine's byte order.
[[nodiscard]] std::string cacheEntryOf(const Chromagram& chroma);
/// Nothing unless `entry` holds chroma that the later stages can work on.
[[nodiscard]] std::optional<Chromagram> parseCacheEntry(std::string_view entry);

}  // namespace refrain
