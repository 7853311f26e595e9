#pragma once

#include <vector>

#include "engine/methods/method_result.h"

/// Thumbnails from a form (Chai 2003, section 5).
namespace refrain::chai {

enum class Strategy {
    Start,       ///< The beginning of the most repeated section: the paper's "Logan strategy".
    Transition,  ///< From the end of one repeated section into another: its "Amazon strategy".
    Hybrid,      ///< The beginnings of the two most repeated sections, half the length each.
};

/// The thumbnails of `length` that `strategy` finds in `form`, best first and each from other parts. They
/// stay within the form. Only Start gives any where fewer than two parts repeat.
[[nodiscard]] std::vector<Thumbnail> thumbnailsOf(const std::vector<Section>& form, Strategy strategy,
                                                  Seconds length);

/// `passage` as a thumbnail. It repeats wherever the section that holds most of it does.
[[nodiscard]] Thumbnail thumbnailAt(const std::vector<Section>& form, TimeSpan passage);

}  // namespace refrain::chai
