// The structure annotations of the RWC database: start, end and a label in quotes, with times in 10 ms.

#include <algorithm>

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
    if (table.hasHeader() || !table.layout().end || !table.countsUnknownUnits()) {
        return std::nullopt;
    }
    std::vector<Mark> marks = table.marks(Seconds(0.01));
    // Anyone may write whole seconds and these words, but not with sections of minutes each.
    constexpr Seconds kShortestMean{2};
    const bool longEnough = std::ranges::max(marks, {}, &Mark::end).end > kShortestMean * marks.size();
    const auto inItsWords =
        std::ranges::count_if(marks, [](const Mark& mark) { return isRwcLabel(mark.label); });
    if (!lowerCase(source.file().filename().string()).ends_with(".chorus.txt") &&
        !(longEnough && 2 * inItsWords > std::ssize(marks))) {
        return std::nullopt;
    }
    return Reading{{{"", std::move(marks)}}};
}

}  // namespace refrain
