// libsndfile reads FLAC at once, where FFmpeg must first be loaded, but it cannot get past a damaged frame.
// So FFmpeg takes over where libsndfile ends early. Neither reads on into a second stream, so joined files
// are divided here.

#include "engine/audio/decoders/decoder.h"

namespace refrain {
namespace {

// STREAMINFO counts the samples in the low 36 bits of five bytes; zero means unknown.
constexpr std::int64_t kCountOffset = 21;
constexpr std::size_t kCountBytes = 5;
constexpr std::uint64_t kCountMask = (1ULL << 36) - 1;

class FlacDecoder : public Decoder {
public:
    FlacDecoder(ByteSource source, std::unique_ptr<Decoder> first, Samples promised, const Task& task)
        : source_(std::move(source)), first_(std::move(first)), promised_(promised), task_(task.quiet()) {
        info_ = first_->info();
        if (promised > Samples(0)) {
            info_.statedLength = promised.time(info_.format.sampleRate);
        }
    }

    bool read(AudioBlock& block) override {
        if (second_) {
            return second_->read(block);
        }
        if (first_->read(block)) {
            delivered_ += Samples(std::ssize(block.samples) / block.format.channels);
            return true;
        }
        return damage().cutShort && resume(block);
    }

    [[nodiscard]] double fractionRead() const override {
        return (second_ ? second_ : first_)->fractionRead();
    }

    [[nodiscard]] Damage damage() const override {
        if (second_) {
            return {.gaps = true};
        }
        if (promised_ > Samples(0)) {
            return {.cutShort = delivered_ < promised_};
        }
        return first_->damage();
    }

    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& task) const override {
        return first_->reallyOutlasts(time, task);
    }

    std::optional<Seconds> seek(Seconds time) override {
        promised_ = Samples(0);  // What is delivered can no longer be counted.
        return second_ ? std::nullopt : first_->seek(time);
    }

private:
    /// Gives the first samples that FFmpeg finds beyond those delivered, if there are any.
    bool resume(AudioBlock& block) {
        try {
            std::unique_ptr<Decoder> decoder = openFfmpeg(source_);
            for (std::int64_t known = delivered_.count() * info_.format.channels; decoder->read(block);
                 known -= std::ssize(block.samples)) {
                task_.check();
                if (known < std::ssize(block.samples)) {
                    block.samples.erase(block.samples.begin(), block.samples.begin() + known);
                    second_ = std::move(decoder);
                    return block.format == info_.format;
                }
            }
            return false;
        } catch (const InputError&) {
            return false;
        }
    }

    ByteSource source_;
    std::unique_ptr<Decoder> first_;
    std::unique_ptr<Decoder> second_;
    Samples promised_;
    Samples delivered_;
    Task task_;
};

std::unique_ptr<Decoder> openFlacLink(const ByteSource& source, const Task& task) {
    // libsndfile would stop at a count that is too small, so it is shown none.
    ByteSource uncounted = source;
    const std::uint64_t field = bigEndian(uncounted.peek(kCountOffset, kCountBytes), 0, kCountBytes);
    uncounted.overlay(kCountOffset, {static_cast<char>((field & ~kCountMask) >> 32), 0, 0, 0, 0});
    std::unique_ptr<Decoder> first = openSndfile(uncounted);
    const Samples promised(static_cast<std::int64_t>(field & kCountMask));
    return first ? std::make_unique<FlacDecoder>(source, std::move(first), promised, task)
                 : openFfmpeg(source);
}

/// Where the first stream from `offset` on begins, with its marker and the header of its STREAMINFO; or else
/// the end of `source`.
std::int64_t findStream(ByteSource& source, std::int64_t offset, const Task& task) {
    constexpr std::size_t kSearchBytes = 1 << 18;
    constexpr std::size_t kStartBytes = 8;
    constexpr std::uint64_t kInfoBytes = 34;
    while (offset < source.size() && !source.failed()) {
        task.check();
        const std::string_view bytes = source.peek(offset, kSearchBytes + kStartBytes);
        for (std::size_t at = bytes.find("fLaC"); at < kSearchBytes; at = bytes.find("fLaC", at + 1)) {
            if ((bigEndian(bytes, at + 4, 4) & 0x7FFF'FFFF) == kInfoBytes) {
                return offset + static_cast<std::int64_t>(at);
            }
        }
        offset += kSearchBytes;
    }
    return source.size();
}

}  // namespace

std::unique_ptr<Decoder> openFlac(const ByteSource& source, const Task& task) {
    const auto open = [task](const ByteSource& bytes) { return openFlacLink(bytes, task); };
    ByteSource searched = source;
    std::vector<Link> links;
    for (std::int64_t begin = 0; begin < source.size() && links.size() < kMostLinks;
         begin = links.back().end) {
        links.push_back({begin, findStream(searched, begin + 1, task), open});
    }
    return openChain(source, std::move(links));
}

}  // namespace refrain
