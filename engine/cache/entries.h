#pragma once

#include <optional>
#include <string>

#include "engine/fitness/scape_store.h"
#include "engine/methods/method_result.h"

namespace refrain {

struct CachedFeature {
    FeatureSeries series;
    std::string file;  ///< The name that its warnings give the input.
};

/// What Analysis holds beyond the request.
struct CachedResult {
    TimeAxis axis;
    MethodResult result;
    std::string file;  ///< The name that its warnings give the input.
};

template <class Entry>
concept CacheEntry = std::same_as<Entry, CachedFeature> || std::same_as<Entry, Similarity> ||
                     std::same_as<Entry, KnownTiles> || std::same_as<Entry, CachedResult>;

/// Throws Cancelled.
template <CacheEntry Entry>
[[nodiscard]] std::string packed(const Entry& entry, const Task& task);

/// Nothing unless `bytes` hold an entry that the later stages and the window can work on. Throws Cancelled.
template <CacheEntry Entry>
[[nodiscard]] std::optional<Entry> unpacked(std::string bytes, const Task& task);

}  // namespace refrain
