#include "engine/core/parameter.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"

namespace refrain {
namespace {

auto fromChars(const char* first, const char* last, int& number) {
    return std::from_chars(first, last, number);
}

/// libc++ has no std::from_chars for double before version 20.
auto fromChars(const char* first, const char* last, double& number) {
    return fast_float::from_chars(first, last, number);
}

template <class Number>
std::optional<ParameterValue> parseNumber(std::string_view text, const Parameter& parameter) {
    Number number{};
    const auto [end, code] = fromChars(text.data(), text.data() + text.size(), number);
    const bool whole = code == std::errc() && end == text.data() + text.size();
    if (whole && number >= parameter.least && number <= parameter.most) {
        return number;
    }
    return std::nullopt;
}

std::optional<ParameterValue> parseSwitch(std::string_view text) {
    if (text == "on" || text == "true" || text == "yes" || text == "1") {
        return true;
    }
    if (text == "off" || text == "false" || text == "no" || text == "0") {
        return false;
    }
    return std::nullopt;
}

/// Reports write names with underscores and flags with hyphens, so a choice may have either.
std::optional<ParameterValue> parseChoice(std::string text, std::span<const std::string_view> choices) {
    std::ranges::replace(text, '_', '-');
    const auto chosen = std::ranges::find(choices, text);
    return chosen == choices.end() ? std::nullopt : std::optional<ParameterValue>(*chosen);
}

}  // namespace

ParameterValue Parameter::parse(std::string_view text) const {
    std::optional<ParameterValue> value;
    if (std::holds_alternative<bool>(fallback)) {
        value = parseSwitch(text);
    } else if (std::holds_alternative<int>(fallback)) {
        value = parseNumber<int>(text, *this);
    } else if (std::holds_alternative<double>(fallback)) {
        value = parseNumber<double>(text, *this);
    } else {
        value = parseChoice(std::string(text), choices);
    }
    if (!value) {
        throw UsageError(fmt::format("{} takes {}, not \"{}\".", mention(name), domain(), text));
    }
    return *value;
}

std::string Parameter::domain() const {
    if (std::holds_alternative<bool>(fallback)) {
        return "on or off";
    }
    if (!choices.empty()) {
        return fmt::format("one of {}", fmt::join(choices, ", "));
    }
    return fmt::format("a {}number from {} to {}", std::holds_alternative<int>(fallback) ? "whole " : "",
                       least, most);
}

std::string textOf(const ParameterValue& value) {
    if (const bool* on = std::get_if<bool>(&value)) {
        return *on ? "on" : "off";
    }
    return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

Settings::Settings(std::initializer_list<std::pair<const Parameter&, ParameterValue>> values) {
    for (const auto& [parameter, given] : values) {
        set(parameter, given);
    }
}

void Settings::set(const Parameter& parameter, const ParameterValue& value) {
    // Going through text checks the range, widens 3 to 3.0, and swaps a choice for its static text.
    values_[parameter.name] = parameter.parse(textOf(value));
}

Settings Settings::with(const Settings& others) const {
    Settings merged = others;
    merged.values_.insert(values_.begin(), values_.end());
    return merged;
}

ParameterValue Settings::value(const Parameter& parameter) const {
    const auto found = values_.find(parameter.name);
    return found == values_.end() ? parameter.fallback : found->second;
}

int Settings::choiceIndex(const Parameter& parameter) const {
    const auto chosen = std::ranges::find(parameter.choices, std::get<std::string_view>(value(parameter)));
    return static_cast<int>(chosen - parameter.choices.begin());
}

}  // namespace refrain
