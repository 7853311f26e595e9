#pragma once

#include <vector>

#include "engine/fitness/scape_plot.h"

namespace refrain {

enum class SearchKind {
    Auto,   ///< Exact where that takes about a second, otherwise fast.
    Exact,  ///< Every segment.
    Fast,   ///< Coarse to fine. It may miss the maximum, but what it reports is exact.
};

/// Every field must be given. searchParameters() fills them from the settings, where the defaults are.
struct SearchParameters {
    SearchKind kind{};
    Measure measure{};
    Frame shortest{};  ///< θ of equation (13).
    Frame longest{};
    int count{};
};

struct SearchResult {
    /// Best first. Each is a different part: no more than a tenth of its segment and half of its repetitions
    /// lie in the earlier families. Empty if nothing repeats.
    std::vector<PathFamily> families;
    SearchKind kind = SearchKind::Exact;  ///< The search that ran.
    ScapePlot plot;                       ///< The given plot, with what the search added.
};

/// The thumbnails of a matrix: the segments that maximise the measure, as in equations (12) and (13). Among
/// equals the shortest wins, then the earliest. Reuses what `plot` knows; for a bare matrix pass
/// `ScapePlot(similarity)`.
[[nodiscard]] SearchResult searchThumbnails(const ScapePlot& plot, const SearchParameters& parameters,
                                            const Task& task);

}  // namespace refrain
