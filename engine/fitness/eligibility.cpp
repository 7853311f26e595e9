#include "engine/fitness/eligibility.h"

namespace refrain {

bool Eligibility::admits(Segment segment, Frame slack) const {
    const Frame length = segment.length();
    if (length + slack < lengths_.first || length - slack > lengths_.last ||
        10 * (takenIn(segment) - slack) > length) {
        return false;
    }
    return std::ranges::none_of(rejected_, [&](Segment rejected) {
        return 4 * overlap(segment, rejected) >= 3 * std::max(length, rejected.length());
    });
}

bool Eligibility::admits(const PathFamily& family) const {
    Frame taken = 0;
    for (const Path& path : family.paths) {
        taken += takenIn(path.induced());
    }
    return 2 * taken <= family.sums.coverage;
}

void Eligibility::take(const PathFamily& family) {
    std::vector<bool> taken(takenBefore_.size() - 1);
    const auto mark = [&](Segment segment) {
        std::fill_n(taken.begin() + segment.first, segment.length(), true);
    };
    mark(family.segment);
    for (const Path& path : family.paths) {
        mark(path.induced());
    }
    std::vector<Frame> sums(takenBefore_.size());
    for (Frame frame = 0; frame < std::ssize(taken); ++frame) {
        sums[frame + 1] = sums[frame] + (taken[frame] || takenIn({frame, frame}) > 0 ? 1 : 0);
    }
    takenBefore_ = std::move(sums);
}

}  // namespace refrain
