#pragma once

#include "engine/stages/pipeline.h"

namespace refrain::ui {

/// One of several pieces, or the whole of a recording that is not divided, with its stages as they arrive.
struct Part {
    Pipeline pipeline;
    TimeSpan extent;
    std::shared_ptr<const Chromagram> chroma;  ///< A matrix has none.
    std::optional<ScapePlot> scape;
};

/// Parts in order of time, no two overlapping.
class Parts {
public:
    [[nodiscard]] std::span<const Part> all() const { return parts_; }
    /// The one that holds `time`. A whole holds every time.
    [[nodiscard]] const Part* at(Seconds time) const;
    /// The plot of that one, if it has frames.
    [[nodiscard]] const ScapePlot* scapeAt(Seconds time) const;
    /// The part in whose plot `span` has a family: the one that holds nearly all of it, if that has a plot.
    [[nodiscard]] const Part* holding(std::optional<TimeSpan> span) const;
    /// Of the longest.
    [[nodiscard]] Seconds greatestLength() const;

    /// The part of `pipeline`, which is added if it is new. It takes the place of those that it overlaps.
    Part& place(const Pipeline& pipeline, TimeSpan extent);
    /// Returns whether any was dropped.
    bool dropIf(const std::function<bool(const Part&)>& unwanted) {
        return std::erase_if(parts_, unwanted) > 0;
    }

private:
    std::vector<Part> parts_;
};

}  // namespace refrain::ui
