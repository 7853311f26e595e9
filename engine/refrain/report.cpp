#include <nlohmann/json.hpp>

#include "engine/refrain/refrain.h"

namespace refrain {
namespace {

using nlohmann::json;

template <class Item>
std::vector<Item> itemsIn(const json& object, const char* key, Item (*read)(const json&)) {
    std::vector<Item> items;
    for (const json& item : object.value(key, json::array())) {
        items.push_back(read(item));
    }
    return items;
}

std::optional<double> numberAt(const json& object, const char* key) {
    return object.contains(key) ? std::optional(object.at(key).get<double>()) : std::nullopt;
}

Report::Passage passageIn(const json& item) { return {item.at("start"), item.at("end")}; }

Report::Repetition repetitionIn(const json& item) {
    return {item.at("start"),        item.at("end"),
            numberAt(item, "tempo"), numberAt(item, "semitones"),
            numberAt(item, "score"), numberAt(item, "confidence")};
}

Report::Thumbnail thumbnailIn(const json& item) {
    return {item.at("start"),
            item.at("end"),
            item.value("label", ""),
            numberAt(item, "fitness"),
            itemsIn(item, "repetitions", repetitionIn),
            itemsIn(item, "parts", passageIn)};
}

Report::Section sectionIn(const json& item) {
    return {item.at("start"), item.at("end"), item.value("label", ""), item.value("role", "")};
}

Report::Level levelIn(const json& item) {
    return {item.value("name", ""), itemsIn(item, "sections", sectionIn)};
}

std::optional<Report::Chorus> chorusIn(const json& object) {
    if (!object.contains("chorus")) {
        return std::nullopt;
    }
    const json& chorus = object.at("chorus");
    return Report::Chorus{chorus.at("start"), chorus.at("end"), chorus.at("confidence")};
}

Report::Piece pieceIn(const json& item) {
    return {item.at("start"),        item.at("end"),
            item.value("title", ""), itemsIn(item, "thumbnails", thumbnailIn),
            numberAt(item, "song"),  chorusIn(item)};
}

}  // namespace

Report::Report(std::string text) : json_(std::move(text)) {
    const auto refuse = [](const std::string& cause) {
        throw Exception(Exception::Cause::BadInput, "This is no report of Refrain: " + cause + ".");
    };
    // Copying a value recurses as deep as it nests.
    const auto limitDepth = [&](int depth, json::parse_event_t /*event*/, const json& /*value*/) {
        if (constexpr int kDeepest = 100; depth > kDeepest) {
            refuse("it nests too deeply");
        }
        return true;
    };
    try {
        const json root = json::parse(json_, limitDepth);
        if (root.at("schema") != 1) {
            refuse("its schema is not 1, so it may be from a later release");
        }
        for (const char* key : {"input", "frames", "parameters", "thumbnails"}) {
            static_cast<void>(root.at(key));
        }
        duration = root.at("duration");
        frameRate = root.at("frame_rate");
        method = root.at("method");
        warnings = root.at("warnings").get<std::vector<std::string>>();
        thumbnails = itemsIn(root, "thumbnails", thumbnailIn);
        sections = itemsIn(root, "sections", sectionIn);
        levels = itemsIn(root, "levels", levelIn);
        song = numberAt(root, "song");
        chorus = chorusIn(root);
        pieces = itemsIn(root, "pieces", pieceIn);
    } catch (const json::exception& error) {
        const std::string_view cause = error.what();
        refuse(std::string(cause.substr(cause.find(' ') + 1)));  // After the number of the error.
    }
}

std::string toJson(const Report& report) { return report.json_; }

}  // namespace refrain
