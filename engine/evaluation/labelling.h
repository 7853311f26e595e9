#pragma once

#include <span>
#include <vector>

#include "engine/core/section.h"
#include "engine/evaluation/labels.h"

namespace refrain {

/// The parts of a form as numbers from 0, and which of them sounds when.
class Labelling {
public:
    /// What lies before the first section, after the last, and in gaps. mir_eval makes each a part.
    static constexpr int kBefore = -1;
    static constexpr int kAfter = -2;
    static constexpr int kGap = -3;

    /// Sections that start at `end` or later are left out.
    Labelling(std::span<const Section> sections, LabelMatch match, Seconds end);

    /// The part at `time`, which may not fall from call to call. Sections hold both their ends, and of
    /// several the one that starts last counts.
    [[nodiscard]] int advanceTo(Seconds time);

    /// The part of each section, in order of time.
    [[nodiscard]] const std::vector<int>& parts() const { return parts_; }
    /// Whether `part` is music that has at least two sections.
    [[nodiscard]] bool repeats(int part) const { return part >= 0 && musicSections_[part] >= 2; }

private:
    std::vector<TimeSpan> spans_;
    std::vector<int> parts_;
    std::vector<int> musicSections_;  ///< By part.
    int gap_ = kGap;
    Seconds lastEnd_{};
    Seconds end_;
    std::size_t next_ = 0;           ///< The first section that has not begun.
    std::vector<std::size_t> open_;  ///< Those that have begun and may still sound.
};

}  // namespace refrain
