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

/// SALAMI's two scales are levels of one form. Those of several annotators are paired in their order.
std::optional<RawLevel> salamiLevel(const std::string& space, std::map<std::string, std::size_t>& counts) {
    if (!isOneOf(space, "segment_salami_upper segment_salami_lower")) {
        return std::nullopt;
    }
    return RawLevel{kMaxLayers + counts[space]++, space.ends_with("upper") ? 0.0 : 1.0};
}

/// One layer, or one for each level of a multi_segment annotation. `stated` is the level of a single one.
void addLayers(RawAnnotation& reading, const Json& annotation, const std::string& name,
               std::optional<RawLevel> stated, const TextFile& file) {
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
    const Json& names = memberOf(memberOf(annotation, "sandbox"), "level_names");
    const std::size_t first = reading.layers.size();
    for (auto& [level, sections] : levels) {
        file.requireAtMost(reading.layers.size() + 1, kMaxLayers, "layers");
        std::string own = textIn(elementOf(names, reading.layers.size() - first));
        if (own.empty()) {
            own = levels.size() > 1 ? fmt::format("{} level {}", shortened(name, kLongestName / 2), level)
                                    : name;
        }
        reading.layers.push_back(
            {own, std::move(sections), levels.size() > 1 ? RawLevel{first, level} : stated});
    }
}

/// `layers` as the levels of a multi_segment annotation, or else one layer as segment_open.
Json annotationOf(std::span<const Layer> layers, bool asLevels, Seconds duration) {
    Json data = Json::array();
    Json sandbox = Json::object();
    Json roles = Json::array();
    for (int level = 0; const Layer& layer : layers) {
        for (const Section& section : layer.sections) {
            const std::string label = printable(section.label);
            data.push_back({{"time", section.span.start.count()},
                            {"duration", endAfter(-section.span.start, section.span.end).count()},
                            {"value", asLevels ? Json{{"label", label}, {"level", level}} : Json(label)},
                            {"confidence", nullptr}});
            roles.push_back(printable(section.role));
        }
        (asLevels ? sandbox["level_names"][level++] : sandbox["layer_name"]) = printable(layer.name);
    }
    if (std::ranges::any_of(roles, [](const Json& role) { return !textIn(role).empty(); })) {
        sandbox["roles"] = std::move(roles);
    }
    return {{"namespace", asLevels ? "multi_segment" : "segment_open"},
            {"annotation_metadata", {{"annotation_tools", fmt::format("Refrain {}", version())}}},
            {"time", 0},
            {"duration", duration.count()},
            {"data", std::move(data)},
            {"sandbox", std::move(sandbox)}};
}

std::string jamsText(Json annotations, Seconds duration) {
    const Json document = {{"file_metadata", {{"duration", duration.count()}, {"jams_version", "0.3.4"}}},
                           {"annotations", std::move(annotations)},
                           {"sandbox", Json::object()}};
    return document.dump(2) + '\n';
}

}  // namespace

std::optional<RawAnnotation> readJams(const Json& document, TextFile& file) {
    const Json& annotations = memberOf(document, "annotations");
    if (!annotations.is_array()) {
        return std::nullopt;
    }
    RawAnnotation reading{.placeName = "entry"};
    std::map<std::string, std::size_t> counts;
    for (const Json& annotation : annotations) {
        const std::string space = lowerCase(trimmed(textIn(memberOf(annotation, "namespace"))));
        if (space.starts_with("segment") || space == "multi_segment") {
            addLayers(reading, annotation, nameOf(annotation, space), salamiLevel(space, counts), file);
        }
    }
    if (reading.layers.empty()) {
        file.refuse("it is a JAMS file without sections: no annotation in a segment namespace has data");
    }
    return reading;
}

std::string writeJams(std::span<const Layer> layers, const RecordingFacts& recording) {
    const Seconds duration = lengthFor(layers, recording);
    Json annotations = Json::array();
    for (const Layer& layer : layers) {
        annotations.push_back(annotationOf({&layer, 1}, false, duration));
    }
    return jamsText(std::move(annotations), duration);
}

std::string writeMultiSegment(std::span<const Layer> layers, const RecordingFacts& recording) {
    const Seconds duration = lengthFor(layers, recording);
    return jamsText(Json::array({annotationOf(layers, true, duration)}), duration);
}

}  // namespace refrain
