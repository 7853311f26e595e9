#pragma once

#include <vector>

#include "engine/core/error.h"
#include "engine/core/section.h"

namespace refrain {

/// What an annotation file holds.
struct Annotation {
    std::vector<Layer> layers;
    Warnings warnings;
};

}  // namespace refrain
