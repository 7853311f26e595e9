// Sonic Visualiser's layers and sessions. Times count samples at the model's rate.

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <pugixml.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/audio/audio_format.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

std::vector<RawSection> sectionsOf(pugi::xml_node dataset, double rate, const XmlDocument& xml,
                                   const TextFile& file) {
    std::vector<RawSection> sections;
    for (const pugi::xml_node point : dataset.children("point")) {
        file.requireAtMost(sections.size() + 1, kMaxSections, "sections");
        const double frame = xml.numberIn(point, "frame");
        RawSection section{xml.lineOf(point), Seconds(frame / rate), std::nullopt,
                           point.attribute("label").value(), point.attribute("role").value()};
        if (!point.attribute("duration").empty()) {
            section.end = Seconds((frame + xml.numberIn(point, "duration")) / rate);
        } else if (section.label.empty()) {
            section.label = point.attribute("value").value();
        }
        sections.push_back(std::move(section));
    }
    return sections;
}

/// The children of that kind, by the value of their attribute `key`.
std::map<std::string_view, pugi::xml_node> childrenBy(pugi::xml_node parent, const char* kind,
                                                      const char* key) {
    std::map<std::string_view, pugi::xml_node> nodes;
    for (const pugi::xml_node child : parent.children(kind)) {
        nodes.try_emplace(child.attribute(key).value(), child);
    }
    return nodes;
}

pugi::xml_node append(pugi::xml_node parent, const char* kind,
                      std::initializer_list<std::pair<const char*, std::string>> attributes) {
    pugi::xml_node node = parent.append_child(kind);
    for (const auto& [name, value] : attributes) {
        node.append_attribute(name) = printable(value).c_str();
    }
    return node;
}

void appendLayer(pugi::xml_node root, const Layer& layer, int firstId, int rate) {
    using std::to_string;
    const auto frameAt = [&](Seconds time) { return Samples::at(time, rate).count(); };
    // Each label has a value of its own, from which Sonic Visualiser takes the colour.
    std::map<std::string_view, std::size_t> values;
    for (const Section& section : layer.sections) {
        values.try_emplace(section.label, values.size());
    }
    const std::string model = to_string(firstId);
    const std::string data = to_string(firstId + 1);
    append(root.child("data"), "model",
           {{"id", model},
            {"name", layer.name},
            {"sampleRate", to_string(rate)},
            {"start", "0"},
            {"end", to_string(frameAt(endOf(layer.sections)))},
            {"type", "sparse"},
            {"dimensions", "3"},
            {"resolution", "1"},
            {"notifyOnAdd", "true"},
            {"dataset", data},
            {"subtype", "region"},
            {"valueQuantization", "0"},
            {"minimum", "0"},
            {"maximum", to_string(values.size())},
            {"units", ""}});
    const pugi::xml_node dataset = append(root.child("data"), "dataset", {{"id", data}, {"dimensions", "3"}});
    for (const Section& section : layer.sections) {
        const std::int64_t start = frameAt(section.span.start);
        pugi::xml_node point =
            append(dataset, "point",
                   {{"frame", to_string(start)},
                    {"value", to_string(values.at(section.label))},
                    {"duration", to_string(std::max<std::int64_t>(frameAt(section.span.end) - start, 1))},
                    {"label", section.label}});
        if (!section.role.empty()) {
            point.append_attribute("role") = printable(section.role).c_str();
        }
    }
    append(root.child("display"), "layer",
           {{"id", to_string(firstId + 2)},
            {"type", "regions"},
            {"name", "Regions"},
            {"model", model},
            {"presentationName", layer.name},
            {"verticalScale", "1"},
            {"plotStyle", "1"},
            {"colourName", "Blue"},
            {"colour", "#000080"},
            {"darkBackground", "false"}});
}

}  // namespace

std::optional<RawAnnotation> readSonicVisualiser(const XmlDocument& xml, TextFile& file) {
    const pugi::xml_node data = xml.root().child("data");
    if (!data || std::string_view(xml.root().name()) != "sv") {
        return std::nullopt;
    }
    auto datasets = childrenBy(data, "dataset", "id");
    // A session has its layers among its data.
    auto views = childrenBy(xml.root().child("display"), "layer", "model");
    views.merge(childrenBy(data, "layer", "model"));
    RawAnnotation reading;
    for (const pugi::xml_node model : data.children("model")) {
        const auto dataset = datasets.extract(model.attribute("dataset").value());
        const bool isRecording = model.attribute("mainModel").as_bool();
        if (!isRecording &&
            (dataset.empty() || std::string_view(model.attribute("type").value()) == "dense" ||
             isOneOf(model.attribute("subtype").value(), "note flexinote image path"))) {
            continue;
        }
        const double rate = xml.numberIn(model, "sampleRate");
        if (rate <= 0) {
            file.refuse(fmt::format("the sampleRate in line {} is not positive", xml.lineOf(model)));
        }
        if (rate >= kLowestSampleRate && rate <= kHighestSampleRate && (isRecording || !reading.sampleRate)) {
            reading.sampleRate = std::lround(rate);
        }
        if (isRecording) {
            reading.duration = Seconds(model.attribute("end").as_double() / rate);
            continue;
        }
        const auto view = views.extract(model.attribute("id").value());
        const char* name = model.attribute("name").value();
        if (!view.empty()) {
            name = view.mapped()
                       .attribute("presentationName")
                       .as_string(*name != 0 ? name : view.mapped().attribute("name").value());
        }
        reading.layers.push_back({name, sectionsOf(dataset.mapped(), rate, xml, file)});
    }
    return reading;
}

std::string writeSvl(std::span<const Layer> layers, const RecordingFacts& recording) {
    pugi::xml_document document;
    pugi::xml_node declaration = document.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    document.append_child(pugi::node_doctype).set_value("sonic-visualiser");
    pugi::xml_node root = document.append_child("sv");
    root.append_child("data");
    root.append_child("display");
    constexpr int kIdsPerLayer = 3;
    for (int index = 0; index < std::ssize(layers); ++index) {
        appendLayer(root, layers[index], 1 + kIdsPerLayer * index,
                    recording.sampleRate.value_or(RecordingFacts::kUsualRate));
    }
    // Not through a stream, so that pugixml may be built with another standard library than Refrain.
    struct : pugi::xml_writer {
        std::string text;
        void write(const void* data, std::size_t size) override {
            text.append(static_cast<const char*>(data), size);
        }
    } writer;
    document.save(writer, "  ");
    return writer.text;
}

}  // namespace refrain
