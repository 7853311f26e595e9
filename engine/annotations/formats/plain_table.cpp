#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {

std::optional<RawAnnotation> readPlainTable(const SectionTable& table, TextFile& file) {
    std::vector<RawSection> sections = table.sections();
    constexpr Seconds kUnlikelyLength{1000};
    if (table.countsUnknownUnits() &&
        std::ranges::max(sections, {}, &RawSection::start).start > kUnlikelyLength * sections.size()) {
        file.warn("The times are large whole numbers and were read as seconds; for milliseconds give " +
                  mention("time-unit", "0.001") + ".");
    }
    RawAnnotation reading;
    std::map<std::string_view, std::size_t> placeOfLayer;
    for (std::size_t index = 0; index < sections.size(); ++index) {
        const auto column = table.layout().layer;
        const std::string_view name = column ? withoutFormulaGuard(table.rows()[index].cell(*column)) : "";
        const auto [place, isNew] = placeOfLayer.try_emplace(name, reading.layers.size());
        if (isNew) {
            reading.layers.push_back({std::string(name), {}});
        }
        reading.layers[place->second].sections.push_back(std::move(sections[index]));
    }
    return reading;
}

std::string writeLab(std::span<const Layer> layers, Timebase /*timebase*/) {
    std::string text;
    for (const Section& section : layers.empty() ? std::span<const Section>() : layers.front().sections) {
        const std::string label(trimmed(oneLine(section.label)));
        const bool looksQuoted = label.size() > 1 && label.starts_with('"') && label.ends_with('"');
        text += fmt::format("{}\t{}\t{}\n", secondsText(section.span.start), secondsText(section.span.end),
                            looksQuoted ? inQuotes(label) : label);
    }
    return text;
}

std::string writeCsv(std::span<const Layer> layers, Timebase /*timebase*/) {
    const bool withLayers = layers.size() > 1;
    const bool withRoles = std::ranges::any_of(layers, [](const Layer& layer) {
        return std::ranges::any_of(layer.sections,
                                   [](const Section& section) { return !section.role.empty(); });
    });
    std::string text =
        fmt::format("start,end,label{}{}\n", withRoles ? ",role" : "", withLayers ? ",layer" : "");
    std::map<std::string, int> uses;
    for (const Layer& layer : layers) {
        // The name alone tells the layers apart.
        const int use = ++uses[layer.name];
        const std::string name = csvCell(use > 1 ? fmt::format("{} ({})", layer.name, use) : layer.name);
        for (const Section& section : layer.sections) {
            text += fmt::format("{},{},{}{}{}\n", secondsText(section.span.start),
                                secondsText(section.span.end), csvCell(section.label),
                                withRoles ? ',' + csvCell(section.role) : "", withLayers ? ',' + name : "");
        }
    }
    return text;
}

}  // namespace refrain
