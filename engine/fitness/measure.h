#pragma once

#include <array>
#include <string_view>

#include "engine/core/time.h"

/// The numbers in round brackets, here and throughout this folder, are those of the equations in Müller,
/// Jiang and Grosche 2013, "A Robust Fitness Measure for Capturing Repetitions in Music Recordings With
/// Applications to Audio Thumbnailing".
namespace refrain {

/// The three sums over a path family from which all its measures follow.
struct FamilySums {
    double score = 0;    ///< σ(P) of (3): the sum over all cells on its paths.
    int cells = 0;       ///< The number of those cells, which is the denominator of (9).
    Frame coverage = 0;  ///< γ(A) of (10): the frames in its induced segments.

    friend bool operator==(const FamilySums&, const FamilySums&) = default;
};

/// The fitness of a segment, and the measures from which it is made.
struct Fitness {
    double value = 0;  ///< 0 unless both normalised measures are positive.
    double score = 0;
    double normalizedScore = 0;
    Frame coverage = 0;
    double normalizedCoverage = 0;
};

/// For a family over `length` columns of a matrix with `frames` rows.
[[nodiscard]] constexpr Fitness fitnessOf(const FamilySums& sums, Frame length, Frame frames) {
    const double score = sums.cells > 0 ? (sums.score - length) / sums.cells : 0;                    // (9)
    const double coverage = static_cast<double>(sums.coverage - length) / frames;                    // (10)
    const double value = score > 0 && coverage > 0 ? 2 * score * coverage / (score + coverage) : 0;  // (11)
    return {value, sums.score, score, sums.coverage, coverage};
}

/// What a scape plot can show and a search can maximise.
enum class Measure { Fitness, Score, NormalizedScore, Coverage, NormalizedCoverage, Average };

/// In the order of Measure.
inline constexpr std::array<std::string_view, 6> kMeasureNames = {
    "fitness", "score", "normalized-score", "coverage", "normalized-coverage", "average"};

/// Any measure but Average, which does not come from a path family.
[[nodiscard]] constexpr double valueOf(Measure measure, const Fitness& fitness) {
    switch (measure) {
        case Measure::Score:
            return fitness.score;
        case Measure::NormalizedScore:
            return fitness.normalizedScore;
        case Measure::Coverage:
            return fitness.coverage;
        case Measure::NormalizedCoverage:
            return fitness.normalizedCoverage;
        default:
            return fitness.value;
    }
}

}  // namespace refrain
