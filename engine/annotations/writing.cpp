#include "engine/annotations/writing.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/core/files.h"
#include "engine/core/named.h"
#include "engine/text/strings.h"

namespace refrain {

std::span<const AnnotationWriter> annotationWriters() {
    static constexpr std::array<AnnotationWriter, 14> kWriters = {{
        {"lab", "Lab file", ".lab", Capacity::Layer, writeLab},
        {"audacity", "Audacity labels", ".txt", Capacity::Layer, writeAudacity},
        {"csv", "CSV table", ".csv", Capacity::Layers, writeCsv},
        {"jams", "JAMS", ".jams", Capacity::Layers, writeJams},
        {"svl", "Sonic Visualiser layer", ".svl", Capacity::Layers, writeSvl},
        {"reaper", "REAPER regions", ".csv", Capacity::Layer, writeReaper},
        {"multi_segment", "JAMS with nested levels", ".jams", Capacity::Hierarchy, writeMultiSegment},
        {"textgrid", "Praat TextGrid", ".TextGrid", Capacity::Layers, writeTextGrid},
        {"tilia", "TiLiA hierarchy", ".csv", Capacity::Hierarchy, writeTilia},
        {"cue", "CUE sheet", ".cue", Capacity::Starts, writeCueSheet},
        {"vtt", "WebVTT chapters", ".vtt", Capacity::Layer, writeWebVtt},
        {"ffmetadata", "FFmpeg metadata", ".ffmetadata", Capacity::Layer, writeFfmetadata},
        {"chapters", "Chapter list", ".txt", Capacity::Starts, writeChapters},
        {"youtube", "Chapter list in whole seconds", ".txt", Capacity::Starts, writeYouTube},
    }};
    return kWriters;
}

Warnings AnnotationWriter::warnings(std::span<const Layer> layers, const RecordingFacts& recording) const {
    constexpr std::size_t kMostCdTracks = 99;
    const auto isApart = [](const Section& section, const Section& next) {
        return std::chrono::abs(next.span.start - section.span.end) > Seconds(0.05);
    };
    const std::span<const Section> sections = firstSections(layers);
    Warnings said;
    if (capacity == Capacity::Starts && std::ranges::adjacent_find(sections, isApart) != sections.end()) {
        said.emplace_back("This format holds only starts, so each section now runs to the next.");
    }
    if (!holdsComments() && anySectionHas(layers, &Section::comment)) {
        said.emplace_back("This format holds no comments. A CSV table or a project does.");
    }
    if (write == writeCueSheet && sections.size() > kMostCdTracks) {
        said.push_back(fmt::format("Some programs read only {} tracks of a CUE sheet.", kMostCdTracks));
    }
    if (write == writeSvl && !recording.sampleRate) {
        said.push_back(
            fmt::format("Times count samples at {} Hz; if the recording has another rate, give {}.",
                        RecordingFacts::kUsualRate, mention("sample-rate")));
    }
    return said;
}

Seconds lengthFor(std::span<const Layer> layers, const RecordingFacts& recording) {
    Seconds length = recording.duration;
    for (const Layer& layer : layers) {
        length = std::max(length, endOf(layer.sections));
    }
    return length;
}

std::string timestampText(Seconds time) {
    const std::int64_t milliseconds = std::llround(1000 * time.count());
    return fmt::format("{:02}:{:02}:{:02}.{:03}", milliseconds / 3'600'000, milliseconds / 60'000 % 60,
                       milliseconds / 1000 % 60, milliseconds % 1000);
}

const AnnotationWriter& annotationWriterNamed(std::string_view name) {
    return entryNamed(annotationWriters(), name, "format");
}

const AnnotationWriter* annotationWriterFor(const std::filesystem::path& file) {
    const std::span<const AnnotationWriter> writers = annotationWriters();
    const auto writer = std::ranges::find(
        writers, extensionOf(file), [](const AnnotationWriter& each) { return lowerCase(each.extension); });
    return writer == writers.end() ? nullptr : &*writer;
}

void writeAnnotation(const std::filesystem::path& file, const AnnotationWriter& writer,
                     std::span<const Layer> layers, const RecordingFacts& recording) {
    writeFile(file, writer.write(layers, recording));
}

}  // namespace refrain
