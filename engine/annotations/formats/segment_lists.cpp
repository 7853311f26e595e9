// JSON with lists of {"start", "end", "label"}: Refrain's own report, the results of all-in-one,
// and the chapters of podcasts, ffprobe and yt-dlp.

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

const Json& startOf(const Json& object) {
    // ffprobe has "start" too, in a unit of its own.
    return firstMemberOf(object, {"startTime", "start_time", "start", "time"});
}

RawSection sectionOf(const Json& object, int entry, const TextFile& file) {
    const Json& named =
        object.contains("tags") && object.contains("time_base") ? memberOf(object, "tags") : object;
    RawSection section{entry, timeIn(startOf(object), "start", entry, file), std::nullopt,
                       textIn(firstMemberOf(named, {"label", "name", "value", "title", "text"})),
                       textIn(memberOf(object, "role"))};
    if (const Json& end = firstMemberOf(object, {"endTime", "end_time", "end"}); !end.is_null()) {
        section.end = timeIn(end, "end", entry, file);
    } else if (const Json& duration = memberOf(object, "duration"); !duration.is_null()) {
        section.end = endAfter(section.start, timeIn(duration, "duration", entry, file));
    }
    return section;
}

std::vector<RawSection> sectionsOf(const Json& list, const TextFile& file) {
    std::vector<RawSection> sections;
    for (std::size_t index = 0; list.is_array() && index < list.size(); ++index) {
        file.requireAtMost(index + 1, kMaxSections, "sections");
        // A podcast's entry that is not for the table of contents only changes the picture.
        if (memberOf(list[index], "toc") != false) {
            sections.push_back(sectionOf(list[index], static_cast<int>(index + 1), file));
        }
    }
    return sections;
}

std::optional<TimeSpan> spanOf(const Json& object, const TextFile& file) {
    if (!object.is_object()) {
        return std::nullopt;
    }
    const TimeSpan span{timeIn(memberOf(object, "start"), "start", 1, file),
                        timeIn(memberOf(object, "end"), "end", 1, file)};
    if (span.start < -kLatestTime || span.end < span.start || span.end > kLatestTime) {
        file.refuse("its thumbnail, chorus or range ends before it starts, or lies past the limit of time");
    }
    return span;
}

Findings findingsOf(const Json& report, const TextFile& file) {
    Findings findings{.input = pathOf(textIn(memberOf(report, "input"))),
                      .chorus = spanOf(memberOf(report, "chorus"), file),
                      .range = spanOf(memberOf(report, "range"), file)};
    if (const Json& duration = memberOf(report, "duration"); duration.is_number() && !findings.range) {
        findings.duration = std::clamp(Seconds(duration.get<double>()), Seconds(0), kLatestTime);
    }
    if (const Json& thumbnails = memberOf(report, "thumbnails"); !thumbnails.empty()) {
        findings.thumbnail = spanOf(thumbnails.front(), file);
        findings.repetitions = memberOf(thumbnails.front(), "repetitions").size();
        if (const Json& fitness = memberOf(thumbnails.front(), "fitness"); fitness.is_number()) {
            findings.fitness = fitness.get<double>();
        }
    }
    return findings;
}

/// Labelled as its sections are. Letters of its own would mislead beside those of a form.
RawLayer familyOf(const Json& thumbnail, std::size_t number, bool besideForm, const TextFile& file) {
    RawLayer family{fmt::format("Thumbnail {}", number),
                    sectionsOf(memberOf(thumbnail, "repetitions"), file)};
    if (family.sections.empty()) {
        family.sections.push_back(sectionOf(thumbnail, 1, file));
    }
    std::string label(shortened(textIn(memberOf(thumbnail, "label")), kLongestName));
    if (constexpr std::size_t kLetters = 26; label.empty()) {
        label = besideForm || number > kLetters ? family.name
                                                : std::string(1, static_cast<char>('A' + number - 1));
    }
    for (RawSection& section : family.sections) {
        section.label = label;
    }
    return family;
}

}  // namespace

std::optional<RawAnnotation> readReport(const Json& document, TextFile& file) {
    const Json& thumbnails = memberOf(document, "thumbnails");
    if (!thumbnails.is_array()) {
        return std::nullopt;
    }
    if (const Json& schema = memberOf(document, "schema"); schema.is_number() && schema.get<double>() > 1) {
        file.refuse("it is a report from a later release of Refrain");
    }
    RawAnnotation reading{{{"Form", sectionsOf(memberOf(document, "sections"), file)}}, "entry"};
    reading.findings = findingsOf(document, file);
    reading.findings->hasForm = !reading.layers.front().sections.empty();
    const bool fromAuto = textIn(memberOf(document, "method")) == "auto";
    for (const Json& level : memberOf(document, "levels")) {
        reading.layers.push_back(
            {textIn(memberOf(level, "name")), sectionsOf(memberOf(level, "sections"), file)});
        file.requireAtMost(reading.layers.size(), kMaxLayers, "layers");
    }
    // The levels are listed from coarse to fine. The form of auto lies after the first.
    for (double depth = 0; RawLayer & layer : reading.layers) {
        layer.level = fromAuto ? std::optional(RawLevel{0, depth == 0 ? 1.5 : depth}) : std::nullopt;
        ++depth;
    }
    file.requireAtMost(thumbnails.size(), kMaxLayers, "layers");
    // Scripts know the thumbnails of auto as the layers from 2 on, so its levels come after them.
    const std::size_t first = fromAuto ? 1 : reading.layers.size();
    for (std::size_t index = 0; index < thumbnails.size(); ++index) {
        reading.layers.insert(reading.layers.begin() + static_cast<std::ptrdiff_t>(first + index),
                              familyOf(thumbnails[index], index + 1, reading.findings->hasForm, file));
    }
    RawLayer pieces{"Pieces", sectionsOf(memberOf(document, "pieces"), file)};
    for (RawSection& piece : pieces.sections) {
        piece.label = piece.label.empty() ? fmt::format("Piece {}", piece.place) : piece.label;
    }
    reading.findings->hasPieces = !pieces.sections.empty();
    reading.layers.push_back(std::move(pieces));
    return reading;
}

std::optional<RawAnnotation> readSegmentList(const Json& document, TextFile& file) {
    const Json& list =
        document.is_array() ? document : firstMemberOf(document, {"segments", "sections", "chapters"});
    if (!list.is_array() || (!list.empty() && !list.front().is_object())) {
        return std::nullopt;
    }
    RawAnnotation reading = chapterList(sectionsOf(list, file), "entry");
    reading.listsChapters = document.contains("chapters");
    reading.marksEnd = !reading.listsChapters;
    // The chapters of a book are long, and often in whole seconds.
    const auto isWhole = [](const Json& each) { return startOf(each).is_number_integer(); };
    requireSeconds(reading.layers.front().sections,
                   !reading.listsChapters && std::ranges::all_of(list, isWhole), file);
    return reading;
}

}  // namespace refrain
