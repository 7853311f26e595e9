// The structure annotations of the RWC database: start, end and a label in quotes, with times in 10 ms.

#include <algorithm>
#include <cmath>

#include "engine/annotations/formats/formats.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

bool isRwcLabel(std::string_view label) {
    const bool lettered =
        label.size() > 2 && label[label.size() - 2] == ' ' && label.back() >= 'A' && label.back() <= 'Z';
    return lettered ? isOneOf(label.substr(0, label.size() - 2), "verse chorus bridge")
                    : isOneOf(label, "intro ending nothing pre-chorus post-chorus");
}

}  // namespace

std::optional<Reading> readRwc(const SectionTable& table, Source& source) {
    const bool named = lowerCase(source.file().filename().string()).ends_with(".chorus.txt");
    const auto inItsWords = std::ranges::count_if(
        table.rows(), [&](const TableRow& row) { return isRwcLabel(table.labelOf(row)); });
    const bool worded = table.countsUnknownUnits() && 2 * inItsWords > std::ssize(table.rows());
    if (table.hasHeader() || !table.layout().end || source.options().timeUnit || !(named || worded)) {
        return std::nullopt;
    }
    const auto isWhole = [](Seconds time) { return time.count() == std::floor(time.count()); };
    const auto hasWholeTimes = [&](const Mark& mark) {
        return isWhole(mark.start) && isWhole(mark.end.value_or(mark.start));
    };
    if (!std::ranges::all_of(table.marks(), hasWholeTimes)) {
        source.warn(
            "RWC counts in whole units of 10 ms, but these times have decimals and were read as seconds; see "
            "--time-unit and --decimal.");
        return std::nullopt;
    }
    std::vector<Mark> marks = table.marks(Seconds(0.01));
    // Anyone may write whole seconds and these words, but not with sections of minutes each.
    constexpr Seconds kShortestMean{2};
    if (!named && std::ranges::max(marks, {}, &Mark::end).end <= kShortestMean * marks.size()) {
        return std::nullopt;
    }
    return Reading{{{"", std::move(marks)}}};
}

}  // namespace refrain
