#pragma once

#include <optional>
#include <span>

#include "engine/core/section.h"
#include "engine/evaluation/labels.h"

// Forms compared under the best renaming of their parts. Chai's measures (Chai 2003, section 2.2.2) know
// only the parts that repeat; all else is "no repetition".
namespace refrain {

/// The least edit distance between the two sequences of repeating parts. The search over renamings is exact
/// unless a form has so many parts that it must stop early, with the best found. Empty past 500 sections.
[[nodiscard]] std::optional<int> structuralInaccuracy(std::span<const Section> reference,
                                                      std::span<const Section> estimate, LabelMatch match);

/// The share of the time at which the forms differ, over the reference's number of repeating sections.
/// Empty if that is 0.
[[nodiscard]] std::optional<double> boundaryInaccuracy(std::span<const Section> reference,
                                                       std::span<const Section> estimate, LabelMatch match);

}  // namespace refrain
