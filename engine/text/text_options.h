#pragma once

#include <string>

namespace refrain {

/// What stands before the fraction of a number. Once it is known, the other mark groups thousands.
enum class DecimalMark { Either, Point, Comma };

/// What the user may say to settle a text file that is ambiguous.
struct TextOptions {
    std::string encoding;                       ///< --encoding: a name that iconv knows; empty to detect it.
    DecimalMark decimal = DecimalMark::Either;  ///< --decimal

    friend bool operator==(const TextOptions&, const TextOptions&) = default;
};

}  // namespace refrain
