#include <limits>

#include "engine/core/large_grid.h"
#include "engine/fitness/path_family.h"

namespace refrain {
namespace {

constexpr double kImpossible = -std::numeric_limits<double>::infinity();

/// A row of D from the two rows before it, and that row's `scores` in the segment's columns.
template <class Score>
void accumulate(std::span<double> row, const double* before, const double* twoBefore, const Score* scores,
                Steps steps) {
    const bool warps = steps == Steps::Warping;
    const std::size_t length = row.size() - 1;
    row[0] = std::max(before[0], before[length]);  // (6)
    row[1] = row[0] + scores[0];                   // (7)
    for (std::size_t m = 2; m <= length; ++m) {
        // A path starts in the segment's first column, so the step over two columns may not leave the
        // elevator: Φ in (5) holds no cell of column 0.
        const double best = std::max({before[m - 1], warps ? twoBefore[m - 1] : kImpossible,
                                      warps && m > 2 ? before[m - 2] : kImpossible});
        row[m] = scores[m - 1] + best;  // (5)
    }
}

/// The accumulated score matrix D. Column 0 is the elevator, which passes over rows at no cost, and column m
/// is the segment's m-th frame. Rows count from 0 here, and from 1 in the paper.
class Accumulation {
public:
    /// `storage` is only lent, to spare one allocation a segment.
    Accumulation(Frame rows, Segment segment, Steps steps, std::vector<double>& storage)
        : rows_(rows), segment_(segment), length_(segment.length()), steps_(steps), cells_(storage) {
        // Two rows stand before the first, so that every step has a cell to come from.
        cells_.resize(std::max(cells_.size(), static_cast<std::size_t>(rows + 2) * (length_ + 1)));
        std::fill_n(cells_.begin(), 2 * (length_ + 1), kImpossible);
        at(-1, 0) = 0;
    }

    [[nodiscard]] std::span<double> cells() {
        return {&at(0, 0), static_cast<std::size_t>(rows_) * (length_ + 1)};
    }

    template <class Score>
    void fill(const Grid<Score>& ssm) {
        for (Frame n = 0; n < rows_; ++n) {
            accumulate(std::span(&at(n, 0), length_ + 1), &at(n - 1, 0), &at(n - 2, 0),
                       &ssm(n, segment_.first), steps_);
        }
    }

    /// The optimal path family of (4).
    [[nodiscard]] std::vector<Path> backtrace() {
        std::vector<Path> paths;
        for (Frame n = rows_ - 1; n >= 0; --n) {
            if (at(n, length_) > at(n, 0)) {  // The better term of (8) in the last row, and of (6) before it.
                paths.push_back(pathEndingAt(n));
                n = paths.back().cells.front().row;
            }
        }
        std::ranges::reverse(paths);
        return paths;
    }

private:
    double& at(Frame n, Frame m) { return cells_[static_cast<std::size_t>(n + 2) * (length_ + 1) + m]; }
    [[nodiscard]] bool warps() const { return steps_ == Steps::Warping; }
    double overTwoRows(Frame n, Frame m) { return warps() ? at(n - 2, m - 1) : kImpossible; }
    double overTwoColumns(Frame n, Frame m) { return warps() && m > 2 ? at(n - 1, m - 2) : kImpossible; }

    Path pathEndingAt(Frame n) {
        Path path;
        for (Frame m = length_; m > 0 && n >= 0;) {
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

    Frame rows_;
    Segment segment_;
    Frame length_;
    Steps steps_;
    std::vector<double>& cells_;
};

PathFamily familyBy(const SimilarityMatrix& ssm, Segment segment, Steps steps, std::vector<double>& storage) {
    Accumulation d(ssm.rows(), segment, steps, storage);
    d.fill(ssm);
    return familyOf(ssm, segment, d.backtrace());
}

}  // namespace

PathFamily plainPathFamily(const SimilarityMatrix& ssm, Segment segment, Steps steps) {
    std::vector<double> storage;
    return familyBy(ssm, segment, steps, storage);
}

Grid<double> accumulatedScores(const Grid<double>& columns) {
    std::vector<double> storage;
    Accumulation d(columns.rows(), Segment::ofLength(0, columns.columns()), kDefaultSteps, storage);
    d.fill(columns);
    return Grid<double>::fromRows({d.cells().begin(), d.cells().end()}, columns.columns() + 1);
}

std::vector<Path> tracedPaths(const Grid<double>& accumulated) {
    std::vector<double> storage;
    Accumulation d(accumulated.rows(), Segment::ofLength(0, accumulated.columns() - 1), kDefaultSteps,
                   storage);
    std::ranges::copy(accumulated.cells(), d.cells().begin());
    return d.backtrace();
}

Grid<float> accumulatedScores(const SimilarityMatrix& ssm, Segment segment, Steps steps, const Task& task) {
    Grid<float> scores = largeGrid<float>(ssm.rows(), segment.length() + 1, 0, task);
    Grid<double> recent(3, segment.length() + 1, kImpossible);  // Row n lies in (n + 2) % 3.
    recent(1, 0) = 0;
    for (Frame n = 0; n < ssm.rows(); ++n) {
        task.check();
        const std::span<double> row = recent.row((n + 2) % 3);
        accumulate(row, &recent((n + 1) % 3, 0), &recent(n % 3, 0), &ssm(n, segment.first), steps);
        std::ranges::transform(row, scores.row(n).begin(),
                               [](double sum) { return static_cast<float>(sum); });
    }
    return scores;
}

Grid<FamilySums> plainScapePlot(const SimilarityMatrix& ssm, Steps steps) {
    const Frame frames = ssm.rows();
    Grid<FamilySums> plot(frames, frames);
    std::vector<double> storage;
    for (Frame length = 1; length <= frames; ++length) {
        for (Frame start = 0; start + length <= frames; ++start) {
            plot(length - 1, start) = familyBy(ssm, Segment::ofLength(start, length), steps, storage).sums;
        }
    }
    return plot;
}

}  // namespace refrain
