#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/core/version.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

const Json& elementOf(const Json& list, std::size_t index) {
    return list.is_array() && index < list.size() ? list[index] : memberOf(Json(), "");
}

/// "salami upper (5)": the namespace, and the annotator or the algorithm.
std::string nameOf(const Json& annotation, const std::string& space) {
    const Json& sandbox = memberOf(annotation, "sandbox");
    if (std::string own = textIn(memberOf(sandbox, "layer_name")); !own.empty()) {
        return own;
    }
    std::string name = space == "segment_open" || !space.starts_with("segment_")
                           ? "segments"
                           : space.substr(space.find('_') + 1);
    std::ranges::replace(name, '_', ' ');
    std::string author =
        textIn(memberOf(memberOf(memberOf(annotation, "annotation_metadata"), "annotator"), "name"));
    if (author.empty()) {
        author = textIn(memberOf(sandbox, "boundaries_id"));
    }
    return author.empty() ? name : fmt::format("{} ({})", name, author);
}

/// One layer, or one for each level of a multi_segment annotation.
void addLayers(RawAnnotation& reading, const Json& annotation, const std::string& name,
               const TextFile& file) {
    const Json& data = memberOf(annotation, "data");
    const Json& roles = memberOf(memberOf(annotation, "sandbox"), "roles");
    // A list of observations, or an object of parallel lists.
    const auto field = [&](std::size_t index, std::string_view key) -> const Json& {
        return data.is_array() ? memberOf(data[index], key) : elementOf(memberOf(data, key), index);
    };
    std::map<double, std::vector<RawSection>> levels;
    const std::size_t count = data.is_array() ? data.size() : memberOf(data, "time").size();
    file.requireAtMost(count, kMaxSections, "sections");
    for (std::size_t index = 0; index < count; ++index) {
        const int entry = static_cast<int>(index + 1);
        const Json& value = field(index, "value");
        const Json& level = memberOf(value, "level");
        const Seconds start = timeIn(field(index, "time"), "time", entry, file);
        const Seconds duration = timeIn(field(index, "duration"), "duration", entry, file);
        levels[level.is_number() ? level.get<double>() : 0].push_back(
            {entry, start, endAfter(start, duration),
             textIn(value.is_object() ? memberOf(value, "label") : value), textIn(elementOf(roles, index))});
    }
    for (auto& [level, sections] : levels) {
        file.requireAtMost(reading.layers.size() + 1, kMaxLayers, "layers");
        reading.layers.push_back(
            {levels.size() > 1 ? fmt::format("{} level {}", shortened(name, kLongestName / 2), level) : name,
             std::move(sections)});
    }
}

Json annotationOf(const Layer& layer, Seconds duration) {
    Json data = Json::array();
    Json sandbox = {{"layer_name", printable(layer.name)}};
    const bool withRoles =
        std::ranges::any_of(layer.sections, [](const Section& s) { return !s.role.empty(); });
    for (const Section& section : layer.sections) {
        data.push_back({{"time", section.span.start.count()},
                        {"duration", endAfter(-section.span.start, section.span.end).count()},
                        {"value", printable(section.label)},
                        {"confidence", nullptr}});
        if (withRoles) {
            sandbox["roles"].push_back(printable(section.role));
        }
    }
    return {{"namespace", "segment_open"},
            {"annotation_metadata", {{"annotation_tools", fmt::format("Refrain {}", version())}}},
            {"time", 0},
            {"duration", duration.count()},
            {"data", std::move(data)},
            {"sandbox", std::move(sandbox)}};
}

}  // namespace

std::optional<RawAnnotation> readJams(const Json& document, TextFile& file) {
    const Json& annotations = memberOf(document, "annotations");
    if (!annotations.is_array()) {
        return std::nullopt;
    }
    RawAnnotation reading{.placeName = "entry"};
    for (const Json& annotation : annotations) {
        const std::string space = lowerCase(trimmed(textIn(memberOf(annotation, "namespace"))));
        if (space.starts_with("segment") || space == "multi_segment") {
            addLayers(reading, annotation, nameOf(annotation, space), file);
        }
    }
    if (reading.layers.empty()) {
        file.refuse("it is a JAMS file without sections: no annotation in a segment namespace has data");
    }
    return reading;
}

std::string writeJams(std::span<const Layer> layers, Timebase timebase) {
    Seconds duration = timebase.duration;
    for (const Layer& layer : layers) {
        duration = std::max(duration, endOf(layer.sections));
    }
    Json document = {{"file_metadata", {{"duration", duration.count()}, {"jams_version", "0.3.4"}}},
                     {"annotations", Json::array()},
                     {"sandbox", Json::object()}};
    for (const Layer& layer : layers) {
        document["annotations"].push_back(annotationOf(layer, duration));
    }
    return document.dump(2) + '\n';
}

}  // namespace refrain
