#pragma once

#include <algorithm>

namespace refrain {

/// The gain of a fade-in at `part` of its way: 0 before, 1 after, and smooth at both ends. A fade-in and the
/// fade-out that mirrors it add up to 1.
[[nodiscard]] constexpr float fadeGain(double part) {
    const auto x = static_cast<float>(std::clamp(part, 0.0, 1.0));
    return x * x * (3 - 2 * x);
}

}  // namespace refrain
