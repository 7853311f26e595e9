#include <atomic>
#include <cmath>
#include <limits>

#include <Eigen/Core>

#include "engine/core/large_grid.h"
#include "engine/core/parallel.h"
#include "engine/similarity/diagonal_sums.h"
#include "engine/similarity/matrix_product.h"
#include "engine/similarity/similarity.h"

// The matrix is made block by block. Within a block everything is stored by column, so that resampling the
// columns for a tempo only picks another run of memory. Sums are in fixed point, which keeps a running sum
// exact and leaves low bits for the key shift: one maximum then gives both the value and its shift.

namespace refrain {
namespace {

using RowMatrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

constexpr int kBlockSide = 160;
constexpr int kShiftBits = 6;
constexpr std::int32_t kShiftMask = (1 << kShiftBits) - 1;
constexpr int kValueBits = 24;
constexpr std::int32_t kLowest = std::numeric_limits<std::int32_t>::min();

constexpr int roundedUp(int count) { return (count + kWidestVector - 1) / kWidestVector * kWidestVector; }

/// The columns of the matrix, resampled so that paths of one relative tempo become diagonals.
class TempoGrid {
public:
    TempoGrid(Frame frames, double tempo)
        : frames_(frames), size_(static_cast<int>(std::ceil(frames / tempo))) {}

    [[nodiscard]] bool holds(int position) const { return position >= 0 && position < size_; }
    [[nodiscard]] Frame columnAt(int position) const { return resample(position, size_, frames_); }
    [[nodiscard]] int positionOf(Frame column) const { return resample(column, frames_, size_); }

private:
    /// Counts from 1 and rounds halves to even, as the FMP notebook does.
    static int resample(int index, int from, int to) {
        return std::clamp(static_cast<int>(std::nearbyint((index + 1.0) / from * to)) - 1, 0, to - 1);
    }

    Frame frames_;
    int size_;
};

std::vector<TempoGrid> tempoGrids(Frame frames, const EnhancementParameters& parameters) {
    if (parameters.tempi == 1 || parameters.length == 1) {
        return {TempoGrid(frames, 1)};
    }
    std::vector<TempoGrid> grids;
    const double step =
        (std::log(parameters.fastest) - std::log(parameters.slowest)) / (parameters.tempi - 1);
    for (int i = 0; i < parameters.tempi; ++i) {
        // Rounded, so that a tempo of exactly 1 or 1.5 is not missed by a hair and given one more column.
        const double tempo = std::round(parameters.slowest * std::exp(i * step) * 1e12) / 1e12;
        grids.emplace_back(frames, tempo);
    }
    return grids;
}

/// The smoothed similarity of some rows with some columns.
class Block {
public:
    Block(const Grid<float>& features, const std::vector<TempoGrid>& grids, Frame length, Segment rows,
          Segment columns)
        : features_(features),
          grids_(grids),
          length_(length),
          rows_(rows),
          columns_(columns),
          reach_(columns),
          height_(roundedUp(rows.length() + length - 1)),
          scale_(static_cast<float>((1 << kValueBits) / length)),  // NOLINT(bugprone-integer-division)
          rowFeatures_(RowMatrix::Zero(features.columns(), roundedUp(height_ + 2 * length))) {
        for (const TempoGrid& grid : grids) {
            const Segment starts = startsOn(grid);
            reach_ = {std::min(reach_.first, grid.columnAt(starts.first)),
                      std::max(reach_.last, grid.columnAt(starts.last + length - 1))};
            best_.emplace_back(starts.length(), height_, kLowest);
        }
        // The row after the last holds zeros, for positions outside the grid.
        products_ = Grid<std::int32_t>(reach_.length() + 1, static_cast<int>(rowFeatures_.cols()));
        for (int i = 0; i < rowFeatures_.cols(); ++i) {
            if (const Frame row = rows.first - length + i; row >= 0 && row < features.rows()) {
                rowFeatures_.col(i) =
                    Eigen::Map<const Eigen::VectorXf>(&features(row, 0), features.columns());
            }
        }
    }

    void include(int shift) {
        const int bins = features_.columns();
        const Eigen::Map<const RowMatrix> plain(&features_(reach_.first, 0), reach_.length(), bins);
        RowMatrix shifted(reach_.length(), bins);
        shifted.leftCols(shift) = plain.rightCols(shift);
        shifted.rightCols(bins - shift) = plain.leftCols(bins - shift);
        exactProducts_.resize(static_cast<std::size_t>(reach_.length()) * rowFeatures_.cols());
        multiply({shifted.data(), static_cast<std::size_t>(shifted.size())},
                 {rowFeatures_.data(), static_cast<std::size_t>(rowFeatures_.size())}, bins, exactProducts_);
        toFixedPoint(exactProducts_, scale_, kShiftBits, products_.cells().data());
        for (std::size_t tempo = 0; tempo < grids_.size(); ++tempo) {
            smooth(grids_[tempo], kShiftMask - shift, best_[tempo]);
        }
    }

