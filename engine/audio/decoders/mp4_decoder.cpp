// FFmpeg reads an MP4 file as far as its first index goes. So its outermost boxes are walked here, to find
// files that were joined and sound that was recorded after the index was written.

#include <algorithm>

#include "engine/audio/decoders/decoder.h"

namespace refrain {
namespace {

constexpr std::int64_t kBoxHeaderBytes = 8;
constexpr int kMostBoxes = 1'000'000;

/// One whole file. `mediaEnd` counts from `begin`.
struct Mp4Extent {
    std::int64_t begin = 0;
    std::int64_t mediaEnd = 0;
};

std::vector<Mp4Extent> mp4ExtentsOf(ByteSource& source) {
    std::vector<Mp4Extent> files{{}};
    std::int64_t offset = 0;
    for (int count = 0; count < kMostBoxes && offset + kBoxHeaderBytes <= source.size(); ++count) {
        const std::string_view header = source.peek(offset, 2 * kBoxHeaderBytes);
        const std::string_view name = header.substr(std::min<std::size_t>(header.size(), 4), 4);
        const std::uint64_t left = source.size() - offset;
        const std::uint64_t stated = bigEndian(header, 0, 4);
        const std::uint64_t size = stated == 0   ? left
                                   : stated == 1 ? bigEndian(header, kBoxHeaderBytes, 8)
                                                 : stated;
        const bool isBox =
            std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; }) && size >= kBoxHeaderBytes;
        if (!isBox || size > left) {
            // A box that is cut short shows in decoding. Tags and zeros are no sound.
            const bool harmless = name == "mdat" || header.starts_with("ID3") ||
                                  header.starts_with("APETAGEX") ||
                                  header.find_first_not_of('\0') == std::string_view::npos;
            files.back().mediaEnd = harmless ? files.back().mediaEnd : source.size() - files.back().begin;
            break;
        }
        if (name == "ftyp" && offset > 0 && files.size() < kMostLinks) {
            files.push_back({offset});
        }
        offset += static_cast<std::int64_t>(size);
        if (name == "mdat") {
            files.back().mediaEnd = offset - files.back().begin;
        }
    }
    return files;
}

}  // namespace

std::unique_ptr<Decoder> openMp4(ByteSource source) {
    std::vector<Link> links;
    for (const auto [begin, mediaEnd] : mp4ExtentsOf(source)) {
        if (!links.empty()) {
            links.back().end = begin;
        }
        links.push_back({begin, source.size(), [end = mediaEnd](const ByteSource& bytes) {
                             return openFfmpeg(bytes, {}, DataEnd::AsStated, end);
                         }});
    }
    return openChain(source, std::move(links));
}

}  // namespace refrain
