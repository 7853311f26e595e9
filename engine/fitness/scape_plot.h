#pragma once

#include <memory>
#include <optional>

#include "engine/fitness/path_family.h"

namespace refrain {

/// A rectangle of the scape plot: the segments whose centre and length lie in these closed ranges.
struct ScapeRegion {
    Segment centres;
    Segment lengths;

    [[nodiscard]] static ScapeRegion whole(Frame frames) { return {{0, frames - 1}, {1, frames}}; }
    friend bool operator==(const ScapeRegion&, const ScapeRegion&) = default;
};

class ScapeStore;

/// The measures of every segment, as far as they are known: exact in some regions, and elsewhere estimated
/// on a coarser matrix. An immutable value that is cheap to copy, and safe from any thread. Plots that were
/// made from one another share their work: nothing is computed twice.
class ScapePlot {
public:
    /// Knows nothing yet but average similarity.
    explicit ScapePlot(std::shared_ptr<const Similarity> similarity, Steps steps = kDefaultSteps);

    [[nodiscard]] Frame frames() const;
    [[nodiscard]] const std::shared_ptr<const Similarity>& similarity() const;
    [[nodiscard]] Steps steps() const;

    /// The finest value known, or 0. A few nanoseconds, so it can be asked for every pixel.
    [[nodiscard]] double value(Measure measure, Segment segment) const;
    /// The frames that one cell spans where `segment` lies: 1 where it is exact, 0 where nothing is known.
    [[nodiscard]] int resolutionAt(Segment segment) const;
    /// Whether every segment is exact.
    [[nodiscard]] bool exact() const;

    /// This plot with `region` exact as well. At most O(frames × length) a segment, on all threads.
    [[nodiscard]] ScapePlot withExact(ScapeRegion region, const Task& task) const;

    /// This plot one step sharper: first a coarse whole, then `visible` ever finer until its cells are as
    /// small as it would be worth drawing, then the rest where that is affordable. Nothing once done.
    [[nodiscard]] std::optional<ScapePlot> sharpened(ScapeRegion visible, const Task& task) const;

    /// This plot with all that its relatives have computed since.
    [[nodiscard]] ScapePlot latest() const;
    /// Where the tiles are kept, for searches to add to.
    [[nodiscard]] ScapeStore& store() const { return *store_; }

private:
    std::shared_ptr<ScapeStore> store_;
    std::int64_t horizon_ = 0;  ///< How many of the store's tiles this plot sees.
};

/// The peak of `measure` that is reached by climbing from `start`, no more than `radius` frames away.
[[nodiscard]] Segment nearestPeak(const ScapePlot& plot, Measure measure, Segment start, Frame radius);

}  // namespace refrain
