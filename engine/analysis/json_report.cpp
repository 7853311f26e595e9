#include <nlohmann/json.hpp>

#include "engine/analysis/report.h"
#include "engine/annotations/reading.h"
#include "engine/core/version.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using OrderedJson = nlohmann::ordered_json;

constexpr int kSchema = 1;

/// To the microsecond, which hides the noise of sums such as 0.1 + 0.2.
double jsonOf(Seconds time) { return std::round(time.count() * 1e6) / 1e6; }

OrderedJson jsonOf(TimeSpan span) { return {{"start", jsonOf(span.start)}, {"end", jsonOf(span.end)}}; }
OrderedJson jsonOf(Segment segment) { return {segment.first, segment.last}; }
OrderedJson jsonOf(double number) { return number; }
OrderedJson jsonOf(const Repetition& repetition);
OrderedJson jsonOf(const Thumbnail& thumbnail);
OrderedJson jsonOf(const Section& section);
OrderedJson jsonOf(const Layer& layer);
OrderedJson jsonOf(const Chorus& chorus);
OrderedJson jsonOf(const Piece& piece);

template <class Item>
OrderedJson listOf(const std::vector<Item>& items) {
    OrderedJson list = OrderedJson::array();
    for (const Item& item : items) {
        list.push_back(jsonOf(item));
    }
    return list;
}

template <class Value>
void addIfKnown(OrderedJson& object, const char* key, const std::optional<Value>& value) {
    if (value) {
        object[key] = jsonOf(*value);
    }
}

OrderedJson jsonOf(const Repetition& repetition) {
    OrderedJson json = jsonOf(repetition.span);
    addIfKnown(json, "frames", repetition.frames);
    addIfKnown(json, "tempo", repetition.tempo);
    if (const auto semitones = repetition.semitones) {
        json["semitones"] = *semitones == std::round(*semitones) ? OrderedJson(std::lround(*semitones))
                                                                 : OrderedJson(*semitones);
    }
    addIfKnown(json, "score", repetition.score);
    addIfKnown(json, "confidence", repetition.confidence);
    return json;
}

OrderedJson jsonOf(const Thumbnail& thumbnail) {
    OrderedJson json = jsonOf(thumbnail.span);
    addIfKnown(json, "frames", thumbnail.frames);
    if (!thumbnail.label.empty()) {
        json["label"] = thumbnail.label;
    }
    if (const auto& fitness = thumbnail.fitness) {
        json["fitness"] = fitness->value;
        json["score"] = fitness->score;
        json["normalized_score"] = fitness->normalizedScore;
        json["coverage"] = fitness->coverage;
        json["normalized_coverage"] = fitness->normalizedCoverage;
    }
    for (const auto& [key, value] : thumbnail.figures) {
        json[key] = value;
    }
    if (!thumbnail.parts.empty()) {
        json["parts"] = listOf(thumbnail.parts);
    }
    json["repetitions"] = listOf(thumbnail.repetitions);
    return json;
}

OrderedJson jsonOf(const Section& section) {
    OrderedJson json = jsonOf(section.span);
    json["label"] = section.label;
    if (!section.role.empty()) {
        json["role"] = section.role;
    }
    return json;
}

OrderedJson jsonOf(const Layer& layer) {
    return {{"name", layer.name}, {"sections", listOf(layer.sections)}};
}

OrderedJson jsonOf(const Chorus& chorus) {
    OrderedJson json = jsonOf(chorus.span);
    json["confidence"] = chorus.confidence;
    return json;
}

OrderedJson jsonOf(const Piece& piece) {
    OrderedJson json = jsonOf(piece.span);
    if (!piece.title.empty()) {
        json["title"] = piece.title;
    }
    json["thumbnails"] = listOf(piece.thumbnails);
    addIfKnown(json, "song", piece.song);
    addIfKnown(json, "chorus", piece.chorus);
    return json;
}

OrderedJson parametersOf(const Plan& plan) {
    OrderedJson json = OrderedJson::object();
    for (const auto& parameters :
         {stageParameters(), std::span<const Parameter* const>(plan.method->parameters)}) {
        for (const Parameter* parameter : parameters) {
            std::visit([&](const auto& value) { json[std::string(parameter->name)] = value; },
                       plan.settings.value(*parameter));
        }
    }
    return json;
}

}  // namespace

std::string jsonReport(const Analysis& analysis) {
    const MethodResult& result = analysis.result;
    const TimeAxis& axis = analysis.axis;
    OrderedJson json = {{"schema", kSchema},
                        {"version", version()},
                        {"input", utf8Of(analysis.input.file)},
                        {"duration", jsonOf(axis.extent.length())},
                        {"frame_rate", axis.rate},
                        {"frames", axis.frames}};
    if (analysis.input.excerpt.range || axis.extent.start != Seconds(0)) {
        json["range"] = jsonOf(axis.extent);
    }
    if (analysis.input.excerpt.channel) {
        json["channel"] = *analysis.input.excerpt.channel;
    }
    json["method"] = analysis.plan.method->name;
    if (!result.chosen.empty()) {
        json["chosen_method"] = result.chosen;
    }
    if (!analysis.request.preset.empty()) {
        json["preset"] = analysis.request.preset;
    }
    if (result.search) {
        json["search"] = parameter::kSearchKinds.at(static_cast<std::size_t>(*result.search));
    }
    json["parameters"] = parametersOf(analysis.plan);
    json["warnings"] = OrderedJson::array();
    std::ranges::transform(result.warnings, std::back_inserter(json["warnings"]), withFlags);
    json["thumbnails"] = listOf(result.thumbnails);
    if (!result.sections.empty()) {
        json["sections"] = listOf(result.sections);
    }
    if (!result.levels.empty()) {
        json["levels"] = listOf(result.levels);
    }
    addIfKnown(json, "song", result.song);
    addIfKnown(json, "chorus", result.chorus);
    if (!result.pieces.empty()) {
        if (!analysis.tracks.file.empty()) {
            json["track_list"] = utf8Of(analysis.tracks.file);
        }
        json["pieces"] = listOf(result.pieces);
    }
    // A file's name need not be UTF-8.
    return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

// By way of the report, so that the window and `compare` can never differ on a result.
Annotation annotationOf(const Analysis& analysis) {
    return parseAnnotation(jsonReport(analysis), analysis.input.file);
}

}  // namespace refrain
