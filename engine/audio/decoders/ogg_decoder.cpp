// An Ogg file may be a chain of independent streams, of which libsndfile reads only the first and FFmpeg only
// those of one format. So the pages are walked here, and each link gets a decoder of its own.

#include <ogg/ogg.h>

#include "engine/audio/decoders/decoder.h"
#include "engine/audio/handle.h"

namespace refrain {
namespace {

constexpr std::size_t kPageHeaderBytes = 27;
constexpr long kReadBytes = 1 << 16;
constexpr std::size_t kMostLinks = 100'000;

struct Link {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    Damage damage;
};

/// Reads on in `source`. False at its end.
bool feed(ogg_sync_state& pages, ByteSource& source) {
    char* buffer = ogg_sync_buffer(&pages, kReadBytes);
    const std::int64_t count = buffer != nullptr ? source.read({buffer, kReadBytes}) : 0;
    return count > 0 && ogg_sync_wrote(&pages, count) == 0;
}

std::vector<Link> linksOf(ByteSource source, const Task& task) {
    ogg_sync_state state{};
    ogg_sync_init(&state);
    const Handle<ogg_sync_state, ogg_sync_clear> pages(&state);
    std::vector<Link> links;
    bool amongFirstPages = false;
    std::int64_t offset = 0;
    while (links.size() < kMostLinks) {
        task.check();
        ogg_page page{};
        // Negative for bytes that are no page or fail its checksum, and 0 if more are needed.
        const long length = ogg_sync_pageseek(pages.get(), &page);
        if (length == 0 && !feed(*pages, source)) {
            break;
        }
        if (length > 0) {
            const bool begins = ogg_page_bos(&page) != 0;
            if (links.empty() || (begins && !amongFirstPages)) {
                links.push_back({offset, offset, {}});
            }
            amongFirstPages = begins;
            Link& link = links.back();
            link.damage = {ogg_page_eos(&page) == 0, link.damage.gaps || link.end != offset};
            link.end = offset + length;
        }
        offset += std::abs(length);
    }
    return links;
}

class OggDecoder : public Decoder {
public:
    OggDecoder(ByteSource source, std::vector<Link> links)
        : source_(std::move(source)), links_(std::move(links)), current_(open(links_.front())) {
        info_ = current_->info();
    }

    bool read(AudioBlock& block) override {
        while (!current_->read(block)) {
            if (!advance()) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] double fractionRead() const override {
        const Link& link = links_[index_];
        return std::lerp(link.begin, link.end, current_->fractionRead()) /
               static_cast<double>(source_.size());
    }

    [[nodiscard]] Damage damage() const override {
        const Damage last = current_->damage();
        return {last.cutShort || links_.back().damage.cutShort, last.gaps || gaps_};
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& task) const override {
        return current_->reallyOutlasts(time, task);
    }

private:
    [[nodiscard]] std::unique_ptr<Decoder> open(const Link& link) const {
        ByteSource bytes = source_.slice(link.begin, link.end);
        // libsndfile refuses Opus whose page times are slightly off, and keeps Vorbis's own order of surround
        // channels. It takes what remains, the usual case, which so need not wait for FFmpeg to load.
        const std::string_view head = bytes.peek(kPageHeaderBytes + 1, 12);
        const bool plainVorbis = head.starts_with("\x01vorbis") && littleEndian(head, 11, 1) <= 2;
        auto decoder = plainVorbis ? openSndfile(bytes, link.damage) : nullptr;
        return decoder ? std::move(decoder) : openFfmpeg(bytes, link.damage);
    }

    bool advance() {
        while (index_ + 1 < links_.size()) {
            gaps_ |= current_->damage().gaps;
            try {
                current_ = open(links_[++index_]);
                return true;
            } catch (const InputError&) {
                gaps_ = true;
            }
        }
        return false;
    }

    ByteSource source_;
    std::vector<Link> links_;
    std::size_t index_ = 0;
    std::unique_ptr<Decoder> current_;
    bool gaps_ = false;
};

}  // namespace

std::unique_ptr<Decoder> openOgg(const ByteSource& source, const Task& task) {
    std::vector<Link> links = linksOf(source, task);
    return links.empty() ? nullptr : std::make_unique<OggDecoder>(source, std::move(links));
}

}  // namespace refrain
