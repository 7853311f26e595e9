#pragma once

#include <bit>
#include <cstdint>
#include <memory>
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
    /// Leaves the bits undefined.
    void resize(Frame rows, Frame columns) {
        words_ = (columns + 63) / 64;
        bits_.resize(static_cast<std::size_t>(rows) * words_);
    }
    [[nodiscard]] std::uint64_t* row(Frame index) { return &bits_[static_cast<std::size_t>(index) * words_]; }

    /// Clears what is clear in `other`, which has the same size.
    void intersect(const CellMask& other) {
        std::ranges::transform(bits_, other.bits_, bits_.begin(), std::bit_and());
    }

    /// Calls `visit(column)` for each set bit of a row, from the left.
    template <class Visit>
    void forEachIn(Frame row, const Visit& visit) const {
        for (int word = 0; word < words_; ++word) {
            for (auto bits = bits_[static_cast<std::size_t>(row) * words_ + word]; bits != 0;
                 bits &= bits - 1) {
                visit(64 * word + std::countr_zero(bits));
            }
        }
    }

private:
    int words_ = 0;
    std::vector<std::uint64_t> bits_;
};

/// What ScoreBounds measures through each cell.
enum class Chain { Paths, Families };

/// Upper bounds on the score of a path, or of a whole family, that passes through a cell, which hold for
/// every segment of a range at once. They come from the recursion for the score alone, run backward and
/// forward, with each path free to begin and end wherever one of the segments does. Vectorised along the
/// rows. One thread at a time; an object keeps its memory for the next range.
class ScoreBounds {
public:
    /// Runs backward, and returns the greatest bound. `ssm` must outlive the calls to markReaching().
    /// Each path earns `credit` for every column of the range that it leaves out, so a bound holds for a
    /// segment's score plus that credit. This levels short segments with long ones and tightens the bounds.
    float compute(const SimilarityMatrix& ssm, SegmentRange range, Steps steps, Chain chain, float credit,
                  const Task& task);

    /// Runs forward, and sets the bits of all cells whose bound reaches `score`, allowing for rounding.
    /// No value of the matrix may exceed `ceiling`.
    void markReaching(float score, float ceiling, CellMask& mask, const Task& task);

    /// What the passes share.
    struct State {
        const SimilarityMatrix* ssm = nullptr;
        SegmentRange range;
        Steps steps = kDefaultSteps;
        Chain chain = Chain::Paths;
        int stride = 0;              ///< Of all rows below: the width in whole vectors, and one more.
        float* suffixes = nullptr;   ///< For each cell, the best score from it on. Two more rows follow.
        std::vector<float> entries;  ///< The credit for beginning in each column, or -infinity.
        std::vector<float> exits;    ///< Likewise, for ending.
        std::vector<float> rows;     ///< Three rows of the forward pass.
        std::vector<float> spare;    ///< A copy of a row of the matrix that cannot be read past its end.
    };

private:
    State state_;
    std::unique_ptr<float[]> storage_;
    std::size_t capacity_ = 0;
};

}  // namespace refrain
