// TiLiA's own files and their export as JSON, and the table that it imports as a hierarchy. Its level 1 is
// the finest.

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// The components of a timeline by their level. Markers have none.
std::map<double, std::vector<RawSection>> componentsOf(const Json& timeline, bool ofMarkers,
                                                       const TextFile& file) {
    std::map<double, std::vector<RawSection>> levels;
    for (int entry = 0; const Json& component : memberOf(timeline, "components")) {
        file.requireAtMost(++entry, kMaxSections, "sections");
        const Json& level = memberOf(component, "level");
        RawSection section{entry,
                           timeIn(memberOf(component, ofMarkers ? "time" : "start"), "start", entry, file),
                           std::nullopt, textIn(memberOf(component, "label")),
                           textIn(memberOf(component, "formal_function"))};
        if (!ofMarkers) {
            section.end = timeIn(memberOf(component, "end"), "end", entry, file);
        }
        levels[level.is_number() ? level.get<double>() : 0].push_back(std::move(section));
    }
    return levels;
}

}  // namespace

std::optional<RawAnnotation> readTilia(const Json& document, TextFile& file) {
    const Json& timelines = memberOf(document, "timelines");
    if (!timelines.is_structured()) {
        return std::nullopt;
    }
    RawAnnotation reading{.placeName = "component"};
    if (const Json& length = memberOf(memberOf(document, "media_metadata"), "media length");
        length.is_number() && length.get<double>() > 0) {
        reading.duration = Seconds(length.get<double>());
    }
    std::multimap<double, const Json*> fromTheTop;
    for (const Json& timeline : timelines) {
        const Json& place = memberOf(timeline, timeline.contains("ordinal") ? "ordinal" : "display_position");
        fromTheTop.emplace(place.is_number() ? place.get<double>() : 0, &timeline);
    }
    for (const auto& [place, timeline] : fromTheTop) {
        const std::string kind = lowerCase(textIn(memberOf(*timeline, "kind")));
        if (!kind.starts_with("hierarchy") && !kind.starts_with("marker")) {
            continue;
        }
        const std::string name(shortened(textIn(memberOf(*timeline, "name")), kLongestName / 2));
        const std::size_t form = reading.layers.size();
        auto levels = componentsOf(*timeline, kind.starts_with("marker"), file);
        for (auto& [level, sections] : levels) {
            file.requireAtMost(reading.layers.size() + 1, kMaxLayers, "layers");
            reading.layers.push_back({levels.size() > 1 ? fmt::format("{} level {}", name, level) : name,
                                      std::move(sections), RawLevel{form, -level}});
        }
    }
    if (reading.layers.empty()) {
        file.refuse("it is a file of TiLiA without hierarchies or markers");
    }
    return reading;
}

std::string writeTilia(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    std::string text = "start,end,level,label\n";
    for (std::size_t level = 1; level <= layers.size(); ++level) {
        for (const Section& section : layers[layers.size() - level].sections) {
            text += fmt::format("{},{},{},{}\n", secondsText(section.span.start),
                                secondsText(section.span.end), level, csvCell(section.label));
        }
    }
    return text;
}

}  // namespace refrain
