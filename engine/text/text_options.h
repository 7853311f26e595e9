#pragma once

#include <string>

namespace refrain {

/// What the user may say to settle a text file that is ambiguous.
struct TextOptions {
    std::string encoding;  ///< A name that iconv knows; empty to detect it.

    friend bool operator==(const TextOptions&, const TextOptions&) = default;
};

}  // namespace refrain
