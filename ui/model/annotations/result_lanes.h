#pragma once

#include "ui/model/annotations/lane.h"
#include "ui/model/document/method_comparison.h"

/// Computed results as lanes. Their parts take the colours of those of `model` that they coincide with;
/// without one, they go by their names.
namespace refrain::ui {

/// The form with its levels and pieces, or where there is none, the families of the first thumbnails.
[[nodiscard]] std::vector<Lane> resultLanesOf(const std::shared_ptr<const Analysis>& analysis,
                                              const Lane* model);

[[nodiscard]] Lane methodLaneOf(const MethodComparison::Row& row, const Lane* model);

/// One set of colours for all of `lanes`.
[[nodiscard]] std::shared_ptr<const PartColours> coloursLike(std::span<const Lane> lanes, const Lane* model);

}  // namespace refrain::ui
