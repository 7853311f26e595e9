#pragma once

#include <cmath>
#include <span>

namespace refrain {

/// Scales `vector` to unit length. One that has no direction, being zero or not finite, becomes zero.
inline void normalise(std::span<float> vector) {
    double squares = 0;
    for (const double value : vector) {
        squares += value * value;
    }
    for (float& value : vector) {
        value = std::isnormal(squares) ? static_cast<float>(value / std::sqrt(squares)) : 0;
    }
}

}  // namespace refrain
