#pragma once

#include "engine/playback/matching_times.h"
#include "ui/model/document/passage.h"

namespace refrain::ui {

/// The same musical moments in two repetitions of `passage`, rising from their starts to their ends: along
/// their paths, or evenly for a repetition that has none. Either may be the passage itself.
[[nodiscard]] std::vector<MatchingTimes> alignmentOf(const Passage& passage, TimeSpan first, TimeSpan second);

}  // namespace refrain::ui
