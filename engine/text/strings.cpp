#include "engine/text/strings.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include <utf8proc.h>

namespace refrain {
namespace {

constexpr std::string_view kNoBreakSpace = "\u00a0";
constexpr std::string_view kReplacement = "\ufffd";

bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

const utf8proc_uint8_t* bytesOf(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

struct Character {
    utf8proc_int32_t code = 0xFFFD;
    std::size_t length = 0;  ///< 0 for a byte that begins no character.
};

Character firstCharacter(std::string_view text) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytesOf(text), std::ssize(text), &code);
    return length > 0 ? Character{code, static_cast<std::size_t>(length)} : Character{};
}

/// Sorting a run of accents takes quadratic time, so text longer than any label stays as it is.
std::string normalised(std::string_view text, int options) {
    constexpr std::size_t kLongest = 1024;
    if (text.size() > kLongest || isAscii(text)) {
        return std::string(text);
    }
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t length = utf8proc_map(bytesOf(text), std::ssize(text), &result,
                                                 static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, &std::free);
    return length < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(result), length);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    while (!text.empty()) {
        if (isBlank(text.front())) {
            text.remove_prefix(1);
        } else if (isBlank(text.back())) {
            text.remove_suffix(1);
        } else if (text.starts_with(kNoBreakSpace)) {
            text.remove_prefix(kNoBreakSpace.size());
        } else if (text.ends_with(kNoBreakSpace)) {
            text.remove_suffix(kNoBreakSpace.size());
        } else {
            break;
        }
    }
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        pieces.push_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return pieces;
}

std::pair<std::string_view, std::string_view> firstWord(std::string_view text) {
    text = trimmed(text);
    const std::size_t end = std::min(text.find_first_of(" \t"), text.size());
    return {text.substr(0, end), trimmed(text.substr(end))};
}

bool isOneOf(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        const std::size_t end = std::min(words.find(' '), words.size());
        if (words.substr(0, end) == word) {
            return true;
        }
        words.remove_prefix(std::min(end + 1, words.size()));
    }
    return false;
}

std::size_t characterLength(std::string_view text) { return firstCharacter(text).length; }

std::string lowerCase(std::string_view text) {
    std::string lower;
    if (isAscii(text)) {
        lower = text;
        std::ranges::transform(lower, lower.begin(),
                               [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
        return lower;
    }
    while (!text.empty()) {
        const Character character = firstCharacter(text);
        std::array<utf8proc_uint8_t, 4> bytes{};
        const utf8proc_ssize_t count = utf8proc_encode_char(utf8proc_tolower(character.code), bytes.data());
        lower.append(bytes.begin(), bytes.begin() + count);
        text.remove_prefix(std::max<std::size_t>(character.length, 1));
    }
    return lower;
}

std::string composed(std::string_view text) { return normalised(text, UTF8PROC_COMPOSE); }

std::string simplified(std::string_view text) {
    return normalised(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK);
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, length] = firstCharacter(text);
        const bool control = utf8proc_category(code) == UTF8PROC_CATEGORY_CC && code != '\t' && code != '\n';
        const bool forbiddenInXml = code == 0xFFFE || code == 0xFFFF;
        if (length == 0 || forbiddenInXml) {
            result += kReplacement;
        } else if (!control) {
            result += text.substr(0, length);
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string oneLine(std::string_view text) {
    std::string line = printable(text);
    std::ranges::replace_if(line, isBlank, ' ');
    return line;
}

std::string_view shortened(std::string_view text, std::size_t bytes) {
    std::size_t end = 0;
    while (end < std::min(text.size(), bytes)) {
        end += std::max<std::size_t>(characterLength(text.substr(end)), 1);
    }
    return text.substr(0, end);
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t kLongest = 40;
    const std::string_view shown = shortened(text, kLongest);
    return '"' + oneLine(shown) + (shown.size() < text.size() ? "...\"" : "\"");
}

}  // namespace refrain
