#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/methods/method_result.h"

namespace refrain {

/// The label of all that a method does not explain. No part is given this letter.
inline constexpr std::string_view kUnexplained = "Z";

/// "A" to "Y" for the parts from 0 to 24, then "AA", "AB" and so on.
[[nodiscard]] std::string partName(int index);

/// One place at which a part is heard.
struct Occurrence {
    TimeSpan span;
    int part = 0;  ///< Any number that its other occurrences share.
};

struct Form {
    std::vector<Section> sections;
    std::map<int, std::string> labels;  ///< By Occurrence::part.
};

/// Sections that cover `extent`, with parts lettered in the order in which they are first heard. A gap of up
/// to a second joins the section before it, and a longer one is kUnexplained. No occurrences give no
/// sections.
[[nodiscard]] Form formOf(TimeSpan extent, std::vector<Occurrence> occurrences);

/// The families as thumbnails, of which the first `top` are listed, and the form that all of them induce.
[[nodiscard]] MethodResult resultWithForm(const Similarity& similarity,
                                          const std::vector<PathFamily>& families, int top);

}  // namespace refrain
