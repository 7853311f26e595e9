#pragma once

#include "engine/methods/auto/outline.h"

/// Which paths of a family are true repetitions.
namespace refrain::automatic {

/// The mean probability that two moments at the same place in `a` and in `b` belong to one part.
[[nodiscard]] float meanSame(const Outline& outline, TimeSpan a, TimeSpan b);

/// For each path of `family`, the probability that a listener hears the same part there; 1 for the segment's
/// own. Without an `outline` it is judged by the paths alone, and is a rougher guess.
[[nodiscard]] std::vector<double> confidencesOf(const Similarity& similarity, const PathFamily& family,
                                                const Outline* outline = nullptr,
                                                const Models& models = builtInModels);

/// `span` as a thumbnail, with those repetitions in its `family` that have a fair chance of being true. They
/// are put on the beat, and have the tempo that their paths support.
[[nodiscard]] Thumbnail believedThumbnail(TimeSpan span, const PathFamily& family, const Outline& outline,
                                          const Similarity& similarity, const Models& models);

}  // namespace refrain::automatic
