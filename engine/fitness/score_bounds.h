#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "engine/fitness/path_family.h"

namespace refrain {

/// All segments that begin in `firsts` and end in `lasts`.
struct SegmentRange {
    Segment firsts;
    Segment lasts;

    /// The columns that they span together.
    [[nodiscard]] constexpr Segment columns() const { return {firsts.first, lasts.last}; }
};

/// A bit for each cell in the columns of a SegmentRange, which count from its first.
class CellMask {
public:
    /// Gives it this size, with all bits clear.
    void reset(Frame rows, Frame columns) {
        words_ = (columns + 63) / 64;
        bits_.assign(static_cast<std::size_t>(rows) * words_, 0);
    }
    [[nodiscard]] std::uint64_t* row(Frame index) { return &bits_[static_cast<std::size_t>(index) * words_]; }
    [[nodiscard]] std::span<const std::uint64_t> row(Frame index) const {
        return std::span(bits_).subspan(static_cast<std::size_t>(index) * words_, words_);
    }

    /// Clears what is clear in `other`, which has the same size.
    void intersect(const CellMask& other) {
        std::ranges::transform(bits_, other.bits_, bits_.begin(), std::bit_and());
    }

private:
    int words_ = 0;
    std::vector<std::uint64_t> bits_;
};

/// What ScoreBounds measures through each cell.
enum class Chain { Paths, Families };

/// What the passes of ScoreBounds share. A song's scores are rounded up to 16 bits, which doubles the lanes.
/// In a larger matrix the rounding would add up to more than the bounds are worth. Clang 16 crashes if this
/// is nested in that class.
template <class Score>
struct BoundsState {
    std::span<const Score> matrix;
    Frame rows = 0;
    Steps steps = kDefaultSteps;
    float scale = 1;  ///< Of a Score against the matrix.
    SegmentRange range;
    Chain chain = Chain::Paths;
    int stride = 0;                    ///< Of all rows below: the width in whole vectors, and one more.
    Score* suffixes = nullptr;         ///< For each cell, the best score from it on. Two more rows follow.
    std::vector<Score> entries;        ///< The credit for beginning in each column, or the lowest Score.
    std::vector<Score> exits;          ///< Likewise, for ending.
    std::vector<Score> latest;         ///< Three rows of the forward pass.
    std::vector<Score> spare;          ///< A copy of a row that cannot be read past its end.
    std::unique_ptr<Score[]> storage;  ///< Holds the suffixes.
    std::size_t capacity = 0;
};

/// Upper bounds on the score of a path, or of a whole family, that passes through a cell, which hold for
/// every segment of a range at once. They come from the recursion for the score alone, run backward and
/// forward, with each path free to begin and end wherever one of the segments does. Vectorised along the
/// rows. One thread at a time; an object keeps its memory for the next range.
class ScoreBounds {
public:
    /// No value of `ssm` may exceed `ceiling`, which is positive.
    ScoreBounds(const SimilarityMatrix& ssm, float ceiling, Steps steps);

    /// Runs backward, and returns the greatest bound. Each path earns `credit` for every column of the range
    /// that it leaves out, so a bound holds for a segment's score plus that credit. This levels short
    /// segments with long ones and tightens the bounds. No family may earn more than kMostCredit ceilings.
    float compute(SegmentRange range, Chain chain, float credit, const Task& task);
    static constexpr int kMostCredit = 96;

    /// Runs forward, and sets the bits of all cells whose bound reaches `score`, allowing for rounding.
    void markReaching(float score, CellMask& mask, const Task& task);

private:
    float rounding_ = 0;  ///< The most that a sum in single precision can be off.
    std::vector<std::int16_t> rounded_;
    std::variant<BoundsState<float>, BoundsState<std::int16_t>> state_;
};

}  // namespace refrain
