#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/annotations/tables/table_layers.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// Whether the times are the lengths of tracks. Starts begin near 0 or rise, and lengths add up to the
/// recording.
bool listsLengths(std::span<const RawSection> sections, TextFile& file) {
    constexpr Seconds kShortestTrack{5};
    constexpr Seconds kLongestPause{2};
    const auto [first, last] = std::ranges::minmax_element(sections, {}, &RawSection::start);
    if (first->start < kShortestTrack || sections.size() < 2 || !file.options().columns.empty()) {
        return false;
    }
    Seconds rest = file.options().duration.value_or(kLatestTime);
    for (const RawSection& section : sections) {
        rest -= section.start;
    }
    const bool addsUp = std::chrono::abs(rest) <= sections.size() * kLongestPause;
    const std::string option =
        mention("columns", "label,duration") + " or " + mention("columns", "duration,label");
    if (std::ranges::is_sorted(sections, {}, &RawSection::start)) {
        if (addsUp || 2 * first->start >= last->start) {
            file.warn("The times were read as starts; if they are the lengths of tracks, give " + option +
                      ".");
        }
        return false;
    }
    if (!addsUp) {
        file.refuse(
            "its times neither begin near 0 nor rise, so they may be the lengths of tracks; if so, give " +
            option + ", and otherwise name the column of starts with it");
    }
    return true;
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
    std::vector<RawLayer> layers = layersOf(table, std::move(sections));
    if (layers.size() == 1 && !table.layout().extent() && table.hasClockTimes()) {
        return table.layout().lengthsOnly ? chapterList(std::move(layers[0].sections))
                                          : clockList(std::move(layers[0].sections), false, file);
    }
    return RawAnnotation{std::move(layers)};
}

RawAnnotation clockList(std::vector<RawSection> sections, bool areLengths, TextFile& file) {
    if (areLengths || listsLengths(sections, file)) {
        layEndToEnd(sections);
    }
    // "End" closes a form, but may be the title of an album's last track.
    const Seconds last = sections.back().start;
    const bool mayBeTrack = last >= kLeastMeanTrack * (sections.size() - 1) &&
                            file.options().duration >= last + kLeastTrackCalledEnd;
    RawAnnotation reading = chapterList(std::move(sections));
    reading.marksEnd = !mayBeTrack;
    return reading;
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
    const bool withRoles = anySectionHas(layers, &Section::role);
    const bool withComments = anySectionHas(layers, &Section::comment);
    std::string text = fmt::format("start,end,label{}{}{}\n", withRoles ? ",role" : "",
                                   withLayers ? ",layer" : "", withComments ? ",comment" : "");
    std::map<std::string, int> uses;
    for (const Layer& layer : layers) {
        // The name alone tells the layers apart.
        const int use = ++uses[layer.name];
        const std::string name = csvCell(use > 1 ? fmt::format("{} ({})", layer.name, use) : layer.name);
        for (const Section& section : layer.sections) {
            text += fmt::format("{},{},{}{}{}{}\n", secondsText(section.span.start),
                                secondsText(section.span.end), csvCell(section.label),
                                withRoles ? ',' + csvCell(section.role) : "", withLayers ? ',' + name : "",
                                withComments ? ',' + csvCell(section.comment) : "");
        }
    }
    return text;
}

}  // namespace refrain
