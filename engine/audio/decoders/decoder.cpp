#include "engine/audio/decoders/decoder.h"

#include <algorithm>

#include "engine/audio/decoders/mp3_frames.h"

namespace refrain {
namespace {

constexpr int kMostChunks = 10'000;
constexpr std::int64_t kChunkHeaderBytes = 8;

/// What the chunks of a WAV or AIFF file say about its samples.
struct Layout {
    bool holdsMpeg = false;
    bool cutShort = false;
    DataEnd dataEnd = DataEnd::AsStated;
};

/// The sizes that programs write to a pipe, where they cannot go back and fill in the true one.
bool isPlaceholder(std::int64_t size) {
    return size == 0xFFFF'FFFF || (0x7EFF'FF00 <= size && size <= 0x7F00'0008) ||
           (0x7FFF'EF00 <= size && size <= 0x8000'0000);
}

/// Whether what follows the stated end of the samples is more of them, as after an interrupted recording.
bool samplesGoOn(ByteSource& source, std::int64_t end) {
    const std::string_view next = source.peek(end, kChunkHeaderBytes);
    if (std::ssize(next) < kChunkHeaderBytes || next.starts_with("ID3") || next.starts_with("TAG")) {
        return false;
    }
    // Some writers leave out the byte that pads a chunk of odd size, so the name may begin a byte early.
    return !std::ranges::all_of(next.substr(0, 3), [](char c) { return ' ' <= c && c <= '~'; });
}

Layout layoutOf(ByteSource& source) {
    constexpr std::uint64_t kMpegLayer2 = 0x50;
    constexpr std::uint64_t kMpegLayer3 = 0x55;
    const bool aiff = source.peek(0, 4) == "FORM";
    Layout layout;
    std::optional<std::int64_t> longSize;
    std::int64_t offset = 12;
    for (int count = 0; count < kMostChunks && offset < source.size(); ++count) {
        const std::string chunk(source.peek(offset, 24));
        const auto size =
            static_cast<std::int64_t>(aiff ? bigEndian(chunk, 4, 4) : littleEndian(chunk, 4, 4));
        offset += kChunkHeaderBytes;
        if (chunk.starts_with("fmt ")) {
            const std::uint64_t codec = littleEndian(chunk, 8, 2);
            layout.holdsMpeg = codec == kMpegLayer2 || codec == kMpegLayer3;
        } else if (chunk.starts_with("ds64")) {
            longSize = static_cast<std::int64_t>(littleEndian(chunk, 16, 7));
        } else if (chunk.starts_with(aiff ? "SSND" : "data")) {
            const std::int64_t bytes = longSize.value_or(size);
            const bool unstated = isPlaceholder(bytes) && offset + bytes > source.size();
            layout.cutShort = !unstated && offset + bytes > source.size();
            if (!aiff && (unstated || bytes == 0 || samplesGoOn(source, offset + bytes + bytes % 2))) {
                layout.dataEnd = DataEnd::WithFile;
            }
            break;
        }
        offset += size + size % 2;
    }
    return layout;
}

std::unique_ptr<Decoder> openChunked(ByteSource source) {
    const Layout layout = layoutOf(source);
    const Damage damage{.cutShort = layout.cutShort};
    // libsndfile believes a size that is too small, and lets its MPEG decoder print on standard error.
    const bool plain = layout.dataEnd == DataEnd::AsStated && !layout.holdsMpeg;
    auto decoder = plain ? openSndfile(source, damage) : nullptr;
    return decoder ? std::move(decoder) : openFfmpeg(source, damage, layout.dataEnd);
}

}  // namespace

std::unique_ptr<Decoder> openDecoder(const std::filesystem::path& file, const Task& task) {
    ByteSource source(file);
    ByteSource body = source.slice(id3v2Length(source.peek(0, kId3HeaderBytes)), source.size());
    const std::string magic(body.peek(0, 4));
    std::unique_ptr<Decoder> decoder;
    if (magic == "RIFF" || magic == "RF64" || magic == "FORM") {
        decoder = openChunked(body);
    } else if (magic == "fLaC") {
        decoder = openFlac(body, task);
    } else if (magic == "OggS") {
        decoder = openOgg(body, task);
    } else {
        decoder = openMp3(source, task);
    }
    return decoder ? std::move(decoder) : openFfmpeg(source);
}

}  // namespace refrain
