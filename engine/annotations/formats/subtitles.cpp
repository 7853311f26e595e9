// Timed text: SubRip, WebVTT and LRC.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/core/files.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr std::string_view kArrow = "-->";
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kEntities{{{"&amp;", "&"},
                                                                                   {"&lt;", "<"},
                                                                                   {"&gt;", ">"},
                                                                                   {"&nbsp;", " "},
                                                                                   {"&quot;", "\""},
                                                                                   {"&apos;", "'"},
                                                                                   {"&#39;", "'"},
                                                                                   {"&#x27;", "'"},
                                                                                   {"&lrm;", ""},
                                                                                   {"&rlm;", ""}}};

/// `text` without each piece from `open` to `close` whose inside is a tag by `isTag`.
std::string withoutTags(std::string_view text, char open, char close, bool (*isTag)(std::string_view)) {
    constexpr std::size_t kLongestTag = 200;
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t length = text[at] == open ? text.substr(at, kLongestTag).find(close) : 0;
        if (length != std::string_view::npos && length > 0 && isTag(text.substr(at + 1, length - 1))) {
            at += length;
        } else {
            plain += text[at];
        }
    }
    return plain;
}

/// SubRip has no way to escape an angle bracket, so only the usual tags are taken for such.
bool isMarkup(std::string_view inside) {
    inside.remove_prefix(inside.starts_with('/') ? 1 : 0);
    return timeOf(inside) ||
           isOneOf(lowerCase(inside.substr(0, inside.find_first_of(" ."))), "b c i u s v font lang ruby rt");
}

std::string plainText(std::string_view line) {
    const std::string marked = withoutTags(withoutTags(line, '<', '>', isMarkup), '{', '}',
                                           [](std::string_view inside) { return inside.starts_with('\\'); });
    std::string text;
    for (std::string_view rest = marked; !rest.empty();) {
        const auto entity =
            std::ranges::find_if(kEntities, [&](const auto& each) { return rest.starts_with(each.first); });
        text += entity == kEntities.end() ? rest.substr(0, 1) : entity->second;
        rest.remove_prefix(entity == kEntities.end() ? 1 : entity->first.size());
    }
    return text;
}

/// Whether the first arrow stands between two times, with no label beside them.
bool isSubRip(const TextFile& file) {
    bool found = false;
    file.forEachLine([&](std::string_view line, int number) {
        constexpr int kMostLinesBefore = 20;
        const std::size_t arrow = line.find(kArrow);
        if (arrow != std::string_view::npos) {
            const auto [end, rest] = firstWord(line.substr(arrow + kArrow.size()));
            found = timeOf(trimmed(line.substr(0, arrow))) && timeOf(end) &&
                    (rest.empty() || rest.starts_with("X1:"));
        }
        return arrow == std::string_view::npos && number < kMostLinesBefore;
    });
    return found;
}

/// Takes the tags off the front of a line of LRC.
std::vector<std::string_view> takeLrcTags(std::string_view& line) {
    std::vector<std::string_view> tags;
    // After a time only more times can follow: "[Chorus]" is text there.
    while (line.starts_with('[') && line.find(']') != std::string_view::npos) {
        const std::string_view tag = trimmed(line.substr(1, line.find(']') - 1));
        if (tag.find(':') == std::string_view::npos || (!tags.empty() && !isDigit(tag.front()))) {
            break;
        }
        tags.push_back(tag);
        line = trimmed(line.substr(line.find(']') + 1));
    }
    return tags;
}

/// A line without text only ends the one before. Lines of one time, such as a translation, become one.
std::vector<RawSection> lyricsOf(std::vector<RawSection> lines, Seconds offset) {
    std::ranges::stable_sort(lines, {}, &RawSection::start);
    const bool hasText =
        std::ranges::any_of(lines, [](const RawSection& line) { return !line.label.empty(); });
    std::vector<RawSection> sections;
    for (RawSection& line : lines) {
        line.start -= offset;
        RawSection* before = sections.empty() || sections.back().end ? nullptr : &sections.back();
        if (before != nullptr && before->start == line.start) {
            before->label += '\n' + line.label;
        } else if (!line.label.empty() || !hasText) {
            sections.push_back(std::move(line));
        } else if (before != nullptr) {
            before->end = line.start;
        }
    }
    return sections;
}

}  // namespace

