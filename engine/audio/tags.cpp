#include "engine/audio/tags.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/audio/decoders/ffmpeg_container.h"
#include "engine/audio/taglib_files.h"
#include "engine/text/code_pages.h"
#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr std::size_t kMostTagValues = 500;
constexpr std::size_t kLongestTagValue = 1 << 15;
constexpr std::size_t kLargestCover = 16'000'000;  // A block of FLAC holds little more.

bool describesWholeFile(const std::string& field) {
    constexpr std::array kBeginnings{"ACOUSTID", "CHAPTER", "COMMENT:ITUN", "CUE_", "ITUN",
                                     "MP3GAIN",  "R128_",   "REPLAYGAIN",   "_"};
    return std::ranges::any_of(kBeginnings, [&](const char* start) { return field.starts_with(start); }) ||
           isOneOf(
               field,
               "BPS COMPATIBLE_BRANDS CUESHEET DURATION ENCODER ENCODING HANDLER_NAME LENGTH LOG MAJOR_BRAND "
               "MINOR_VERSION TIMECODE VENDOR_ID WAVEFORMATEXTENSIBLE_CHANNEL_MASK");
}

Tags storedTags(const ByteSource& source) {
    if (std::optional<Tags> tags = readWithTagLib(source)) {
        return std::move(*tags);
    }
    try {
        return FfmpegContainer(source, DataEnd::AsStated).tags();
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

std::string Tags::text(const std::string& field) const {
    const auto values = fields.find(field);
    return values == fields.end() ? "" : fmt::format("{}", fmt::join(values->second, "; "));
}

Tags readTags(const ByteSource& source, const std::string& encoding, Warnings& warnings) {
    Tags stored = storedTags(source);
    std::erase_if(stored.fields, [](const auto& field) { return describesWholeFile(field.first); });
    // One title is little to guess a code page by, so all fields count together.
    std::string unknown;
    for (const auto& [field, values] : stored.fields) {
        for (const std::string& value : values) {
            unknown += isUtf8(value) ? "" : value.substr(0, kLongestTagValue) + '\n';
        }
    }
    requireEncoding(encoding);
    const auto [codePage, plainlyWestern] = encoding.empty() ? codePageOf(unknown) : CodePageGuess{encoding};
    if (encoding.empty() && !plainlyWestern) {
        warnings.push_back(
            fmt::format("The tags of \"{}\" are not Unicode and were read as {}; if letters look wrong, "
                        "name the encoding with {}.",
                        utf8Of(source.path()), codePage, mention("encoding")));
    }
    Tags tags;
    for (std::size_t count = 0; const auto& [field, values] : stored.fields) {
        for (const std::string& value : values) {
            const std::string text =
                isUtf8(value) ? value : fromEncoding(value, codePage).value_or(fromUtf8OrWestern(value));
            if (std::string clean(trimmed(printable(shortened(text, kLongestTagValue))));
                !clean.empty() && ++count <= kMostTagValues) {
                tags.fields[field].push_back(std::move(clean));
            }
        }
    }
    // A format that shows one artist gets all in one value, and each in ARTISTS.
    if (tags.fields.contains("ARTISTS") && tags.text("ARTISTS") == tags.artist()) {
        tags.fields["ARTIST"] = tags.fields.extract("ARTISTS").mapped();
    }
    if (stored.cover && stored.cover->bytes.size() > kLargestCover) {
        warnings.push_back(
            fmt::format("The cover of \"{}\" is too large to be kept.", utf8Of(source.path())));
    } else {
        tags.cover = std::move(stored.cover);
    }
    return tags;
}

}  // namespace refrain
