#pragma once

#include <cstddef>

namespace refrain::ui {

/// The place that `index` reaches in a ring of `size` items, of which there is at least one.
[[nodiscard]] constexpr int wrapped(int index, std::size_t size) {
    const int count = static_cast<int>(size);
    return (index % count + count) % count;
}

}  // namespace refrain::ui
