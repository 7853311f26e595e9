// The lists that REAPER and Adobe Audition export. Both may mix ranges with single points.

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

RawAnnotation regionsAndMarkers(std::vector<RawSection> sections) {
    RawAnnotation reading{{{"regions", {}}, {"markers", {}}}};
    for (RawSection& section : sections) {
        reading.layers[section.end && section.end != section.start ? 0 : 1].sections.push_back(
            std::move(section));
    }
    return reading;
}

}  // namespace

std::optional<RawAnnotation> readReaper(const SectionTable& table, TextFile& /*file*/) {
    if (!table.columnCalled("#") || !table.columnCalled("name")) {
        return std::nullopt;
    }
    return regionsAndMarkers(table.sections());
}

std::optional<RawAnnotation> readAudition(const SectionTable& table, TextFile& /*file*/) {
    const std::optional<std::size_t> column = table.columnCalled("time format");
    if (!column) {
        return std::nullopt;
    }
    // "decimal", or a rate such as "44100 Hz" where times count samples.
    const std::vector<std::string_view> format = split(table.rows().front().cell(*column), ' ');
    const std::optional<double> rate = format.back() == "Hz" ? numberOf(format.front()) : std::nullopt;
    return regionsAndMarkers(table.sections(Seconds(rate > 0 ? 1 / *rate : 1)));
}

std::string writeReaper(std::span<const Layer> layers, Timebase /*timebase*/) {
    std::string text = "#,Name,Start,End,Length\n";
    int number = 0;
    for (const Section& section : layers.empty() ? std::span<const Section>() : layers.front().sections) {
        text += fmt::format("R{},{},{},{},{}\n", ++number, csvCell(oneLine(section.label)),
                            secondsText(section.span.start), secondsText(section.span.end),
                            secondsText(section.span.length()));
    }
    return text;
}

}  // namespace refrain
