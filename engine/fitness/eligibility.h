#pragma once

#include <vector>

#include "engine/fitness/path_family.h"

namespace refrain {

/// Which segments may be the next thumbnail: those of a fitting length that are no repeat of an earlier one.
class Eligibility {
public:
    Eligibility(Frame frames, Segment lengths) : lengths_(lengths), takenBefore_(frames + 1) {}

    [[nodiscard]] Segment lengths() const { return lengths_; }

    /// What can be told without the segment's family. A segment of a coarser matrix stands for those within
    /// `slack` frames of it.
    [[nodiscard]] bool admits(Segment segment, Frame slack = 0) const;
    /// Whether the repetitions lie mostly outside the earlier families.
    [[nodiscard]] bool admits(const PathFamily& family) const;

    /// Makes a family an earlier one.
    void take(const PathFamily& family);
    /// Rules out a segment and those much like it.
    void reject(Segment segment) { rejected_.push_back(segment); }

private:
    [[nodiscard]] Frame takenIn(Segment segment) const {
        return takenBefore_[segment.last + 1] - takenBefore_[segment.first];
    }

    Segment lengths_;
    std::vector<Frame> takenBefore_;  ///< For each frame, how many before it lie in an earlier family.
    std::vector<Segment> rejected_;
};

}  // namespace refrain
