#pragma once

#include <span>
#include <vector>

#include "engine/methods/auto/evidence.h"

namespace refrain::automatic {

/// The segments that might be sections: those between two peaks of the boundaries' `logOdds`, ordered by
/// their end. None runs across one of `breaks`, the frames at which a section must begin.
[[nodiscard]] std::vector<Segment> candidateSections(const Curve& logOdds, std::span<const Frame> breaks);

/// A row for each candidate, to tell whether it is one whole section: its ends and the peaks inside it, its
/// length against the song's other lengths, and whether it recurs as a whole, in halves or within more.
[[nodiscard]] Grid<float> sectionInputs(const Evidence& evidence, const Curve& logOdds,
                                        std::span<const Segment> candidates);

/// The indices of the candidates that tile the song with the greatest sum of `gains`, in order of time.
[[nodiscard]] std::vector<int> bestTiling(std::span<const Segment> candidates, std::span<const float> gains);

}  // namespace refrain::automatic
