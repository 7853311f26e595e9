// The lists that REAPER and Adobe Audition export. Both may mix ranges with single points.

#include <algorithm>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

Reading regionsAndMarkers(std::vector<Mark> marks) {
    Reading reading{{{"regions", {}}, {"markers", {}}}};
    for (Mark& mark : marks) {
        reading.layers[mark.end && mark.end != mark.start ? 0 : 1].marks.push_back(std::move(mark));
    }
    return reading;
}

}  // namespace

std::optional<Reading> readReaper(const SectionTable& table, Source& /*source*/) {
    if (!table.columnCalled("#") || !table.columnCalled("name")) {
        return std::nullopt;
    }
    return regionsAndMarkers(table.marks());
}

std::optional<Reading> readAudition(const SectionTable& table, Source& /*source*/) {
    const std::optional<std::size_t> column = table.columnCalled("time format");
    if (!column) {
        return std::nullopt;
    }
    // "decimal", or a rate such as "44100 Hz" where times count samples.
    const std::vector<std::string_view> format = split(table.rows().front().cell(*column), ' ');
    const std::optional<double> rate = format.back() == "Hz" ? numberOf(format.front()) : std::nullopt;
    return regionsAndMarkers(table.marks(Seconds(rate > 0 ? 1 / *rate : 1)));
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
