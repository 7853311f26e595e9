#pragma once

#include <array>
#include <string>
#include <string_view>

namespace refrain {

/// When two labels name the same part.
enum class LabelMatch {
    Stem,   ///< If their stems are equal.
    Exact,  ///< If they are equal but for case, as in mir_eval.
};

inline constexpr LabelMatch kDefaultLabelMatch = LabelMatch::Stem;

/// The values of --labels, in the order of LabelMatch.
inline constexpr std::array<std::string_view, 2> kLabelMatchNames = {"stem", "exact"};

[[nodiscard]] constexpr std::string_view nameOf(LabelMatch match) {
    return kLabelMatchNames[static_cast<std::size_t>(match)];
}

/// The label in lower case, without primes, remarks in brackets and a running number: "Verse 2" is "verse",
/// and "A1" is "a". "Part 2" and "12" keep their numbers, having nothing else to tell them apart.
[[nodiscard]] std::string stemOf(std::string_view label);

/// What `label` is compared by.
[[nodiscard]] std::string partOf(std::string_view label, LabelMatch match);

/// False for the parts that mark no music: "silence", "z", "end" and the empty label.
[[nodiscard]] bool isMusic(std::string_view part);

}  // namespace refrain