    void writeTo(Similarity& similarity) const {
        const float unit = 1 / (scale_ * static_cast<float>(length_));
        std::vector<std::int32_t> cells(rows_.length());
        for (Frame column = columns_.first; column <= columns_.last; ++column) {
            std::ranges::fill(cells, kLowest);
            for (std::size_t tempo = 0; tempo < grids_.size(); ++tempo) {
                // The backward sum from a cell is the forward sum that ends there.
                const int start = grids_[tempo].positionOf(column) - grids_[tempo].positionOf(columns_.first);
                const std::int32_t* backward = &best_[tempo](start, 0);
                const std::int32_t* forward = &best_[tempo](start + length_ - 1, length_ - 1);
                for (std::size_t i = 0; i < cells.size(); ++i) {
                    cells[i] = std::max(cells[i], std::max(forward[i], backward[i]));
                }
            }
            for (int i = 0; i < rows_.length(); ++i) {
                const float value = static_cast<float>(cells[i] >> kShiftBits) * unit;
                similarity.matrix(rows_.first + i, column) = std::min(value, 1.0F);
                if (!similarity.shifts.empty()) {
                    similarity.shifts(rows_.first + i, column) = kShiftMask - (cells[i] & kShiftMask);
                }
            }
        }
    }

private:
    /// The positions at which the sums that this block needs begin.
    [[nodiscard]] Segment startsOn(const TempoGrid& grid) const {
        return {grid.positionOf(columns_.first) - length_ + 1, grid.positionOf(columns_.last)};
    }

    /// The products of a position with the rows from `length_` before the block on.
    [[nodiscard]] const std::int32_t* productsAt(const TempoGrid& grid, int position) const {
        return &products_(grid.holds(position) ? grid.columnAt(position) - reach_.first : reach_.length(), 0);
    }

    /// Raises best(p, i) to the sum of `length_` cells from start p and row rows_.first - length_ + 1 + i.
    void smooth(const TempoGrid& grid, std::int32_t tag, Grid<std::int32_t>& best) {
        const Segment starts = startsOn(grid);
        sources_.clear();
        for (int position = starts.first; position < starts.last + length_; ++position) {
            sources_.push_back(productsAt(grid, position));
        }
        const std::int32_t* zeros = productsAt(grid, -1);
        // A sum stays in its place as it moves down its diagonal, so the window on `sums_` slides instead.
        sums_.assign(starts.length() + height_, 0);
        // Each diagonal begins with all but the last cell of its first sum: those of the first start at once,
        // and then one a start.
        std::int32_t* const first = &sums_[starts.length() - 1];
        for (int k = 0; k + 1 < length_; ++k) {
            std::transform(first, first + height_, sources_[k] + 1 + k, first, std::plus());
            for (int p = 1, end = starts.length(); p < end; ++p) {
                first[-p] += sources_[p + k][1 + k];
            }
        }
        // A new diagonal has no cell to lose, so it is given the one that the step takes away.
        for (int p = 1; p < starts.length(); ++p) {
            first[-p] += sources_[p - 1][0];
        }
        for (int p = 0; p < starts.length(); ++p) {
            const std::span window(first - p, height_);
            const std::int32_t* leaving = p == 0 ? zeros : sources_[p - 1];
            advanceDiagonalSums(window, sources_[p + length_ - 1] + length_, leaving, tag, &best(p, 0));
        }
    }

    const Grid<float>& features_;
    const std::vector<TempoGrid>& grids_;
    Frame length_;
    Segment rows_;
    Segment columns_;
    Segment reach_;  ///< The columns that the sums read.
    int height_;
    float scale_;
    RowMatrix rowFeatures_;
    std::vector<float> exactProducts_;
    Grid<std::int32_t> products_;
    std::vector<Grid<std::int32_t>> best_;  ///< For each tempo.
    std::vector<const std::int32_t*> sources_;
    std::vector<std::int32_t> sums_;
};

std::vector<float> columnMeansOf(const Grid<float>& features) {
    const Eigen::Map<const RowMatrix> frames(features.cells().data(), features.rows(), features.columns());
    const Eigen::VectorXf mean = frames.cast<double>().colwise().mean().cast<float>();
    const Eigen::VectorXf means = frames.lazyProduct(mean);
    return {means.begin(), means.end()};
}

}  // namespace

Similarity enhancedSimilarity(const SmoothedChroma& features, const EnhancementParameters& parameters,
                              const Task& task) {
    const Frame frames = features.values.rows();
    const int bins = features.values.columns();
    const int shifts = parameters.transpose ? bins : 1;
    Similarity similarity{
        .axis = features.axis,
        .matrix = largeGrid(frames, frames, 0.0F, task),
        .shifts = shifts > 1 ? largeGrid<std::uint8_t>(frames, frames, 0, task) : Grid<std::uint8_t>(),
        .bins = bins,
        .silent = features.silent,
        .columnMeans = columnMeansOf(features.values)};
    const std::vector<TempoGrid> grids = tempoGrids(frames, parameters);
    const int across = (frames + kBlockSide - 1) / kBlockSide;
    const auto stretch = [&](int index) {
        return Segment{index * frames / across, (index + 1) * frames / across - 1};
    };
    std::atomic<int> done = 0;
    parallelFor(across * across, [&](int index) {
        Block block(features.values, grids, parameters.length, stretch(index / across),
                    stretch(index % across));
        for (int shift = 0; shift < shifts; ++shift) {
            task.check();
            block.include(shift);
        }
        block.writeTo(similarity);
        task.report("Comparing", static_cast<double>(++done) / (across * across));
    });
    return similarity;
}

}  // namespace refrain
