#pragma once

#include "engine/fitness/eligibility.h"
#include "engine/fitness/scape_store.h"

namespace refrain {

/// The fast search. It surveys each length at the highest frame rate that is cheap for it, follows the best
/// places down through the finer levels, and climbs from there at full resolution. What it returns depends
/// on nothing that the store held before.
class CoarseToFine {
public:
    /// Makes the survey.
    CoarseToFine(ScapeStore& store, Measure measure, Segment lengths, const Task& task);

    /// Computed tiles of level 0, among which the best eligible segment is likely to be.
    [[nodiscard]] std::vector<Tile> promisingTiles(const Eligibility& eligibility, const Task& task) const;

private:
    ScapeStore& store_;
    Measure measure_;
    std::vector<std::vector<Tile>> survey_;  ///< By level.
};

/// The measure of a segment of a level, or nothing if its family repeats nothing.
[[nodiscard]] constexpr std::optional<double> meritOf(Measure measure, const FamilySums& sums, Frame length,
                                                      Frame frames) {
    const Fitness fitness = fitnessOf(sums, length, frames);
    return fitness.value > 0 ? std::optional(valueOf(measure, fitness)) : std::nullopt;
}

}  // namespace refrain
