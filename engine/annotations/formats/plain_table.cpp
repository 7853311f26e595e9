#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/annotations/tables/table_layers.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// A list of tracks often gives their lengths. Starts begin near 0, and mostly rise.
void requireStarts(std::span<const RawSection> sections, TextFile& file) {
    constexpr double kLatestFirst = 0.2;  // Of the last start.
    const auto [first, last] = std::ranges::minmax_element(sections, {}, &RawSection::start);
    if (first->start <= kLatestFirst * last->start || !file.options().columns.empty()) {
        return;
    }
    const std::string options =
        mention("columns", "label,duration") + " or " + mention("columns", "duration,label");
    if (!std::ranges::is_sorted(sections, {}, &RawSection::start)) {
        file.refuse(
            "its times neither begin near 0 nor rise, so they may be the lengths of tracks; if so, give " +
            options);
    }
    if (sections.size() > 1 && 2 * first->start > last->start) {
        file.warn("The times were read as starts; if they are the lengths of tracks, give " + options + ".");
    }
}

std::string labelRows(std::span<const Section> sections, std::string_view noLabel) {
    std::string text;
    for (const Section& section : sections) {
        const std::string label(trimmed(oneLine(section.label)));
        const bool looksQuoted = label.size() > 1 && label.starts_with('"') && label.ends_with('"');
        text += fmt::format("{}\t{}\t{}\n", secondsText(section.span.start), secondsText(section.span.end),
                            looksQuoted     ? inQuotes(label)
                            : label.empty() ? noLabel
                                            : label);
    }
    return text;
}

}  // namespace

std::optional<RawAnnotation> readPlainTable(const SectionTable& table, TextFile& file) {
    std::vector<RawSection> sections = table.sectionsInSeconds();
    const bool listsChapters = !table.layout().extent() && table.hasClockTimes();
    if (listsChapters && !table.layout().lengthsOnly) {
        requireStarts(sections, file);
    }
    return RawAnnotation{.layers = layersOf(table, std::move(sections)), .listsChapters = listsChapters};
}

std::string writeAudacity(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    return labelRows(firstSections(layers), "");
}

std::string writeLab(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    // mir_eval needs as many fields in every row: two, or three.
    const auto hasLabel = [](const Section& section) { return !section.label.empty(); };
    return labelRows(firstSections(layers),
                     std::ranges::any_of(firstSections(layers), hasLabel) ? "\"\"" : "");
}

std::string writeCsv(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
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
