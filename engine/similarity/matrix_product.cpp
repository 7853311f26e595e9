#include "engine/similarity/matrix_product.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/similarity/matrix_product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

struct Shape {
    std::ptrdiff_t rows;
    std::ptrdiff_t depth;
    std::ptrdiff_t columns;
};

/// Four rows by two vectors at a time. At the edges they overlap, and some cells are computed twice.
template <std::size_t MostLanes>
HWY_INLINE void multiplyBy(const float* left, const float* right, Shape shape, float* product) {
    const hn::CappedTag<float, MostLanes> tag;
    const auto [rows, depth, columns] = shape;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
    if constexpr (MostLanes > 1) {
        if (columns < lanes) {
            multiplyBy<MostLanes / 4>(left, right, shape, product);
            return;
        }
    }
    for (std::ptrdiff_t a = 0; a < rows; a += 4) {
        const std::ptrdiff_t b = std::min(a + 1, rows - 1);
        const std::ptrdiff_t c = std::min(a + 2, rows - 1);
        const std::ptrdiff_t d = std::min(a + 3, rows - 1);
        for (std::ptrdiff_t column = 0; column < columns; column += 2 * lanes) {
            const std::ptrdiff_t x = std::min(column, columns - lanes);
            const std::ptrdiff_t y = std::min(column + lanes, columns - lanes);
            // Not arrays, which cannot hold the vectors of Arm's SVE.
            auto ax = hn::Zero(tag), ay = ax, bx = ax, by = ax, cx = ax, cy = ax, dx = ax, dy = ax;  // NOLINT
            for (std::ptrdiff_t k = 0; k < depth; ++k) {
                const auto atX = hn::LoadU(tag, right + k * columns + x);
                const auto atY = hn::LoadU(tag, right + k * columns + y);
                const auto add = [&](std::ptrdiff_t row, auto& sumX, auto& sumY) HWY_ATTR {
                    const auto factor = hn::Set(tag, left[row * shape.depth + k]);
                    sumX = hn::Add(sumX, hn::Mul(factor, atX));
                    sumY = hn::Add(sumY, hn::Mul(factor, atY));
                };
                add(a, ax, ay);
                add(b, bx, by);
                add(c, cx, cy);
                add(d, dx, dy);
            }
            const auto store = [&](std::ptrdiff_t row, auto sumX, auto sumY) HWY_ATTR {
                hn::StoreU(sumX, tag, product + row * shape.columns + x);
                hn::StoreU(sumY, tag, product + row * shape.columns + y);
            };
            store(a, ax, ay);
            store(b, bx, by);
            store(c, cx, cy);
            store(d, dx, dy);
        }
    }
}

}  // namespace

HWY_FLATTEN void multiplyRows(std::span<const float> left, std::span<const float> right, int depth,
                              std::span<float> product) {
    multiplyBy<16>(left.data(), right.data(), {std::ssize(left) / depth, depth, std::ssize(right) / depth},
                   product.data());
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(multiplyRows);

void multiply(std::span<const float> left, std::span<const float> right, int depth,
              std::span<float> product) {
    HWY_DYNAMIC_DISPATCH(multiplyRows)(left, right, depth, product);
}

}  // namespace refrain
#endif
