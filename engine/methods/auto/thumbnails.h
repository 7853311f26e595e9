#pragma once

#include "engine/methods/auto/outline.h"

namespace refrain::automatic {

/// A passage that might be a thumbnail.
struct Candidate {
    TimeSpan span;
    bool isSection = false;
    PathFamily family;
};

/// thumbnail_inputs.cpp: a row for each of the `candidates` within `song`, to tell its thumbnail F: how whole
/// a section it is, the merits of the sections under it, its fitness and repetitions, and how it agrees with
/// the `favourites`, which are the families at the scape plot's peaks.
[[nodiscard]] Inputs thumbnailInputs(const Outline& outline, const OutlineSong& song,
                                     const Similarity& similarity, std::span<const Candidate> candidates,
                                     std::span<const PathFamily> favourites);

struct ThumbnailRules {
    Segment lengths;  ///< The least and the greatest, in frames.
    int count;
    Steps steps;
};

/// The best passage of all, and then the best section of each other part that repeats. The first is most
/// often a section too, but it may be any proposal or any member of the `favourites`. A passage that is too
/// long is cut, and one that is too short takes in the sections after it.
[[nodiscard]] std::vector<Candidate> bestPassages(const Outline& outline, const Similarity& similarity,
                                                  std::span<const PathFamily> favourites,
                                                  const ThumbnailRules& rules, const Models& models,
                                                  const Task& task);

}  // namespace refrain::automatic
