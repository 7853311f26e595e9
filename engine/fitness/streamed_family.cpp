#include <limits>

#include "engine/fitness/path_family.h"

namespace refrain {
namespace {

constexpr double kUnreached = -std::numeric_limits<double>::infinity();
constexpr int kBlockRows = 128;
constexpr int kLeftMargin = 2;  // Columns before a row's first, as a step goes back by up to two.
constexpr Frame kNoRow = -1;

/// The recursion keeps only the two rows above each block of rows. A path is traced back by computing again,
/// block by block, the few columns that it can have come through.
class StreamedRecursion {
public:
    StreamedRecursion(const SimilarityMatrix& ssm, Segment segment, Steps steps)
        : ssm_(ssm),
          segment_(segment),
          steps_(steps),
          checkpoints_(2 * (ssm.rows() / kBlockRows + 1), segment.length() + kLeftMargin) {}

    void run(const Task& task) {
        const int width = segment_.length();
        Grid<double> rows(3, width + kLeftMargin, kUnreached);
        for (Frame n = 0; n < ssm_.rows(); ++n) {
            const auto above = rows.row((n + 2) % 3);
            const auto twoAbove = rows.row((n + 1) % 3);
            if (n % kBlockRows == 0) {
                task.check();
                std::ranges::copy(twoAbove, checkpoints_.row(n / kBlockRows * 2).begin());
                std::ranges::copy(above, checkpoints_.row(n / kBlockRows * 2 + 1).begin());
            }
            // Only these columns can be reached from the first row, and reach the last column by the last.
            const int from = std::max(0, width - 1 - 2 * (ssm_.rows() - 1 - n));
            const int count = std::min(width, 2 * n + 1) - from;
            const int offset = kLeftMargin + from;
            advance(n, from, count, &rows(n % 3, offset), &above[offset], &twoAbove[offset]);
            const Elevator end{rows.row(n % 3).back(), n};
            elevators_.push_back(end.score > elevators_.back().score ? end : elevators_.back());  // (6)
        }
    }

    [[nodiscard]] std::vector<Path> paths() const {
        std::vector<Path> found;
        for (Frame end = elevators_.back().pathEnd; end != kNoRow;) {  // (8)
            std::vector<Cell> cells{{end, segment_.last}};
            while (cells.back().column > segment_.first) {
                traceBlock(cells);
            }
            end = elevators_[cells.back().row].pathEnd;
            found.push_back({{cells.rbegin(), cells.rend()}});
        }
        std::ranges::reverse(found);
        return found;
    }

private:
    /// The best family in the rows above one, and the row in which its last path ends.
    struct Elevator {
        double score = 0;
        Frame pathEnd = kNoRow;
    };

    /// Computes `count` cells of row `n` from column `from` of the segment on, where all three pointers
    /// stand.
    void advance(Frame n, int from, int count, double* row, const double* above,
                 const double* twoAbove) const {
        const float* scores = &ssm_(n, segment_.first + from);
        if (steps_ == Steps::Warping) {
            for (int m = 0; m < count; ++m) {
                const double diagonal = above[m - 1];
                const double slower = twoAbove[m - 1];
                const double faster = above[m - 2];
                row[m] = std::max(std::max(diagonal, slower), faster) + scores[m];  // (5)
            }
        } else {
            for (int m = 0; m < count; ++m) {
                row[m] = above[m - 1] + scores[m];
            }
        }
        if (from == 0) {
            row[0] = elevators_[n].score + scores[0];  // (7)
        }
    }

    /// Follows the path back from the last of `cells` until it leaves that block or reaches the first column.
    void traceBlock(std::vector<Cell>& cells) const {
        Frame n = cells.back().row;
        int m = cells.back().column - segment_.first;
        const Frame top = n / kBlockRows * kBlockRows;
        const int from = std::max(0, m - 2 * (n - top));
        Grid<double> block(n - top + 2, m - from + kLeftMargin + 1, kUnreached);
        for (int row = 0; row < 2; ++row) {
            std::copy_n(&checkpoints_(top / kBlockRows * 2 + row, from), block.columns(),
                        block.row(row).begin());
        }
        const auto at = [&](Frame row, int column) {
            return &block(row - top + 2, column - from + kLeftMargin);
        };
        for (Frame row = top; row < n; ++row) {
            advance(row, from, m - from + 1, at(row, from), at(row - 1, from), at(row - 2, from));
        }
        while (n >= top && m > 0) {
            Cell best{n - 1, m - 1};
            for (const Cell other : {Cell{n - 2, m - 1}, Cell{n - 1, m - 2}}) {
                if (steps_ == Steps::Warping && *at(other.row, other.column) > *at(best.row, best.column)) {
                    best = other;
                }
            }
            n = best.row;
            m = best.column;
            cells.push_back({n, segment_.first + m});
        }
    }

    const SimilarityMatrix& ssm_;
    Segment segment_;
    Steps steps_;
    Grid<double> checkpoints_;
    std::vector<Elevator> elevators_{Elevator{}};
};

}  // namespace

PathFamily optimalPathFamily(const SimilarityMatrix& ssm, Segment segment, Steps steps, const Task& task) {
    StreamedRecursion recursion(ssm, segment, steps);
    recursion.run(task);
    return familyOf(ssm, segment, recursion.paths());
}

}  // namespace refrain
