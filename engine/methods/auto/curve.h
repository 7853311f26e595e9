#pragma once

#include <span>
#include <vector>

#include "engine/core/grid.h"
#include "engine/core/time.h"

namespace refrain::automatic {

/// A value for each frame.
using Curve = std::vector<float>;

/// The mean over those frames of `range` that exist; 0 if none does.
[[nodiscard]] float meanOver(std::span<const float> curve, Segment range);

/// The greatest value on those frames of `range` that exist, and at least `least`.
[[nodiscard]] float maxOver(std::span<const float> curve, Segment range, float least = 0);

/// In standard deviations from the mean, and within four of them. A curve that hardly moves stays flat.
[[nodiscard]] Curve standardized(Curve curve);

/// The mean of the rows in `range` that exist; zeros if none does.
[[nodiscard]] std::vector<float> meanRow(const Grid<float>& rows, Segment range);

/// The cosine of the angle between two vectors; 0 if either is zero.
[[nodiscard]] float cosine(std::span<const float> a, std::span<const float> b);

/// The logarithm of the quotient of two positive amounts.
[[nodiscard]] float logRatio(double a, double b);

/// 1 at `best`, falling to 0 at `width` below it: the weight of a match that competes with the best one.
[[nodiscard]] inline float nearness(float value, float best, float width) {
    const float share = std::max(0.0F, 1 - (best - value) / width);
    return share * share;
}

/// Collects the inputs of a network, a row for each case.
class InputRows {
public:
    template <class... Numbers>
    void add(Numbers... numbers) {
        (cells_.push_back(static_cast<float>(numbers)), ...);
    }
    void addAll(std::span<const float> numbers) {
        cells_.insert(cells_.end(), numbers.begin(), numbers.end());
    }

    /// All that was added, as `rows` rows of equal length.
    [[nodiscard]] Grid<float> take(std::size_t rows) {
        const int columns = rows > 0 ? static_cast<int>(cells_.size() / rows) : 0;
        return Grid<float>::fromRows(std::move(cells_), columns);
    }

private:
    std::vector<float> cells_;
};

}  // namespace refrain::automatic
