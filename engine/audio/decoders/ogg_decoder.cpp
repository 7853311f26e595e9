// An Ogg file may be a chain of independent streams, of which libsndfile reads only the first and FFmpeg only
// those of one format. So the pages are walked here, and each link gets a decoder of its own.

#include <ogg/ogg.h>

#include "engine/audio/decoders/decoder.h"
#include "engine/audio/handle.h"

namespace refrain {
namespace {

constexpr std::size_t kPageHeaderBytes = 27;
constexpr long kReadBytes = 1 << 16;

/// What the pages of one link show.
struct OggStream {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    Damage damage;
    std::int64_t time = 0;  ///< Of the latest page, in the codec's unit.
    bool timeFalls = false;

    void add(const ogg_page& page, std::int64_t offset) {
        damage = {ogg_page_eos(&page) == 0, damage.gaps || end != offset};
        end = offset + page.header_len + page.body_len;
        // A page on which no packet ends has no time.
        if (const std::int64_t next = ogg_page_granulepos(&page); next != -1) {
            timeFalls |= next < time;
            time = next;
        }
    }
};

/// Reads on in `source`. False at its end.
bool feed(ogg_sync_state& pages, ByteSource& source) {
    char* buffer = ogg_sync_buffer(&pages, kReadBytes);
    const std::int64_t count = buffer != nullptr ? source.read({buffer, kReadBytes}) : 0;
    return count > 0 && ogg_sync_wrote(&pages, static_cast<long>(count)) == 0;
}

std::vector<OggStream> streamsOf(ByteSource source, const Task& task) {
    ogg_sync_state state{};
    ogg_sync_init(&state);
    const Handle<ogg_sync_state, ogg_sync_clear> pages(&state);
    std::vector<OggStream> streams;
    bool amongFirstPages = false;
    std::int64_t offset = 0;
    while (streams.size() < kMostLinks) {
        task.check();
        ogg_page page{};
        // Negative for bytes that are no page or fail its checksum, and 0 if more are needed.
        const long length = ogg_sync_pageseek(pages.get(), &page);
        if (length == 0 && !feed(*pages, source)) {
            break;
        }
        if (length > 0) {
            const bool begins = ogg_page_bos(&page) != 0;
            if (streams.empty() || (begins && !amongFirstPages)) {
                streams.push_back({offset, offset});
            }
            amongFirstPages = begins;
            streams.back().add(page, offset);
        }
        offset += std::abs(length);
    }
    return streams;
}

std::unique_ptr<Decoder> openOggLink(ByteSource bytes, const OggStream& stream) {
    // libsndfile refuses Opus whose page times are slightly off, keeps Vorbis's own order of surround
    // channels, and stops at the time of the last page. It takes what remains, the usual case, which so need
    // not wait for FFmpeg to load.
    const std::string_view head = bytes.peek(kPageHeaderBytes + 1, 12);
    const bool plainVorbis = head.starts_with("\x01vorbis") && littleEndian(head, 11, 1) <= 2;
    auto decoder = plainVorbis && !stream.timeFalls ? openSndfile(bytes, stream.damage) : nullptr;
    return decoder ? std::move(decoder) : openFfmpeg(bytes, stream.damage);
}

}  // namespace

std::unique_ptr<Decoder> openOgg(const ByteSource& source, const Task& task) {
    std::vector<Link> links;
    for (const OggStream& stream : streamsOf(source, task)) {
        links.push_back({stream.begin, stream.end,
                         [stream](const ByteSource& bytes) { return openOggLink(bytes, stream); }});
    }
    return openChain(source, std::move(links));
}

}  // namespace refrain
