#include "engine/annotations/reading.h"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "engine/annotations/formats/formats.h"
#include "engine/core/files.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

/// The readers of each syntax, in the order in which they are tried. A new format is one more of these.
constexpr std::array kJsonReaders{readJams, readReport, readSegmentList};
constexpr std::array kXmlReaders{readSvl};
constexpr std::array kTableReaders{readReaper, readAudition, readBillboard,
                                   readSalami, readRwc,      readPlainTable};

Annotation readFirst(const auto& readers, const auto& document, TextFile& file, std::string_view otherwise) {
    for (const auto read : readers) {
        if (std::optional<RawAnnotation> raw = read(document, file)) {
            return annotationFrom(std::move(*raw), file);
        }
    }
    file.refuse(otherwise);
}

/// A broken file with a telling extension counts, so that the user hears what is wrong with it.
bool holdsAnnotation(const fs::path& file) {
    if (isOneOf(extensionOf(file), ".lab .jams .svl")) {
        return true;
    }
    try {
        return !readAnnotation(file, {.duration = kLatestTime}).findings;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

Annotation readAnnotation(const fs::path& file, const AnnotationOptions& options) {
    return parseAnnotation(readBytes(file, kMaxAnnotationBytes), file, options);
}

Annotation parseAnnotation(std::string bytes, const fs::path& name, const AnnotationOptions& options) {
    TextFile file(std::move(bytes), name, options);
    const std::string_view text = trimmed(file.text());
    if (holdsJson(file)) {
        return readFirst(kJsonReaders, parseJson(file), file,
                         "it is JSON, but holds no annotations, segments or sections");
    }
    if (text.starts_with("<?") || text.starts_with("<!") || text.starts_with("<sv")) {
        return readFirst(kXmlReaders, file.text(), file,
                         "it is XML or HTML, but no layer of Sonic Visualiser");
    }
    return readFirst(kTableReaders, SectionTable(file), file, "it is no table of sections");
}

std::optional<fs::path> annotationBeside(const fs::path& recording) {
    const auto nameOf = [](const fs::path& name) { return composed(lowerCase(utf8Of(name))); };
    std::vector<std::string> names;
    for (const std::string_view extension : kAnnotationExtensions) {
        names.push_back(nameOf(recording.stem()).append(extension));
        names.push_back(nameOf(recording.filename()).append(extension));
    }
    names.push_back(nameOf(recording.stem()) + ".chorus.txt");

    std::vector<std::pair<std::ptrdiff_t, fs::path>> candidates;
    std::error_code code;
    for (fs::directory_iterator entry(recording.has_parent_path() ? recording.parent_path() : ".", code);
         !code && entry != fs::directory_iterator(); entry.increment(code)) {
        const fs::path name = entry->path().filename();
        const auto rank = std::ranges::find(names, nameOf(name));
        if (std::error_code ignored;
            rank != names.end() && name != recording.filename() && entry->is_regular_file(ignored)) {
            candidates.emplace_back(rank - names.begin(), recording.parent_path() / name);
        }
    }
    std::ranges::sort(candidates);
    const auto best = std::ranges::find_if(
        candidates, [](const auto& candidate) { return holdsAnnotation(candidate.second); });
    return best == candidates.end() ? std::nullopt : std::optional(best->second);
}

}  // namespace refrain
