#include "engine/evaluation/labels.h"

#include <algorithm>

#include "engine/text/strings.h"

namespace refrain {
namespace {

std::string withoutTrailing(const std::string& text, std::string_view characters) {
    return text.substr(0, text.find_last_not_of(characters) + 1);
}

std::string withoutPrimes(std::string_view text) {
    constexpr std::array<std::string_view, 5> kPrimes = {"'", "\u2019", "\u2032", "\u2033", "\u2034"};
    std::string rest;
    while (!text.empty()) {
        const auto prime =
            std::ranges::find_if(kPrimes, [&](std::string_view p) { return text.starts_with(p); });
        if (prime == kPrimes.end()) {
            rest += text.front();
        }
        text.remove_prefix(prime == kPrimes.end() ? 1 : prime->size());
    }
    return rest;
}

bool holdsLetter(std::string_view lower) {
    return std::ranges::any_of(lower, [](unsigned char c) { return (c >= 'a' && c <= 'z') || c >= 0x80; });
}

}  // namespace

std::string stemOf(std::string_view label) {
    constexpr std::string_view kFillers = " _-";
    const std::string numbered =
        withoutTrailing(withoutPrimes(lowerCase(label.substr(0, label.find('(')))), kFillers);
    const std::string bare = withoutTrailing(withoutTrailing(numbered, "0123456789"), kFillers);
    return holdsLetter(bare) && !isOneOf(bare, "part section segment") ? bare : numbered;
}

std::string partOf(std::string_view label, LabelMatch match) {
    return match == LabelMatch::Stem ? stemOf(label) : lowerCase(label);
}

bool isMusic(std::string_view part) { return !part.empty() && !isOneOf(part, "silence z end"); }

}  // namespace refrain