std::optional<RawAnnotation> readSubtitles(TextFile& file) {
    const bool isWebVtt = trimmed(file.text()).starts_with("WEBVTT");
    if (!isWebVtt && !isSubRip(file)) {
        return std::nullopt;
    }
    std::vector<RawSection> cues;
    bool inText = false;
    std::size_t beforeNumber = std::string::npos;  // The label's length before a line that may number a cue.
    file.forEachLine([&](std::string_view line, int number) {
        const std::size_t arrow = line.find(kArrow);
        if (arrow != std::string_view::npos && isDigit(line.front())) {
            if (!cues.empty() && !isWebVtt) {
                cues.back().label.resize(std::min(beforeNumber, cues.back().label.size()));
            }
            file.requireAtMost(cues.size() + 1, kMaxSections, "sections");
            cues.push_back({number, file.timeIn(line.substr(0, arrow), number),
                            file.timeIn(firstWord(line.substr(arrow + kArrow.size())).first, number)});
            inText = true;
            beforeNumber = std::string::npos;
        } else if (line.empty()) {
            inText = inText && !isWebVtt;  // There, names of cues and notes may follow.
        } else if (inText) {
            beforeNumber = allDigits(line) ? cues.back().label.size() : std::string::npos;
            cues.back().label += plainText(line) + '\n';
        }
        return true;
    });
    RawAnnotation reading = chapterList(std::move(cues));
    reading.listsChapters = isWebVtt;
    return reading;
}

std::optional<RawAnnotation> readLrc(TextFile& file) {
    std::vector<RawSection> lines;
    RawAnnotation reading;
    Seconds offset{};
    bool isLyrics = extensionOf(file.path()) == ".lrc";  // If not, "[1:02:03]" may have hours.
    bool isTyped = true;                                 // As in "[0:12] Verse", which readTypedList() reads.
    std::size_t others = 0;
    std::size_t bytes = 0;
    file.forEachLine([&](std::string_view line, int number) {
        const std::vector<std::string_view> tags = takeLrcTags(line);
        isTyped =
            isTyped && (tags.empty() || (tags.size() == 1 && tags[0].find('.') == std::string_view::npos));
        others += tags.empty() && !line.empty() ? 1 : 0;
        for (const std::string_view tag : tags) {
            const std::string key = lowerCase(tag.substr(0, tag.find(':')));
            const std::string_view value = trimmed(tag.substr(tag.find(':') + 1));
            const std::optional<Seconds> fractional =
                isLyrics ? timecodeOf(tag, tag.size() - tag.rfind(':') > 3 ? 1000 : 100) : std::nullopt;
            if (const std::optional<Seconds> time = fractional ? fractional : timeOf(tag)) {
                file.requireAtMost(lines.size() + 1, kMaxSections, "sections");
                file.requireAtMost(bytes += line.size(), kMaxAnnotationBytes, "bytes");
                lines.push_back({number, *time, std::nullopt,
                                 std::string(trimmed(withoutTags(line, '<', '>', isMarkup)))});
            } else if (isDigit(tag.front()) && !lines.empty()) {
                static_cast<void>(file.timeIn(tag, number));
            } else if (key == "offset") {
                offset = Seconds(numberOf(value).value_or(0) / 1000);
            } else if (key == "length") {
                reading.duration = timeOf(value);
            }
            isLyrics = isLyrics || isOneOf(key, "ti ar al by offset length");
        }
        return others < lines.size() + 100;
    });
    if (lines.empty() || ((isTyped || others > lines.size()) && !isLyrics)) {
        return std::nullopt;
    }
    reading.layers.push_back({"", lyricsOf(std::move(lines), offset)});
    reading.listsChapters = !isLyrics;
    return reading;
}

std::string writeWebVtt(std::span<const Layer> layers, const RecordingFacts& /*recording*/) {
    constexpr std::size_t kEscaped = 3;
    std::string text = "WEBVTT\n";
    for (int number = 0; const Section& section : firstSections(layers)) {
        text += fmt::format("\n{}\n{} --> {}\n", ++number, timestampText(section.span.start),
                            timestampText(section.span.end));
        for (const char c : oneLine(section.label)) {
            const auto escaped = std::span(kEntities).first(kEscaped);
            const auto entity =
                std::ranges::find(escaped, c, [](const auto& each) { return each.second.front(); });
            text += entity == escaped.end() ? std::string_view(&c, 1) : entity->first;
        }
        text += section.label.empty() ? "" : "\n";
    }
    return text;
}

}  // namespace refrain
