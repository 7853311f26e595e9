#include <limits>

#include "engine/fitness/path_family.h"

namespace refrain {
namespace {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();

/// The accumulated score matrix D. Column 0 is the elevator, which passes over rows at no cost, and column m
/// is the segment's m-th frame. Rows count from 0 here, and from 1 in the paper.
class Accumulation {
public:
    /// `storage` is only lent, to spare one allocation a segment.
    Accumulation(const SimilarityMatrix& ssm, Segment segment, Steps steps, std::vector<double>& storage)
        : ssm_(ssm),
          segment_(segment),
          length_(segment.length()),
          warps_(steps == Steps::Warping),
          cells_(storage) {
        // Two rows stand before the first, so that every step has a cell to come from.
        cells_.resize(std::max(cells_.size(), static_cast<std::size_t>(ssm.rows() + 2) * (length_ + 1)));
        std::fill_n(cells_.begin(), 2 * (length_ + 1), kImpossible);
        at(-1, 0) = 0;
        for (Frame n = 0; n < ssm.rows(); ++n) {
            const float* scores = &ssm(n, segment.first);
            at(n, 0) = std::max(at(n - 1, 0), at(n - 1, length_));  // (6)
            at(n, 1) = at(n, 0) + scores[0];                        // (7)
            for (Frame m = 2; m <= length_; ++m) {
                const double best = std::max({at(n - 1, m - 1), overTwoRows(n, m), overTwoColumns(n, m)});
                at(n, m) = scores[m - 1] + best;  // (5)
            }
        }
    }

    /// The optimal path family of (4).
    [[nodiscard]] PathFamily backtrace() {
        std::vector<Path> paths;
        for (Frame n = ssm_.rows() - 1; n >= 0; --n) {
            if (at(n, length_) > at(n, 0)) {  // The better term of (8) in the last row, and of (6) before it.
                paths.push_back(pathEndingAt(n));
                n = paths.back().cells.front().row;
            }
        }
        std::ranges::reverse(paths);
        return familyOf(ssm_, segment_, std::move(paths));
    }

private:
    double& at(Frame n, Frame m) { return cells_[static_cast<std::size_t>(n + 2) * (length_ + 1) + m]; }
    double overTwoRows(Frame n, Frame m) { return warps_ ? at(n - 2, m - 1) : kImpossible; }
    /// A path starts in the segment's first column, so this step may not leave the elevator: Φ in (5) holds
    /// no cell of column 0.
    double overTwoColumns(Frame n, Frame m) { return warps_ && m > 2 ? at(n - 1, m - 2) : kImpossible; }

    Path pathEndingAt(Frame n) {
        Path path;
        for (Frame m = length_; m > 0;) {
            path.cells.push_back({n, segment_.first + m - 1});
            if (m == 1 || at(n - 1, m - 1) >= std::max(overTwoRows(n, m), overTwoColumns(n, m))) {
                n -= 1;
                m -= 1;
            } else if (overTwoRows(n, m) >= overTwoColumns(n, m)) {
                n -= 2;
                m -= 1;
            } else {
                n -= 1;
                m -= 2;
            }
        }
        std::ranges::reverse(path.cells);
        return path;
    }

    const SimilarityMatrix& ssm_;
    Segment segment_;
    Frame length_;
    bool warps_;
    std::vector<double>& cells_;
};

}  // namespace

PathFamily plainPathFamily(const SimilarityMatrix& ssm, Segment segment, Steps steps) {
    std::vector<double> storage;
    return Accumulation(ssm, segment, steps, storage).backtrace();
}

Grid<FamilySums> plainScapePlot(const SimilarityMatrix& ssm, Steps steps) {
    const Frame frames = ssm.rows();
    Grid<FamilySums> plot(frames, frames);
    std::vector<double> storage;
    for (Frame length = 1; length <= frames; ++length) {
        for (Frame start = 0; start + length <= frames; ++start) {
            plot(length - 1, start) =
                Accumulation(ssm, Segment::ofLength(start, length), steps, storage).backtrace().sums;
        }
    }
    return plot;
}

}  // namespace refrain
