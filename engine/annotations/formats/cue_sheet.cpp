// CUE sheets. Times count the frames of a CD. A track begins at its INDEX 01, so the pause before it belongs
// to the track before, as rippers have it.

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/core/files.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr int kCdFrames = 75;

/// What stands between the first and the last quote. Titles hold quotes of their own, unescaped.
std::string_view cueText(std::string_view value) {
    const bool quoted = value.starts_with('"');
    return value.substr(quoted ? 1 : 0, quoted ? value.rfind('"') - 1 : value.size());
}

bool isCueSheet(const TextFile& file) {
    bool inTrack = false;
    bool found = false;
    file.forEachLine([&](std::string_view line, int number) {
        constexpr int kMostLinesBefore = 200;
        const auto [command, rest] = firstWord(line);
        const auto [count, value] = firstWord(rest);
        found = inTrack && lowerCase(command) == "index" && allDigits(count);
        inTrack = inTrack || (lowerCase(command) == "track" && allDigits(count) && !value.empty());
        return !found && number < kMostLinesBefore;
    });
    return found;
}

/// A layer for each FILE, named after it.
class CueReader {
public:
    explicit CueReader(TextFile& file) : file_(file) {}

    RawAnnotation read() {
        file_.forEachLine([this](std::string_view line, int number) {
            const auto [command, value] = firstWord(line);
            take(lowerCase(command), value, number);
            return true;
        });
        endTrack();
        const auto holdsOne = [](const RawLayer& layer) { return layer.sections.size() == 1; };
        std::erase_if(reading_.layers, [](const RawLayer& layer) { return layer.sections.empty(); });
        if (reading_.layers.size() > 1 && std::ranges::all_of(reading_.layers, holdsOne)) {
            file_.refuse(
                "it is a CUE sheet with a file for each track, so its tracks have no times in one recording");
        }
        if (reading_.layers.size() > 1) {
            reading_.trackTags.clear();
        }
        return std::move(reading_);
    }

private:
    void take(const std::string& command, std::string_view value, int line) {
        if (command == "file") {
            file_.requireAtMost(reading_.layers.size(), kMaxLayers, "layers");
            std::string_view name =
                value.starts_with('"') ? cueText(value) : value.substr(0, value.rfind(' '));
            name.remove_prefix(name.find_last_of("/\\") + 1);
            reading_.layers.push_back({std::string(name.substr(0, name.rfind('.')))});
        } else if (command == "track") {
            endTrack();
            file_.requireAtMost(++tracks_, kMaxSections, "sections");
            const auto [number, kind] = firstWord(value);
            track_ = {.place = line, .label = fmt::format("Track {}", number)};
            ofTrack_ = ofAlbum_;
            isSound_ = !lowerCase(kind).starts_with("mode");
        } else if (command == "title" && track_) {
            track_->label = cueText(value);
        } else if (isOneOf(command, "title performer songwriter isrc rem")) {
            takeTag(command, value);
        } else if (const auto [number, time] = firstWord(value);
                   command == "index" && track_ && numberOf(number) == 1) {
            const std::optional<Seconds> start = timecodeOf(time, kCdFrames);
            if (!start) {
                file_.refuse(fmt::format("line {} has {} where minutes, seconds and frames up to 74 belong",
                                         line, excerpt(time)));
            }
            track_->start = *start;
            layer_ = reading_.layers.size() - 1;
        }
    }

    /// What stands before the first track holds for all.
    void takeTag(const std::string& command, std::string_view line) {
        static const std::map<std::string, std::string> kFields{
            {"title", "ALBUM"}, {"performer", "ARTIST"},  {"songwriter", "COMPOSER"}, {"isrc", "ISRC"},
            {"date", "DATE"},   {"composer", "COMPOSER"}, {"genre", "GENRE"}};
        const auto [remark, rest] = firstWord(line);
        const auto field = kFields.find(command == "rem" ? lowerCase(remark) : command);
        const std::string value = oneLine(shortened(cueText(command == "rem" ? rest : line), kLongestName));
        if (field != kFields.end() && !value.empty()) {
            (track_ ? ofTrack_ : ofAlbum_)[field->second] = value;
            if (!track_ && command == "performer") {
                ofAlbum_["ALBUMARTIST"] = value;
            }
        }
    }

    void endTrack() {
        if (track_ && !layer_) {
            file_.refuse(fmt::format("the track in line {} has no INDEX 01", track_->place));
        }
        if (track_ && layer_ && isSound_) {
            if (constexpr std::size_t kMostTagged = 1000; tracks_ <= kMostTagged) {
                reading_.trackTags[track_->start] = ofTrack_;
            }
            reading_.layers[*layer_].sections.push_back(std::move(*track_));
        }
        track_.reset();
        layer_.reset();
    }

    TextFile& file_;
    RawAnnotation reading_ = chapterList({});
    std::optional<RawSection> track_;
    std::optional<std::size_t> layer_;  ///< Of the file in which the track begins.
    TrackTags ofAlbum_;
    TrackTags ofTrack_;
    bool isSound_ = true;
    std::size_t tracks_ = 0;
};

/// A CUE sheet cannot escape a quote.
std::string cueQuoted(std::string_view text) {
    std::string line = oneLine(text);
    std::ranges::replace(line, '"', '\'');
    return '"' + line + '"';
}

}  // namespace

std::optional<RawAnnotation> readCueSheet(TextFile& file) {
    return isCueSheet(file) ? std::optional(CueReader(file).read()) : std::nullopt;
}

std::string writeCueSheet(std::span<const Layer> layers, const RecordingFacts& recording) {
    const std::string extension = extensionOf(recording.file);
    std::string text =
        fmt::format("FILE {} {}\n",
                    cueQuoted(recording.file.empty() ? "recording.wav" : utf8Of(recording.file.filename())),
                    extension == ".mp3"             ? "MP3"
                    : extension.starts_with(".aif") ? "AIFF"
                                                    : "WAVE");
    for (int number = 0; const Section& section : firstSections(layers)) {
        const std::int64_t frames = std::llround(kCdFrames * section.span.start.count());
        text += fmt::format("  TRACK {:02} AUDIO\n    TITLE {}\n    INDEX 01 {:02}:{:02}:{:02}\n", ++number,
                            cueQuoted(section.label), frames / kCdFrames / 60, frames / kCdFrames % 60,
                            frames % kCdFrames);
    }
    return text;
}

}  // namespace refrain
