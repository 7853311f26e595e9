#pragma once

#include <string>
#include <string_view>

namespace refrain {

struct CodePageGuess {
    std::string name;
    bool plainlyWestern = false;  ///< Whether the text reads well as Windows-1252, and in no other way.
};

/// The likeliest code page of text that is not Unicode. A word or two are usually enough.
[[nodiscard]] CodePageGuess codePageOf(std::string_view bytes);

}  // namespace refrain
