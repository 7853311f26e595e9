// The structure annotations of the RWC database: start, end and a label in quotes, with times in 10 ms.

#include <algorithm>
#include <cmath>

#include "engine/annotations/formats/formats.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr Seconds kLongestMean{90};  // Of the sections of a song.

bool isRwcLabel(std::string_view label) {
    const bool lettered =
        label.size() > 2 && label[label.size() - 2] == ' ' && label.back() >= 'A' && label.back() <= 'Z';
    return lettered ? isOneOf(label.substr(0, label.size() - 2), "verse chorus bridge")
                    : isOneOf(label, "intro ending nothing pre-chorus post-chorus");
}

/// Anyone may write seconds and RWC's words, but not with sections of minutes each.
bool looksLikeRwc(const SectionTable& table) {
    constexpr Seconds kShortestMean{200};
    const auto inItsWords = std::ranges::count_if(
        table.rows(), [&](const TableRow& row) { return isRwcLabel(table.labelOf(row)); });
    return 2 * inItsWords > std::ssize(table.rows()) && !table.hasClockTimes() &&
           std::ranges::max(table.sections(), {}, &RawSection::end).end > kShortestMean * table.rows().size();
}

bool hasWholeTimes(const RawSection& section) {
    const auto isWhole = [](Seconds time) { return time.count() == std::floor(time.count()); };
    return isWhole(section.start) && isWhole(section.end.value_or(section.start));
}

}  // namespace

std::optional<RawAnnotation> readRwc(const SectionTable& table, TextFile& file) {
    const bool named = lowerCase(utf8Of(file.path().filename())).ends_with(".chorus.txt");
    if (table.hasHeader() || !table.layout().end || file.options().timeUnit ||
        !(named || looksLikeRwc(table))) {
        return std::nullopt;
    }
    if (!std::ranges::all_of(table.sections(), hasWholeTimes)) {
        file.warn(
            "RWC counts in whole units of 10 ms, but these times are written otherwise and were read as "
            "seconds; see " +
            mention("time-unit") + " and " + mention("decimal") + ".");
        return std::nullopt;
    }
    RawAnnotation reading{{{"", table.sections(Seconds(0.01))}}};
    // With the same words, anyone may count milliseconds.
    if (!named && reading.layers[0].sections.back().start > kLongestMean * table.rows().size()) {
        return std::nullopt;
    }
    return reading;
}

}  // namespace refrain
