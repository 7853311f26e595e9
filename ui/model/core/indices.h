#pragma once

#include <algorithm>
#include <optional>

namespace refrain::ui {

/// The place that `index` reaches in a ring of `size` items, of which there is at least one.
[[nodiscard]] constexpr int wrapped(int index, std::size_t size) {
    const int count = static_cast<int>(size);
    return (index % count + count) % count;
}

/// The index of the first of `items` for which `holds` is true.
template <class Items, class Predicate>
[[nodiscard]] std::optional<int> indexWhere(const Items& items, const Predicate& holds) {
    const auto found = std::ranges::find_if(items, holds);
    return found != items.end() ? std::optional(static_cast<int>(found - items.begin())) : std::nullopt;
}

}  // namespace refrain::ui
