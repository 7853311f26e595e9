#pragma once

#include "engine/methods/method.h"

namespace refrain {

struct FoundFamilies {
    std::vector<PathFamily> families;
    std::optional<SearchKind> search;  ///< Empty for the user's passage.
};

/// The family of the user's passage if there is one, and otherwise what a search with `settings` finds.
[[nodiscard]] FoundFamilies familiesOf(const MethodCall& call, const Settings& settings);

/// The segments of maximal fitness (Müller, Jiang and Grosche 2013), or the family of the user's passage.
[[nodiscard]] Method fitnessMethod();

}  // namespace refrain
