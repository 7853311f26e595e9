#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/fitness/scape_store.h"
#include "engine/methods/method_result.h"

namespace refrain {

struct KeptChroma {
    Chromagram chroma;
    std::string file;  ///< The name that its warnings give the input.
};

/// What Analysis holds beyond the request.
struct KeptResult {
    TimeAxis axis;
    MethodResult result;
    std::string file;  ///< The name that its warnings give the input.
};

template <class Entry>
concept CacheEntry = std::same_as<Entry, KeptChroma> || std::same_as<Entry, Similarity> ||
                     std::same_as<Entry, KnownTiles> || std::same_as<Entry, KeptResult>;

/// Throws Cancelled.
template <CacheEntry Entry>
[[nodiscard]] std::string packed(const Entry& entry, const Task& task);

/// Nothing unless `bytes` hold an entry that the later stages and the window can work on. Throws Cancelled.
template <CacheEntry Entry>
[[nodiscard]] std::optional<Entry> unpacked(std::string_view bytes, const Task& task);

}  // namespace refrain
