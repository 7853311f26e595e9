#pragma once

#include <functional>

#include "engine/audio/decoders/decoder.h"

namespace refrain {

/// What follows this many links of a file is not read.
inline constexpr std::size_t kMostLinks = 100'000;

/// One of several whole streams that stand end to end in a file.
struct Link {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    /// Gets the link's bytes, and never gives null. Throws InputError.
    std::function<std::unique_ptr<Decoder>(const ByteSource& bytes)> open;
};

/// Reads `links` one after another, with the format and tags of the first. A later one that cannot be opened
/// is a gap. Null without links. Throws InputError.
[[nodiscard]] std::unique_ptr<Decoder> openChain(const ByteSource& source, std::vector<Link> links);

}  // namespace refrain
