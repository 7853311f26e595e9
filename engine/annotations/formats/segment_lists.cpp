// JSON with lists of {"start", "end", "label"}: Refrain's own report, and the results of all-in-one.

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

const Json& firstMemberOf(const Json& value, std::initializer_list<std::string_view> keys) {
    const auto key = std::ranges::find_if(keys, [&](std::string_view k) { return value.contains(k); });
    return memberOf(value, key == keys.end() ? "" : *key);
}

Mark markOf(const Json& object, int entry, const Source& source) {
    Mark mark{entry, timeIn(firstMemberOf(object, {"start", "time"}), "start", entry, source), std::nullopt,
              textIn(firstMemberOf(object, {"label", "name", "value"})), textIn(memberOf(object, "role"))};
    if (object.contains("end")) {
        mark.end = timeIn(memberOf(object, "end"), "end", entry, source);
    } else if (object.contains("duration")) {
        mark.end = endAfter(mark.start, timeIn(memberOf(object, "duration"), "duration", entry, source));
    }
    return mark;
}

std::vector<Mark> marksOf(const Json& list, const Source& source) {
    std::vector<Mark> marks;
    for (std::size_t index = 0; list.is_array() && index < list.size(); ++index) {
        source.requireAtMost(index + 1, kMaxSections, "sections");
        marks.push_back(markOf(list[index], static_cast<int>(index + 1), source));
    }
    return marks;
}

std::optional<TimeSpan> spanOf(const Json& object, const Source& source) {
    if (!object.is_object()) {
        return std::nullopt;
    }
    const TimeSpan span{timeIn(memberOf(object, "start"), "start", 1, source),
                        timeIn(memberOf(object, "end"), "end", 1, source)};
    if (span.start < -kLatestTime || span.end < span.start || span.end > kLatestTime) {
        source.refuse("its thumbnail or chorus ends before it starts, or lies past the limit of time");
    }
    return span;
}

Findings findingsOf(const Json& report, const Source& source) {
    Findings findings{.chorus = spanOf(memberOf(report, "chorus"), source)};
    if (const Json& duration = memberOf(report, "duration");
        duration.is_number() && !report.contains("range")) {
        findings.duration = std::clamp(Seconds(duration.get<double>()), Seconds(0), kLatestTime);
    }
    if (const Json& thumbnails = memberOf(report, "thumbnails"); !thumbnails.empty()) {
        findings.thumbnail = spanOf(thumbnails.front(), source);
        findings.repetitions = memberOf(thumbnails.front(), "repetitions").size();
        if (const Json& fitness = memberOf(thumbnails.front(), "fitness"); fitness.is_number()) {
            findings.fitness = fitness.get<double>();
        }
    }
    return findings;
}

/// Labelled as its sections are. Letters of its own would mislead beside those of a form.
MarkedLayer familyOf(const Json& thumbnail, std::size_t number, bool besideForm, const Source& source) {
    MarkedLayer family{fmt::format("Thumbnail {}", number),
                       marksOf(memberOf(thumbnail, "repetitions"), source)};
    if (family.marks.empty()) {
        family.marks.push_back(markOf(thumbnail, 1, source));
    }
    std::string label(shortened(textIn(memberOf(thumbnail, "label")), kLongestName));
    if (constexpr std::size_t kLetters = 26; label.empty()) {
        label = besideForm || number > kLetters ? family.name
                                                : std::string(1, static_cast<char>('A' + number - 1));
    }
    for (Mark& mark : family.marks) {
        mark.label = label;
    }
    return family;
}

}  // namespace

std::optional<Reading> readReport(const Json& document, Source& source) {
    const Json& thumbnails = memberOf(document, "thumbnails");
    if (!thumbnails.is_array()) {
        return std::nullopt;
    }
    if (const Json& schema = memberOf(document, "schema"); schema.is_number() && schema.get<double>() > 1) {
        source.refuse("it is a report from a later release of Refrain");
    }
    Reading reading{{{"Form", marksOf(memberOf(document, "sections"), source)}}, "entry"};
    reading.findings = findingsOf(document, source);
    reading.findings->hasForm = !reading.layers.front().marks.empty();
    for (const Json& level : memberOf(document, "levels")) {
        reading.layers.push_back(
            {textIn(memberOf(level, "name")), marksOf(memberOf(level, "sections"), source)});
        source.requireAtMost(reading.layers.size(), kMaxLayers, "layers");
    }
    source.requireAtMost(thumbnails.size(), kMaxLayers, "layers");
    for (std::size_t index = 0; index < thumbnails.size(); ++index) {
        reading.layers.push_back(familyOf(thumbnails[index], index + 1, reading.findings->hasForm, source));
    }
    return reading;
}

std::optional<Reading> readSegmentList(const Json& document, Source& source) {
    const Json& list = document.is_array() ? document : firstMemberOf(document, {"segments", "sections"});
    if (!list.is_array() || (!list.empty() && !list.front().is_object())) {
        return std::nullopt;
    }
    return Reading{{{"", marksOf(list, source)}}, "entry"};
}

}  // namespace refrain
