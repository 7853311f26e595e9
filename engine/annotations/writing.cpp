#include "engine/annotations/writing.h"

#include <algorithm>

#include "engine/annotations/formats/formats.h"
#include "engine/core/files.h"
#include "engine/core/named.h"

namespace refrain {

std::span<const AnnotationWriter> annotationWriters() {
    static constexpr std::array<AnnotationWriter, 6> kWriters = {{
        {"lab", "Lab file", ".lab", false, writeLab},
        {"audacity", "Audacity labels", ".txt", false, writeLab},
        {"csv", "CSV table", ".csv", true, writeCsv},
        {"jams", "JAMS", ".jams", true, writeJams},
        {"svl", "Sonic Visualiser layer", ".svl", true, writeSvl},
        {"reaper", "REAPER regions", ".csv", false, writeReaper},
    }};
    return kWriters;
}

const AnnotationWriter& annotationWriterNamed(std::string_view name) {
    return entryNamed(annotationWriters(), name, "format");
}

const AnnotationWriter* annotationWriterFor(const std::filesystem::path& file) {
    const std::span<const AnnotationWriter> writers = annotationWriters();
    const auto writer = std::ranges::find(writers, extensionOf(file), &AnnotationWriter::extension);
    return writer == writers.end() ? nullptr : &*writer;
}

void writeAnnotation(const std::filesystem::path& file, const AnnotationWriter& writer,
                     std::span<const Layer> layers, Timebase timebase) {
    writeFile(file, writer.write(layers, timebase));
}

}  // namespace refrain
