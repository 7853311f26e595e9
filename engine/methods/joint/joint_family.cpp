#include "engine/methods/joint/joint_family.h"

#include <algorithm>
#include <limits>

namespace refrain {
namespace {

constexpr float kUnreachable = -std::numeric_limits<float>::infinity();

/// The columns of the accumulated score matrix D that belong to one of the two segments.
class Block {
public:
    Block(const SimilarityMatrix& ssm, Segment segment, Steps steps)
        : ssm_(ssm),
          segment_(segment),
          warping_(steps == Steps::Warping),
          scores_(ssm.rows() + kMargin, segment.length() + kMargin, kUnreachable) {}

    /// Equations 5, 8 and 9 for one row.
    void advance(Frame row, float elevator) {
        const float* similarity = &ssm_(row, segment_.first);
        const float* below = rowAt(row - 1);
        const float* twoBelow = rowAt(row - 2);
        float* scores = &scores_(row + kMargin, kMargin);
        const Frame length = segment_.length();
        scores[0] = elevator + similarity[0];
        if (warping_) {
            for (Frame m = 1; m < length; ++m) {
                scores[m] = similarity[m] + std::max(below[m - 1], std::max(twoBelow[m - 1], below[m - 2]));
            }
        } else {
            for (Frame m = 1; m < length; ++m) {
                scores[m] = similarity[m] + below[m - 1];
            }
        }
    }

    /// The best score of a family whose last path ends on `row`, over this segment.
    [[nodiscard]] float closing(Frame row) const { return rowAt(row)[segment_.length() - 1]; }

    /// That last path.
    [[nodiscard]] Path traceBack(Frame row) const {
        Path path;
        path.cells.reserve(segment_.length());
        Cell cell{row, segment_.length() - 1};
        for (; cell.column > 0; cell = predecessorOf(cell)) {
            path.cells.push_back({cell.row, segment_.first + cell.column});
        }
        path.cells.push_back({cell.row, segment_.first});
        std::ranges::reverse(path.cells);
        return path;
    }

private:
    /// Unreachable rows and columns before the first, so that no step needs a test of bounds.
    static constexpr int kMargin = 2;

    [[nodiscard]] const float* rowAt(Frame row) const { return &scores_(row + kMargin, kMargin); }

    [[nodiscard]] Cell predecessorOf(Cell cell) const {
        Cell best{cell.row - 1, cell.column - 1};
        if (warping_) {
            for (const Cell other :
                 {Cell{cell.row - 2, cell.column - 1}, Cell{cell.row - 1, cell.column - 2}}) {
                if (rowAt(other.row)[other.column] > rowAt(best.row)[best.column]) {
                    best = other;
                }
            }
        }
        return best;
    }

    const SimilarityMatrix& ssm_;
    Segment segment_;
    bool warping_;
    Grid<float> scores_;
};

}  // namespace

std::optional<JointFamily> optimalJointFamily(const SimilarityMatrix& ssm, Segment first, Segment second,
                                              Steps steps, const Task& task) {
    if (overlap(first, second) > 0) {
        return std::nullopt;
    }
    const Frame frames = ssm.rows();
    Block alpha(ssm, first, steps);
    Block beta(ssm, second, steps);
    std::vector<float> elevator(frames + 1, 0.0F);  // Equation 7; the entry past the last row is equation 10.
    for (Frame row = 0; row < frames; ++row) {
        task.check();
        alpha.advance(row, elevator[row]);
        beta.advance(row, elevator[row]);
        elevator[row + 1] = std::max({elevator[row], alpha.closing(row), beta.closing(row)});
    }

    JointFamily joint{.first = {.segment = first}, .second = {.segment = second}};
    for (Frame row = frames - 1; row >= 0; --row) {
        if (elevator[row + 1] > elevator[row]) {
            const bool overFirst = alpha.closing(row) >= beta.closing(row);
            std::vector<Path>& paths = (overFirst ? joint.first : joint.second).paths;
            paths.push_back((overFirst ? alpha : beta).traceBack(row));
            row = paths.back().induced().first;
        }
    }
    for (PathFamily* family : {&joint.first, &joint.second}) {
        std::ranges::reverse(family->paths);
        *family = familyOf(ssm, family->segment, std::move(family->paths));
    }
    joint.fitness = fitnessOf(joint.first.sums + joint.second.sums, first.length() + second.length(), frames);
    return joint;
}

}  // namespace refrain
