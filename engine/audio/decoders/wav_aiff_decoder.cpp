// WAV and its relatives keep their samples in one chunk among others. The libraries believe that chunk's
// size, which an interrupted recorder leaves too small, so it is checked here before one of them is chosen.
// Neither reads on into a second file, so joined files are divided here.

#include <algorithm>
#include <array>

#include "engine/audio/decoders/core_audio_layout.h"
#include "engine/audio/decoders/decoder.h"
#include "engine/audio/decoders/mp3_frames.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr int kMostChunks = 10'000;

enum class Family { Wav, Aiff, Wave64, Caf };

/// How a container writes its chunks: a name, a size and the content.
struct ChunkSyntax {
    Family family;
    std::string_view magic;
    std::size_t formOffset;
    std::string_view form;
    std::int64_t firstChunk;
    int nameBytes;
    int sizeBytes;
    int alignment;
    std::string_view dataName;

    [[nodiscard]] int headerBytes() const { return nameBytes + sizeBytes; }
    [[nodiscard]] bool isBigEndian() const { return family == Family::Aiff || family == Family::Caf; }
    /// What a size counts beyond the content.
    [[nodiscard]] int overhead() const { return family == Family::Wave64 ? headerBytes() : 0; }
    [[nodiscard]] std::int64_t padded(std::int64_t size) const {
        return (size + alignment - 1) / alignment * alignment;
    }
};

constexpr std::array kChunkSyntaxes{ChunkSyntax{Family::Wav, "RIFF", 8, "WAVE", 12, 4, 4, 2, "data"},
                                    ChunkSyntax{Family::Wav, "RF64", 8, "WAVE", 12, 4, 4, 2, "data"},
                                    ChunkSyntax{Family::Aiff, "FORM", 8, "AIF", 12, 4, 4, 2, "SSND"},
                                    ChunkSyntax{Family::Wave64, "riff", 24, "wave", 40, 16, 8, 8, "data"},
                                    ChunkSyntax{Family::Caf, "caff", 8, "desc", 8, 4, 8, 1, "data"}};

/// Stands for every larger size, so that sums cannot overflow.
constexpr std::int64_t kEndless = std::int64_t{1} << 62;

/// Where the file states a size.
struct SizeField {
    std::int64_t offset = 0;
    int bytes = 0;
};

struct DataChunk {
    std::int64_t offset = 0;  ///< Of its content.
    SizeField field;
    std::int64_t statedBytes = 0;
    bool holdsMpeg = false;
    std::vector<int> speakers;  ///< If a chunk before it names them in Apple's way.
};

std::int64_t sizeIn(ByteSource& source, SizeField field, const ChunkSyntax& syntax) {
    const std::uint64_t size = (syntax.isBigEndian() ? bigEndian : littleEndian)(
        source.peek(field.offset, field.bytes), 0, field.bytes);
    return size >= kEndless ? kEndless
                            : std::max<std::int64_t>(0, static_cast<std::int64_t>(size) - syntax.overhead());
}

