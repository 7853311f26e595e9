#pragma once

#include "engine/playback/matching_times.h"
#include "ui/model/document/passage.h"

namespace refrain::ui {

/// The same musical moments in two repetitions of `passage`, rising from their starts to their ends: along
/// their paths, or evenly for a repetition that has none.
[[nodiscard]] std::vector<MatchingTimes> alignmentOf(const Passage& passage, int first, int second);

}  // namespace refrain::ui
