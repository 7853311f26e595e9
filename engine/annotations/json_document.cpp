#include "engine/annotations/json_document.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// Without the code fence and the lines of comment that come along when it is copied from a page.
std::string_view payloadOf(const TextFile& file) {
    constexpr std::string_view kFence = "```";
    std::string_view text = trimmed(file.text());
    while (text.starts_with(kFence) || text.starts_with("//") || text.starts_with('#')) {
        text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
    }
    return text.substr(0, text.size() - (text.ends_with(kFence) ? kFence.size() : 0));
}

/// The payload as the parser can take it. The limits are checked here, since the tree takes many times the
/// memory of its text. And Python writes NaN for a confidence that is unknown, though JSON has no such word.
std::string parsableText(const TextFile& file) {
    constexpr std::string_view kNan = "NaN";
    const std::string_view text = payloadOf(file);
    std::string result;
    std::size_t copied = 0;
    std::size_t depth = 0;
    std::size_t values = 0;
    bool inString = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (inString || c == '"') {
            at += c == '\\' ? 1 : 0;
            inString = inString != (c == '"');
        } else if (c == '[' || c == '{') {
            file.requireAtMost(++depth, kMaxNesting, "levels of nesting");
            file.requireAtMost(++values, kMaxValues, "values");
        } else if ((c == ']' || c == '}') && depth > 0) {
            --depth;
        } else if (c == ',') {
            file.requireAtMost(++values, kMaxValues, "values");
        } else if (at >= copied && text.substr(at).starts_with(kNan)) {
            result.append(text.substr(copied, at - copied)).append("null");
            copied = at + kNan.size();
        }
    }
    result.append(text.substr(copied));
    return result;
}

}  // namespace

bool holdsJson(const TextFile& file) {
    const std::string_view text = payloadOf(file);
    if (!text.starts_with('[')) {
        return text.starts_with('{');
    }
    // A table may begin with a bracket too, as in "[Intro]".
    const std::string_view inside = trimmed(text.substr(1));
    return inside.empty() || inside.find_first_of("{[]") == 0;
}

Json parseJson(const TextFile& file) {
    try {
        return Json::parse(parsableText(file));
    } catch (const Json::exception& error) {
        constexpr std::size_t kLongest = 160;
        std::string_view cause = error.what();
        cause.remove_prefix(std::min(cause.find("] ") + 2, cause.size()));
        file.refuse(fmt::format("it is not valid JSON ({})", oneLine(shortened(cause, kLongest))));
    }
}

const Json& memberOf(const Json& value, std::string_view key) {
    static const Json kNull;
    const auto member = value.find(key);
    return member == value.end() ? kNull : *member;
}

std::string textIn(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : std::string();
}

Seconds timeIn(const Json& value, std::string_view what, int entry, const TextFile& file) {
    const Seconds unit = file.options().timeUnit.value_or(Seconds(1));
    if (value.is_number()) {
        return value.get<double>() * unit;
    }
    const std::optional<Seconds> time = timeOf(textIn(value), file.options().text.decimal, unit);
    if (!time) {
        file.refuse(fmt::format("the {} of entry {} is missing or is not a time", what, entry));
    }
    return *time;
}

}  // namespace refrain
