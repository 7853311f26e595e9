#pragma once

#include <cstdint>
#include <vector>

#include "engine/core/grid.h"
#include "engine/core/task.h"
#include "engine/features/smoothing.h"

namespace refrain {

/// Square, at most 1, and not always symmetric. A segment selects columns; its repetitions lie along rows.
using SimilarityMatrix = Grid<float>;

/// A self-similarity matrix (SSM) at any stage, with what is needed to read it.
struct Similarity {
    TimeAxis axis;
    SimilarityMatrix matrix;
    /// For each cell, how many bins the row's frame sounds above the column's. Empty without transposition.
    Grid<std::uint8_t> shifts;
    int bins = 12;             ///< In an octave.
    std::vector<bool> silent;  ///< Frames that may repeat nothing.
    /// The mean of each column of the plain inner products, from which average similarity comes.
    std::vector<float> columnMeans;

    /// A value of `shifts` as the nearest interval, above -6 and up to 6 semitones.
    [[nodiscard]] double semitonesOf(int shift) const {
        return (2 * shift > bins ? shift - bins : shift) * 12.0 / bins;
    }
};

/// A matrix that is used as it is, with `rate` frames a second.
[[nodiscard]] Similarity finishedSimilarity(SimilarityMatrix matrix, double rate);

/// Of every row with every other.
[[nodiscard]] SimilarityMatrix innerProducts(const Grid<float>& rows, const Task& task);

/// timbre.cpp: how alike `frames` sound by their `mfcc`, which is averaged over `window` of its rows. A cell
/// is 1 where two frames differ from the recording's mean timbre in the same way, and 0 in opposite ways.
[[nodiscard]] Similarity timbreSimilarity(const FeatureSeries& mfcc, const SmoothedChroma& frames, int window,
                                          const Task& task);

/// novelty.cpp: for each frame, how much the ten seconds before its start differ from the ten after it, by
/// Foote's checkerboard kernel under a Gaussian. It is 1 between two uniform blocks with nothing in common.
[[nodiscard]] std::vector<float> noveltyOf(const Similarity& similarity, const Task& task);

struct EnhancementParameters {
    Frame length;  ///< Of the smoothing along paths; 1 for none.
    int tempi;     ///< Relative tempi, spaced logarithmically from `slowest` to `fastest`.
    double slowest;
    double fastest;
    bool transpose;  ///< Take the best of all cyclic shifts.

    /// Plain inner products.
    [[nodiscard]] static EnhancementParameters none() { return {1, 1, 1, 1, false}; }
    friend bool operator==(const EnhancementParameters&, const EnhancementParameters&) = default;
};

/// Inner products, smoothed along paths at each tempo in both directions, at the best key shift (Müller,
/// Jiang and Grosche 2013, section III). O(frames² × tempi × shifts), on all threads.
[[nodiscard]] Similarity enhancedSimilarity(const SmoothedChroma& features,
                                            const EnhancementParameters& parameters, const Task& task);

enum class ThresholdKind { Relative, Absolute };

struct ThresholdParameters {
    ThresholdKind kind;
    double keep;   ///< Relative: the share of the cells between audible frames that stays.
    double level;  ///< Absolute: the least similarity that stays.
    double penalty;

    friend bool operator==(const ThresholdParameters&, const ThresholdParameters&) = default;
};

/// Scales the cells that stay to [0, 1], gives the rest the penalty, and sets the diagonal to 1.
[[nodiscard]] Similarity thresholded(const Similarity& enhanced, const ThresholdParameters& parameters,
                                     const Task& task);

}  // namespace refrain
