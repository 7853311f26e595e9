// The lists that REAPER and Adobe Audition export. Both may mix ranges with single points.

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/column_names.h"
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
    return regionsAndMarkers(table.sectionsInSeconds());
}

std::optional<RawAnnotation> readAudition(const SectionTable& table, TextFile& file) {
    const std::optional<std::size_t> column = table.columnCalled("time format");
    if (!column) {
        return std::nullopt;
    }
    // "decimal", or a rate such as "44100 Hz" where times count samples. The table has read those in frames.
    const std::string format = lowerCase(table.rows().front().cell(*column));
    const double rate = format.ends_with("hz") ? numberOf(firstWord(format).first).value_or(0) : 0;
    if (format.find("bpm") != std::string::npos ||
        (unitNamed(format) == Seconds(0) && !format.starts_with("sample"))) {
        file.refuse("its times count bars and beats; export it with the time format Decimal");
    }
    return regionsAndMarkers(rate > 0 ? table.sections(Seconds(1 / rate)) : table.sectionsInSeconds());
}

std::string writeReaper(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    std::string text = "#,Name,Start,End,Length\n";
    int number = 0;
    for (const Section& section : firstSections(layers)) {
        text += fmt::format("R{},{},{},{},{}\n", ++number, csvCell(oneLine(section.label)),
                            secondsText(section.span.start), secondsText(section.span.end),
                            secondsText(section.span.length()));
    }
    return text;
}

}  // namespace refrain