void overlaySize(ByteSource& source, SizeField field, std::int64_t size, const ChunkSyntax& syntax) {
    const std::int64_t stated = std::min(size + syntax.overhead(), field.bytes == 4 ? 0xFFFF'FFFF : kEndless);
    std::string bytes;
    for (int byte = 0; byte < field.bytes; ++byte) {
        bytes.insert(syntax.isBigEndian() ? bytes.begin() : bytes.end(),
                     static_cast<char>(stated >> (8 * byte)));
    }
    source.overlay(field.offset, std::move(bytes));
}

std::optional<DataChunk> findData(ByteSource& source, const ChunkSyntax& syntax) {
    constexpr std::uint64_t kMpegLayer2 = 0x50;
    constexpr std::uint64_t kMpegLayer3 = 0x55;
    constexpr std::size_t kLongestLayout = 2048;
    bool holdsMpeg = false;
    std::vector<int> speakers;
    std::optional<SizeField> longField;  // RF64's, in place of the chunk's own.
    std::int64_t offset = syntax.firstChunk;
    for (int count = 0; count < kMostChunks && offset < source.size(); ++count) {
        const std::string name(source.peek(offset, 4));
        const SizeField field{offset + syntax.nameBytes, syntax.sizeBytes};
        offset += syntax.headerBytes();
        if (name == "fmt ") {
            const std::uint64_t codec = littleEndian(source.peek(offset, 2), 0, 2);
            holdsMpeg = codec == kMpegLayer2 || codec == kMpegLayer3;
        } else if (name == "chan" || name == "CHAN") {
            speakers = coreAudioSpeakers(source.peek(offset, kLongestLayout));
        } else if (name == "ds64") {
            longField = {offset + 8, 8};
        } else if (name == syntax.dataName) {
            const SizeField stated = longField.value_or(field);
            return DataChunk{offset, stated, sizeIn(source, stated, syntax), holdsMpeg, speakers};
        }
        offset += syntax.padded(sizeIn(source, field, syntax));
    }
    return std::nullopt;
}

/// The sizes that programs write to a pipe, where they cannot go back and fill in the true one.
bool isPlaceholder(std::int64_t size) {
    return size == kEndless || size == 0xFFFF'FFFF || (0x7EFF'FF00 <= size && size <= 0x7F00'0008) ||
           (0x7FFF'EF00 <= size && size <= 0x8000'0000);
}

/// Loud samples can look like a name, so the size must fit too, unless the name is that of a tag.
bool chunkBeginsAt(ByteSource& source, std::int64_t offset, const ChunkSyntax& syntax) {
    const std::string name(source.peek(offset, 3));
    const std::int64_t room = source.size() - offset - syntax.headerBytes();
    return room < 0 || isOneOf(name, "ID3 id3 TAG APE LYR LIS") ||
           (std::ranges::all_of(name, [](char c) { return ' ' <= c && c <= '~'; }) &&
            sizeIn(source, {offset + syntax.nameBytes, syntax.sizeBytes}, syntax) <= room);
}

/// Whether what follows the stated end of the samples is more of them, as after an interrupted recording.
bool samplesGoOn(ByteSource& source, const DataChunk& data, const ChunkSyntax& syntax) {
    // Some writers leave out the bytes that pad a chunk.
    return !chunkBeginsAt(source, data.offset + syntax.padded(data.statedBytes), syntax) &&
           !chunkBeginsAt(source, data.offset + data.statedBytes, syntax);
}

const ChunkSyntax* syntaxAt(ByteSource& source, std::int64_t offset) {
    const auto syntax = std::ranges::find_if(kChunkSyntaxes, [&](const ChunkSyntax& candidate) {
        const std::string_view head = source.peek(offset, candidate.formOffset + candidate.form.size());
        return head.starts_with(candidate.magic) && holdsAt(head, candidate.formOffset, candidate.form);
    });
    return syntax == kChunkSyntaxes.end() ? nullptr : &*syntax;
}

bool fileBeginsAt(ByteSource& source, std::int64_t offset) {
    const std::string head(source.peek(offset, 4));
    // Quiet samples can look like MP3 in free format, whose bit rate is 0.
    const bool mayBeMp3 =
        head.starts_with("ID3") || (head.starts_with('\xFF') && bigEndian(head, 2, 1) >> 4 != 0);
    return syntaxAt(source, offset) != nullptr || isOneOf(head, "fLaC OggS") ||
           (mayBeMp3 && Mp3Frames(source.slice(offset, source.size())).beginsFile());
}

/// Where another file begins after the chunks that follow `data`, or among its samples if their stated size
/// is false; or else the end of `source`.
std::int64_t endOfFile(ByteSource& source, const DataChunk& data, const ChunkSyntax& syntax) {
    constexpr std::int64_t kId3v1Bytes = 128;
    std::int64_t offset = data.offset;
    std::int64_t size = data.statedBytes;
    for (int count = 0; count < kMostChunks && size < source.size() - offset; ++count) {
        // Some writers leave out the bytes that pad a chunk.
        for (const std::int64_t next : {offset + syntax.padded(size), offset + size}) {
            if (fileBeginsAt(source, next)) {
                return next;
            }
        }
        offset += syntax.padded(size);
        const std::string_view head = source.peek(offset, kId3HeaderBytes);
        size = head.starts_with("TAG") ? kId3v1Bytes : id3v2Length(head);
        if (size == 0) {
            size = sizeIn(source, {offset + syntax.nameBytes, syntax.sizeBytes}, syntax);
            offset += syntax.headerBytes();
        }
    }
    if (data.statedBytes <= source.size() - data.offset && !samplesGoOn(source, data, syntax)) {
        return source.size();
    }
    const std::int64_t next = findHeader(source, syntax.magic, data.offset);
    return syntaxAt(source, next) != nullptr ? next : source.size();
}

std::unique_ptr<Decoder> openChunks(ByteSource source, const DataChunk& data, const ChunkSyntax& syntax) {
    const std::int64_t present = source.size() - data.offset;
    const bool unstated = data.statedBytes > present && isPlaceholder(data.statedBytes);
    const Damage damage{.cutShort = data.statedBytes > present && !unstated};
    const bool wav = syntax.family == Family::Wav;
    if (unstated || samplesGoOn(source, data, syntax) || (wav && data.statedBytes == 0)) {
        overlaySize(source, data.field, present, syntax);
        if (wav) {
            // The true size may be more than the field can hold.
            return openFfmpeg(source, damage, DataEnd::WithFile);
        }
    }
    // libsndfile lets its MPEG decoder print on standard error.
    const bool plain = (wav || syntax.family == Family::Aiff) && !data.holdsMpeg;
    auto decoder = plain ? openSndfile(source, damage) : nullptr;
    decoder = decoder ? std::move(decoder) : openFfmpeg(source, damage);
    decoder->setSpeakers(data.speakers);
    return decoder;
}

}  // namespace

std::unique_ptr<Decoder> openWavOrAiff(const ByteSource& source) {
    std::vector<Link> links;
    for (std::int64_t begin = 0; begin < source.size() && links.size() < kMostLinks;
         begin = links.back().end) {
        ByteSource rest = source.slice(begin, source.size());
        const ChunkSyntax* syntax = syntaxAt(rest, 0);
        const std::optional<DataChunk> data = syntax != nullptr ? findData(rest, *syntax) : std::nullopt;
        if (!data && links.empty()) {
            return nullptr;
        }
        links.push_back({begin, data ? begin + endOfFile(rest, *data, *syntax) : source.size(),
                         [data, syntax](const ByteSource& bytes) {
                             return data ? openChunks(bytes, *data, *syntax) : openFfmpeg(bytes);
                         }});
    }
    return openChain(source, std::move(links));
}

}  // namespace refrain
