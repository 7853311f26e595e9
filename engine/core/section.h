#pragma once

#include <string>
#include <vector>

#include "engine/core/time.h"

namespace refrain {

/// A labelled passage, from an annotation or a computed form. Text is UTF-8.
struct Section {
    TimeSpan span;
    std::string label;
    std::string role;     ///< "verse", "chorus" and so on beside a letter label; empty where unknown.
    std::string comment;  ///< The annotator's own, on one line.

    friend bool operator==(const Section&, const Section&) = default;
};

/// One level of one annotation or form, ordered by start. The window shows it as a lane.
struct Layer {
    std::string name;
    std::vector<Section> sections;

    friend bool operator==(const Layer&, const Layer&) = default;
};

}  // namespace refrain
