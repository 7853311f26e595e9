#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Text is UTF-8 throughout, and nothing here depends on the locale.
namespace refrain {

[[nodiscard]] constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// Without spaces, no-break spaces, tabs and line breaks at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The trimmed pieces between the separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// The first word of the trimmed `text`, and the trimmed rest.
[[nodiscard]] std::pair<std::string_view, std::string_view> firstWord(std::string_view text);

/// Whether `word` is one of `words`, which are separated by single spaces.
[[nodiscard]] bool isOneOf(std::string_view word, std::string_view words);

/// The bytes of the character that `text` begins with; 0 if they are not UTF-8.
[[nodiscard]] std::size_t characterLength(std::string_view text);

[[nodiscard]] std::string lowerCase(std::string_view text);

/// With accents joined to their letters (NFC), so that text from macOS equals the same text from elsewhere.
[[nodiscard]] std::string composed(std::string_view text);

/// Without accents, and with full-width and other variant characters in their plain form.
[[nodiscard]] std::string simplified(std::string_view text);

/// Without control characters but for tabs and line breaks, and with U+FFFD for what is not UTF-8.
[[nodiscard]] std::string printable(std::string_view text);

/// Printable, with spaces for tabs and line breaks.
[[nodiscard]] std::string oneLine(std::string_view text);

/// The characters that begin within the first `bytes`.
[[nodiscard]] std::string_view shortened(std::string_view text, std::size_t bytes);

/// A piece of a file as a message shows it: in quotes, on one line, and cut if it is long.
[[nodiscard]] std::string excerpt(std::string_view text);

}  // namespace refrain
