#pragma once

#include <span>
#include <vector>

#include "engine/core/section.h"
#include "engine/evaluation/labels.h"
#include "engine/evaluation/overlap.h"

namespace refrain {

/// The starts and ends in order, from 0 to `end`, both included. Unless `match` is exact, times a millisecond
/// apart are one boundary, as they were before a file rounded its starts and durations.
[[nodiscard]] std::vector<Seconds> boundariesOf(std::span<const Section> sections, Seconds end,
                                                LabelMatch match = kDefaultLabelMatch);

/// By the largest one-to-one matching of ordered boundaries that lie at most `window` apart.
[[nodiscard]] PrecisionRecall boundaryHits(std::span<const Seconds> reference,
                                           std::span<const Seconds> estimate, Seconds window);

/// The median distance from a boundary of `from` to the nearest of `to`. Both are ordered and not empty.
[[nodiscard]] Seconds medianDeviation(std::span<const Seconds> from, std::span<const Seconds> to);

}  // namespace refrain
