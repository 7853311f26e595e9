// Chapters as FFmpeg, MKVToolNix and podcast programs keep them, and as people paste them under a video.

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// The lines of FFmpeg's metadata, without their backslashes. One before a line break continues the line.
void forEachEntry(const TextFile& file, const std::function<void(std::string_view entry, int line)>& visit) {
    std::string entry;
    file.forEachLine([&](std::string_view line, int number) {
        bool escaped = false;
        for (const char c : line) {
            escaped = c == '\\' && !escaped;
            entry.append(escaped ? 0 : 1, c);
        }
        if (escaped) {
            entry += '\n';
        } else {
            visit(std::exchange(entry, {}), number);
        }
        return true;
    });
}

struct FfmpegChapter {
    int line = 0;
    std::map<std::string, std::string> values;

    [[nodiscard]] RawSection section(const TextFile& file) {
        const std::vector<std::string_view> base =
            split(values.try_emplace("timebase", "1/1000000000").first->second, '/');
        const double numerator = numberOf(base.front()).value_or(0);
        const double denominator = base.size() == 2 ? numberOf(base.back()).value_or(0) : 0;
        const std::optional<double> start = numberOf(values["start"]);
        const std::optional<double> end = numberOf(values["end"]);
        if (numerator <= 0 || denominator <= 0 || !start || (!end && !values["end"].empty())) {
            file.refuse(fmt::format("the chapter in line {} has no proper TIMEBASE, START and END", line));
        }
        return {line, Seconds(*start * numerator / denominator),
                end ? std::optional(Seconds(*end * numerator / denominator)) : std::nullopt, values["title"]};
    }
};

/// The local name, without a prefix such as "psc:".
bool isNamed(pugi::xml_node node, std::string_view name) {
    const std::string_view whole = node.name();
    return whole.substr(whole.find(':') + 1) == name;
}

/// Each depth of Matroska's chapters is a layer, from `first` on.
void addAtoms(pugi::xml_node parent, std::size_t first, std::size_t depth, RawAnnotation& reading,
              const XmlDocument& xml, const TextFile& file) {
    for (const pugi::xml_node atom : parent.children("ChapterAtom")) {
        const int line = xml.lineOf(atom);
        file.requireAtMost(first + depth + 1, kMaxLayers, "layers");
        if (reading.layers.size() == first + depth) {
            reading.layers.push_back({depth == 0 ? "chapters" : fmt::format("chapters level {}", depth + 1),
                                      {},
                                      RawLevel{first, static_cast<double>(depth)}});
        }
        const pugi::xml_node end = atom.child("ChapterTimeEnd");
        reading.layers[first + depth].sections.push_back(
            {line, file.timeIn(atom.child_value("ChapterTimeStart"), line),
             end.empty() ? std::nullopt : std::optional(file.timeIn(end.child_value(), line)),
             atom.child("ChapterDisplay").child_value("ChapterString")});
        addAtoms(atom, first, depth + 1, reading, xml, file);
    }
}

std::string listText(std::span<const Layer> layers, std::string (*timeText)(Seconds)) {
    std::string text;
    for (const Section& section : firstSections(layers)) {
        text += trimmed(fmt::format("{} {}", timeText(section.span.start), oneLine(section.label)));
        text += '\n';
    }
    return text;
}

}  // namespace

std::optional<RawAnnotation> readFfmetadata(TextFile& file) {
    const std::string_view text = trimmed(file.text());
    if (!text.starts_with(";FFMETADATA") && !text.starts_with("[CHAPTER]\n")) {
        return std::nullopt;
    }
    std::vector<RawSection> sections;
    std::optional<FfmpegChapter> chapter;
    const auto take = [&](std::string_view entry, int line) {
        const std::size_t equals = entry.find('=');
        if (entry.starts_with('[')) {
            if (chapter) {
                file.requireAtMost(sections.size() + 1, kMaxSections, "sections");
                sections.push_back(chapter->section(file));
            }
            chapter = lowerCase(entry) == "[chapter]" ? std::optional(FfmpegChapter{line}) : std::nullopt;
        } else if (const std::string key = lowerCase(trimmed(entry.substr(0, equals)));
                   chapter && equals != std::string_view::npos && isOneOf(key, "timebase start end title")) {
            chapter->values[key] = trimmed(entry.substr(equals + 1));
        }
    };
    forEachEntry(file, take);
    take("[]", 0);
    return chapterList(std::move(sections));
}

std::optional<RawAnnotation> readNumberedChapters(TextFile& file) {
    constexpr std::string_view kPrefix = "chapter";
    std::vector<RawSection> sections;
    std::string current;
    file.forEachLine([&](std::string_view line, int number) {
        const std::size_t equals = line.find('=');
        const std::string key =
            equals == std::string_view::npos ? "" : lowerCase(trimmed(line.substr(0, equals)));
        if (key.starts_with(kPrefix) && allDigits(key.substr(kPrefix.size()))) {
            file.requireAtMost(sections.size() + 1, kMaxSections, "sections");
            sections.push_back({number, file.timeIn(line.substr(equals + 1), number)});
            current = key;
        } else if (!sections.empty() && key == current + "name") {
            sections.back().label = line.substr(equals + 1);
        }
        return !sections.empty() || line.empty() || !key.empty();
    });
    return sections.empty() ? std::nullopt : std::optional(chapterList(std::move(sections)));
}

std::optional<RawAnnotation> readXmlChapters(const XmlDocument& xml, TextFile& file) {
    RawAnnotation reading = chapterList({});
    for (const pugi::xml_node node : xml.root().children()) {
        if (isNamed(node, "EditionEntry")) {
            addAtoms(node, reading.layers.size(), 0, reading, xml, file);
        } else if (isNamed(node, "chapter")) {
            reading.layers.front().sections.push_back(
                {xml.lineOf(node), xml.timeIn(node, "start"), std::nullopt, node.attribute("title").value()});
        }
    }
    return isNamed(xml.root(), "chapters") || isNamed(xml.root(), "Chapters")
               ? std::optional(std::move(reading))
               : std::nullopt;
}

std::string writeFfmetadata(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    std::string text = ";FFMETADATA1\n";
    for (const Section& section : firstSections(layers)) {
        text += fmt::format("\n[CHAPTER]\nTIMEBASE=1/1000\nSTART={}\nEND={}\ntitle=",
                            std::llround(1000 * section.span.start.count()),
                            std::llround(1000 * section.span.end.count()));
        for (const char c : oneLine(section.label)) {
            text.append(std::string_view("=;#\\").find(c) == std::string_view::npos ? 0 : 1, '\\') += c;
        }
        // FFmpeg would take even an escaped backslash before the line break for a continuation.
        text += text.ends_with('\\') ? " \n" : "\n";
    }
    return text;
}

std::string writeChapters(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    return listText(layers, timestampText);
}

std::string writeYouTube(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    return listText(layers, [](Seconds time) { return clockText(Seconds(std::floor(time.count())), 0); });
}

}  // namespace refrain
