#include "engine/annotations/unpacking.h"

#include <array>
#include <new>

#include <bzlib.h>
#include <fmt/format.h>
#include <zlib.h>

#include "engine/audio/handle.h"
#include "engine/core/error.h"

namespace refrain {
namespace {

constexpr std::string_view kGzipMagic = "\x1F\x8B\x08";

enum class Unpacking { GoesOn, Ended, Failed };

/// Appends what the first stream of `bytes` holds to `text`, and removes that stream. The two libraries name
/// their fields alike.
template <class Stream>
Unpacking drain(Stream& stream, const auto& step, std::string_view& bytes, std::string& text,
                std::size_t limit) {
    using Bytes = decltype(stream.next_out);
    std::array<char, 1 << 14> buffer{};
    stream.next_in = reinterpret_cast<Bytes>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<unsigned>(bytes.size());
    Unpacking state = Unpacking::GoesOn;
    while (state == Unpacking::GoesOn && text.size() <= limit) {
        stream.next_out = reinterpret_cast<Bytes>(buffer.data());
        stream.avail_out = buffer.size();
        state = step();
        text.append(buffer.data(), buffer.size() - stream.avail_out);
        if (state == Unpacking::GoesOn && stream.avail_in == 0 && stream.avail_out > 0) {
            state = Unpacking::Failed;
        }
    }
    bytes.remove_prefix(bytes.size() - stream.avail_in);
    return state;
}

Unpacking stateOf(int status, int goesOn, int ended) {
    return status == goesOn ? Unpacking::GoesOn : status == ended ? Unpacking::Ended : Unpacking::Failed;
}

Unpacking unpackGzip(std::string_view& bytes, std::string& text, std::size_t limit) {
    constexpr int kWithGzipHeader = 16;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + kWithGzipHeader) != Z_OK) {
        throw std::bad_alloc();
    }
    const Handle<z_stream, inflateEnd> owner(&stream);
    const auto step = [&] { return stateOf(inflate(&stream, Z_NO_FLUSH), Z_OK, Z_STREAM_END); };
    return drain(stream, step, bytes, text, limit);
}

Unpacking unpackBzip2(std::string_view& bytes, std::string& text, std::size_t limit) {
    bz_stream stream{};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) {
        throw std::bad_alloc();
    }
    const Handle<bz_stream, BZ2_bzDecompressEnd> owner(&stream);
    const auto step = [&] { return stateOf(BZ2_bzDecompress(&stream), BZ_OK, BZ_STREAM_END); };
    return drain(stream, step, bytes, text, limit);
}

}  // namespace

bool isPacked(std::string_view head) {
    return head.starts_with(kGzipMagic) || (head.starts_with("BZh") && head.find("1AY&SY") == 4);
}

std::string unpacked(std::string_view bytes, const std::filesystem::path& file, std::size_t limit) {
    std::string text;
    // Files that were joined, or packed on several cores, hold one stream after another.
    while (isPacked(bytes.substr(0, 10))) {
        const Unpacking state =
            (bytes.starts_with(kGzipMagic) ? unpackGzip : unpackBzip2)(bytes, text, limit);
        if (text.size() > limit) {
            throw InputError(file, fmt::format("it unpacks to more than the limit of {} MiB", limit >> 20));
        }
        if (state != Unpacking::Ended) {
            throw InputError(file, "it is compressed, and is damaged or cut short");
        }
    }
    return text;
}

}  // namespace refrain
