#pragma once

#include <span>

namespace refrain {

/// `product` = `left` × `right`, all stored row after row; `left` has `depth` columns. Vectorised for the
/// processor at hand, which Eigen is not. Each sum runs in order and without fused multiply-adds, so every
/// instruction set gives the same bits.
void multiply(std::span<const float> left, std::span<const float> right, int depth, std::span<float> product);

}  // namespace refrain
