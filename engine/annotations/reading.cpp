#include "engine/annotations/reading.h"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/annotations/unpacking.h"
#include "engine/audio/audio_format.h"
#include "engine/audio/chapters.h"
#include "engine/core/files.h"
#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

/// The readers of each syntax, in the order in which they are tried. A new format is one more of these.
constexpr std::array kTextReaders{readTextGrid,         readSubtitles, readCueSheet, readFfmetadata,
                                  readNumberedChapters, readLrc,       readTypedList};
constexpr std::array kJsonReaders{readJams, readReport, readTilia, readSegmentList};
constexpr std::array kXmlReaders{readSonicVisualiser, readElan, readXmlChapters};
constexpr std::array kTableReaders{readReaper, readAudition, readElanTable, readBillboard,
                                   readSalami, readRwc,      readPlainTable};

std::optional<RawAnnotation> readFirst(const auto& readers, auto&... arguments) {
    for (const auto read : readers) {
        if (std::optional<RawAnnotation> raw = read(arguments...)) {
            return raw;
        }
    }
    return std::nullopt;
}

RawAnnotation readDocument(const auto& readers, const auto& document, TextFile& file,
                           std::string_view otherwise) {
    std::optional<RawAnnotation> raw = readFirst(readers, document, file);
    if (!raw) {
        file.refuse(otherwise);
    }
    return std::move(*raw);
}

RawAnnotation readText(TextFile& file) {
    if (holdsJson(file)) {
        return readDocument(kJsonReaders, parseJson(file), file,
                            "it is JSON, but holds no annotations, segments, sections or chapters");
    }
    if (holdsXml(file)) {
        return readDocument(
            kXmlReaders, XmlDocument(file), file,
            "it is XML or HTML, but no file of Sonic Visualiser or ELAN, and no list of chapters");
    }
    std::optional<RawAnnotation> raw = readFirst(kTextReaders, file);
    return raw ? std::move(*raw)
               : readDocument(kTableReaders, SectionTable(file), file, "it is no table of sections");
}

Annotation readChaptersOf(const fs::path& recording, AnnotationOptions options) {
    const std::optional<Chapters> chapters = readChapters(recording);
    if (!chapters) {
        throw InputError(recording, "it is not text, and no recording");
    }
    options.duration = options.duration ? options.duration : chapters->duration;
    if (!chapters->cueSheet.empty()) {
        return parseAnnotation(chapters->cueSheet, recording, options);
    }
    TextFile file(recording, std::move(options));
    if (chapters->list.empty()) {
        file.refuse("it is a recording without chapters");
    }
    std::vector<RawSection> sections;
    for (const Chapter& chapter : chapters->list) {
        sections.push_back(
            {static_cast<int>(sections.size() + 1), chapter.start, chapter.end, chapter.title});
    }
    RawAnnotation reading = chapterList(std::move(sections), "chapter");
    reading.layers.front().name = "chapters";
    reading.sampleRate = chapters->sampleRate;
    return annotationFrom(std::move(reading), file);
}

/// A broken file with a telling extension or an unknown unit counts, so that the user hears what is wrong
/// with it.
bool holdsAnnotation(const fs::path& file) {
    if (isOneOf(extensionOf(file), ".lab .jams .jamz .svl .textgrid .eaf .tla")) {
        return true;
    }
    if (isOneOf(extensionOf(file), kSubtitleExtensions)) {
        return false;
    }
    try {
        const Annotation annotation = readAnnotation(file, {.duration = kLatestTime});
        return !annotation.findings && !(annotation.listsChapters && listsTracks(annotation.layers.front()));
    } catch (const InputError& error) {
        return mentions(error.what(), "time-unit");
    }
}

}  // namespace

Annotation readAnnotation(const fs::path& file, const AnnotationOptions& options) {
    const std::string head = readHead(file, kTextHeadBytes);
    if (head.starts_with("SQLite format")) {
        throw InputError(file, "it is a database, such as a project of Audacity; export its labels there");
    }
    if (!looksLikeText(head) && !isPacked(head) && !isArchive(head) && !head.starts_with(kBinaryPraatMagic)) {
        return readChaptersOf(file, options);
    }
    return parseAnnotation(readBytes(file, kMaxAnnotationBytes), file, options);
}

Annotation parseAnnotation(std::string bytes, const fs::path& name, const AnnotationOptions& options) {
    if (isPacked(bytes)) {
        bytes = unpacked(bytes, name, kMaxAnnotationBytes);
    }
    if (bytes.starts_with(kBinaryPraatMagic)) {
        TextFile file(name, options);
        return annotationFrom(readBinaryTextGrid(bytes, file), file);
    }
    TextFile file(std::move(bytes), name, options);
    return annotationFrom(readText(file), file);
}

std::vector<fs::path> filesBeside(const fs::path& recording, std::span<const std::string_view> extensions) {
    const auto nameOf = [](const fs::path& name) { return composed(lowerCase(utf8Of(name))); };
    std::vector<std::string> names;
    for (const std::string_view extension : extensions) {
        for (const char* mark : {"", ".chorus", ".chapters"}) {
            names.push_back(nameOf(recording.stem()).append(mark).append(extension));
        }
        names.push_back(nameOf(recording.filename()).append(extension));
    }
    std::multimap<std::ptrdiff_t, fs::path> ranked;
    std::error_code code;
    for (fs::directory_iterator entry(recording.has_parent_path() ? recording.parent_path() : ".", code);
         !code && entry != fs::directory_iterator(); entry.increment(code)) {
        const fs::path name = entry->path().filename();
        const auto rank = std::ranges::find(names, nameOf(name));
        if (std::error_code ignored;
            rank != names.end() && name != recording.filename() && entry->is_regular_file(ignored)) {
            ranked.emplace(rank - names.begin(), recording.parent_path() / name);
        }
    }
    std::vector<fs::path> files;
    for (auto& [rank, file] : ranked) {
        files.push_back(std::move(file));
    }
    return files;
}

std::optional<fs::path> recordingBeside(const fs::path& annotation) {
    if (isOneOf(extensionOf(annotation), kAudioExtensions)) {
        return annotation;
    }
    const std::vector<fs::path> files = filesBeside(annotation, split(kAudioExtensions, ' '));
    return files.empty() ? std::nullopt : std::optional(files.front());
}

std::optional<fs::path> annotationBeside(const fs::path& recording) {
    std::vector<fs::path> files = filesBeside(recording, kAnnotationExtensions);
    if (mayHoldChapters(recording)) {
        files.push_back(recording);
    }
    const auto best = std::ranges::find_if(files, holdsAnnotation);
    return best == files.end() ? std::nullopt : std::optional(*best);
}

}  // namespace refrain
