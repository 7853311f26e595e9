#include "engine/text/numbers.h"

#include <algorithm>
#include <cmath>

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr std::size_t kLongestNumber = 400;

std::optional<double> plainNumber(std::string_view text) {
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// Whether `text` is digits with `mark` before each three, such as "12,345".
bool isGrouped(std::string_view text, char mark) {
    const std::size_t first = text.find(mark);
    if (first > 3 || !allDigits(text.substr(0, first)) || text.front() == '0') {
        return false;
    }
    for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4)) {
        if (text.size() < 4 || text.front() != mark || !allDigits(text.substr(1, 3))) {
            return false;
        }
    }
    return true;
}

std::optional<double> unsignedNumber(std::string text, DecimalMark mark) {
    const std::size_t point = mark == DecimalMark::Either  ? text.find_last_of(".,")
                              : mark == DecimalMark::Point ? text.rfind('.')
                                                           : text.rfind(',');
    if (text.ends_with(',')) {
        return std::nullopt;
    }
    std::string whole = text.substr(0, point);
    if (const std::size_t group = whole.find_first_of(".,' "); group != std::string_view::npos) {
        const char grouping = whole[group];
        if (!isGrouped(whole, grouping) || (point != std::string_view::npos && text[point] == grouping)) {
            return std::nullopt;
        }
        std::erase(whole, grouping);
    }
    return plainNumber(point == std::string_view::npos ? whole : whole + '.' + text.substr(point + 1));
}

std::optional<Seconds> clockTime(std::string_view text, DecimalMark mark) {
    const std::vector<std::string_view> fields = split(text, ':');
    const std::optional<double> seconds = numberOf(fields.back(), mark);
    if (fields.size() > 3 || !seconds || !isDigit(fields.back().front()) || *seconds > 60) {
        return std::nullopt;
    }
    double minutes = 0;
    for (std::size_t index = 0; index + 1 < fields.size(); ++index) {
        const std::optional<double> field = plainNumber(fields[index]);
        if (!field || !allDigits(fields[index]) || (index > 0 && *field >= 60)) {
            return std::nullopt;
        }
        minutes = 60 * minutes + *field;
    }
    // Rounded, so that 1:01.1 is the same double as 61.1.
    return Seconds(std::round((60 * minutes + *seconds) * 1e9) / 1e9);
}

}  // namespace

std::optional<double> numberOf(std::string_view text, DecimalMark mark) {
    if (text.empty() || text.size() > kLongestNumber) {
        return std::nullopt;
    }
    if (mark != DecimalMark::Comma || text.find('.') == std::string_view::npos) {
        if (const std::optional<double> plain = plainNumber(text)) {
            return plain;
        }
    }
    if (text.front() >= 'A' && text.front() <= 'z') {
        return std::nullopt;
    }
    std::string simple = simplified(text);
    double sign = 1;
    for (const std::string_view prefix : {"+", "-", "\u2212"}) {
        if (simple.starts_with(prefix)) {
            sign = prefix == "+" ? 1 : -1;
            simple.erase(0, prefix.size());
            break;
        }
    }
    if (simple.starts_with('-')) {
        return std::nullopt;
    }
    const std::optional<double> value = unsignedNumber(std::move(simple), mark);
    return value ? std::optional(sign * *value) : std::nullopt;
}

std::optional<Seconds> timeOf(std::string_view text, DecimalMark mark, Seconds unit) {
    std::optional<Seconds> time;
    if (const std::optional<double> number = numberOf(text, mark)) {
        // A hundredth is no double, but a hundred is: dividing gives the nearest time.
        time = Seconds(*number / (Seconds(1) / unit));
    } else if (text.size() > kLongestNumber) {
        return std::nullopt;
    } else if (const std::string simple = simplified(text); simple.find(':') != std::string_view::npos) {
        time = clockTime(simple, mark);
    } else if (text.ends_with('s')) {
        if (const std::optional<double> seconds = numberOf(trimmed(text.substr(0, text.size() - 1)), mark)) {
            time = Seconds(*seconds);
        }
    }
    return time && std::isfinite(time->count()) ? time : std::nullopt;
}

bool isClockTime(std::string_view text) { return text.find(':') != std::string_view::npos && timeOf(text); }

std::optional<Seconds> timecodeOf(std::string_view text, double rate, bool dropsFrames) {
    constexpr std::size_t kLongestTimecode = 16;
    const std::size_t last = text.find_last_of(":;");
    if (last == std::string_view::npos || text.size() > kLongestTimecode ||
        !allDigits(text.substr(last + 1))) {
        return std::nullopt;
    }
    std::string clock(text.substr(0, last));
    std::ranges::replace(clock, ';', ':');
    const std::optional<Seconds> whole = clock.find(':') != std::string::npos ? timeOf(clock) : std::nullopt;
    const double frame = plainNumber(text.substr(last + 1)).value_or(0);
    const double nominal = std::round(rate);
    if (!whole || frame >= nominal) {
        return std::nullopt;
    }
    // The first frame numbers of each minute are skipped, but not those of every tenth.
    const bool drops = (dropsFrames || text[last] == ';') && std::abs(rate - nominal) > 0.01;
    const double minutes = std::floor(whole->count() / 60);
    const double dropped = drops ? std::round(nominal / 15) * (minutes - std::floor(minutes / 10)) : 0;
    return Seconds((whole->count() * nominal + frame - dropped) / rate);
}

bool isTimecode(std::string_view text) {
    constexpr double kFastestRate = 100;
    return timecodeOf(text, kFastestRate) && !timeOf(text);
}

bool allDigits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, isDigit); }

std::string secondsText(Seconds time) {
    std::string text = fmt::format("{:.9f}", time.count());
    text.resize(std::max(text.find_last_not_of('0'), text.find('.') + 3) + 1);
    return text;
}

void DecimalCheck::note(std::string_view number, int line) {
    const auto last =
        std::find_if(number.rbegin(), number.rend(), [](char c) { return c == '.' || c == ','; });
    if (last == number.rend()) {
        return;
    }
    Use& use = *last == '.' ? point_ : comma_;
    if (!isGrouped(number, *last)) {
        use.asDecimalMark = true;
    } else if (use.doubtful.empty()) {
        use.doubtful = number;
        use.line = line;
    }
}

void DecimalCheck::verify(const std::filesystem::path& file, DecimalMark mark) const {
    for (const auto& [use, other] : {std::pair(&point_, &comma_), std::pair(&comma_, &point_)}) {
        if (mark == DecimalMark::Either && !use->doubtful.empty() && !use->asDecimalMark &&
            other->asDecimalMark) {
            throw InputError(file, fmt::format("{} in line {} may have decimals or a thousands separator; "
                                               "settle it with {} or {}",
                                               excerpt(use->doubtful), use->line, mention("decimal", "point"),
                                               mention("decimal", "comma")));
        }
    }
}

}  // namespace refrain
