#include "engine/audio/decoders/mp3_frames.h"

#include <algorithm>
#include <array>

namespace refrain {
namespace {

// The frame header of ISO/IEC 11172-3 and 13818-3.
constexpr std::array kMpeg1Kilobits{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
constexpr std::array kMpeg2Kilobits{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
constexpr std::array kMpeg1Rates{44'100, 48'000, 32'000, 0};
constexpr std::array kRateDivisors{4, 0, 2, 1};
constexpr int kMpeg1Samples = 1152;
constexpr std::size_t kHeaderBytes = 4;

constexpr int kDecoderDelay = 529;
constexpr int kFramesInRun = 4;  // Fewer in a row occur by chance in pictures and noise.
constexpr std::int64_t kLongestPadding = 1 << 16;
constexpr std::size_t kSearchBytes = 4096;

std::optional<Mp3Frame> parseHeader(std::string_view bytes, int freeBytes) {
    const std::uint64_t header = bigEndian(bytes, 0, kHeaderBytes);
    const auto field = [&](int shift, int bits) {
        return static_cast<int>(header >> shift & ((1U << bits) - 1));
    };
    const int divisor = kRateDivisors[field(19, 2)];
    const int kilobits = (divisor == 1 ? kMpeg1Kilobits : kMpeg2Kilobits)[field(12, 4)];
    const int fullRate = kMpeg1Rates[field(10, 2)];
    const bool layer3 = field(21, 11) == 0x7FF && field(17, 2) == 1;
    const bool isFree = field(12, 4) == 0 && freeBytes > 0;
    if (!layer3 || divisor == 0 || (kilobits == 0 && !isFree) || fullRate == 0) {
        return std::nullopt;
    }
    Mp3Frame frame;
    frame.format = {fullRate / divisor, field(6, 2) == 3 ? 1 : 2};
    frame.samples = divisor == 1 ? kMpeg1Samples : kMpeg1Samples / 2;
    frame.freeBytes = isFree ? freeBytes : 0;
    frame.bytes = frame.freeBytes + frame.samples * kilobits * 125 / frame.format.sampleRate + field(9, 1);
    return frame;
}

bool beginsTag(std::string_view bytes) {
    return bytes.starts_with("ID3") || bytes.starts_with("TAG") || bytes.starts_with("APETAGEX") ||
           bytes.starts_with("LYRICS");
}

}  // namespace

std::int64_t id3v2Length(std::string_view head) {
    if (head.size() < kId3HeaderBytes || !head.starts_with("ID3") || bigEndian(head, 3, 1) > 4 ||
        (bigEndian(head, 6, 4) & 0x8080'8080) != 0) {
        return 0;
    }
    std::int64_t length = 0;
    for (const char sevenBits : head.substr(6, 4)) {
        length = length << 7 | sevenBits;
    }
    const bool hasFooter = (head[5] & 0x10) != 0;
    return length + static_cast<std::int64_t>(kId3HeaderBytes) * (hasFooter ? 2 : 1);
}

std::optional<Mp3Frame> Mp3Frames::frameAt(std::int64_t offset) {
    std::optional<Mp3Frame> frame = parseHeader(source_.peek(offset, kHeaderBytes), freeBytes_);
    if (frame) {
        frame->offset = offset;
    }
    return frame;
}

/// The distance to the next header of the same kind that a third one follows as closely. 0 if none does.
int Mp3Frames::freeBytesAt(std::int64_t offset) {
    constexpr std::size_t kShortestFrame = 24;
    constexpr std::size_t kLongestFrame = 3456;
    constexpr std::uint64_t kFixedBits = 0xFFFF'FC00;
    constexpr std::uint64_t kBitRateBits = 0xF000;
    const std::string_view bytes = source_.peek(offset, 2 * (kLongestFrame + kHeaderBytes));
    const auto headerAt = [&](std::size_t at) { return bigEndian(bytes, at, kHeaderBytes) & kFixedBits; };
    const auto paddingAt = [&](std::size_t at) { return bigEndian(bytes, at + 2, 1) >> 1 & 1; };
    if ((headerAt(0) & kBitRateBits) != 0 || !parseHeader(bytes, 1)) {
        return 0;
    }
    for (std::size_t at = kShortestFrame; at <= kLongestFrame; ++at) {
        if (const std::size_t size = at - paddingAt(0);
            headerAt(at) == headerAt(0) && headerAt(at + size + paddingAt(at)) == headerAt(0)) {
            return static_cast<int>(size);
        }
    }
    return 0;
}

bool Mp3Frames::runBeginsAt(std::int64_t offset) {
    freeBytes_ = freeBytesAt(offset);
    const std::optional<Mp3Frame> first = frameAt(offset);
    for (int count = 0; first && count < kFramesInRun; ++count) {
        const std::optional<Mp3Frame> frame = frameAt(offset);
        if (!frame || frame->format.sampleRate != first->format.sampleRate) {
            return count > 1 &&
                   (offset == source_.size() || beginsTag(source_.peek(offset, kId3HeaderBytes)));
        }
        offset += frame->bytes;
    }
    return first.has_value();
}

bool Mp3Frames::beginsFile() {
    std::int64_t start = 0;
    while (const std::int64_t tag = id3v2Length(source_.peek(start, kId3HeaderBytes))) {
        start += tag;
    }
    const std::size_t padding = source_.peek(start, kLongestPadding).find_first_not_of('\0');
    return padding != std::string_view::npos && runBeginsAt(start + static_cast<std::int64_t>(padding));
}

std::optional<Mp3Frame> Mp3Frames::findFrame(const Task& task) {
    // In free format, a joined file may go on with frames of another size.
    if (const auto frame = frameAt(offset_);
        frame && frame->format == lastFormat_ &&
        (frame->freeBytes == 0 || frameAt(offset_ + frame->bytes) || freeBytesAt(offset_) == 0)) {
        return frame;
    }
    const std::int64_t start = offset_;
    const bool seam = !lastFormat_ || beginsTag(source_.peek(start, kId3HeaderBytes));
    while (offset_ < source_.size() && !source_.failed()) {
        task.check();
        if (runBeginsAt(offset_)) {
            damage_.gaps |= offset_ > start && !seam;
            return frameAt(offset_);
        }
        const std::string_view ahead = source_.peek(offset_, kSearchBytes);
        const std::size_t candidate = std::min(ahead.find_first_of("\xFFI", 1), ahead.size());
        offset_ += std::max(id3v2Length(ahead), static_cast<std::int64_t>(candidate));
    }
    return std::nullopt;
}

bool Mp3Frames::readInfoFrame(const Mp3Frame& frame) {
    constexpr std::size_t kVbriOffset = 36;
    constexpr std::array<std::size_t, 4> kXingFieldBytes{4, 4, 100, 4};
    constexpr std::size_t kLameDelayOffset = 21;
    const bool mono = frame.format.channels == 1;
    const std::size_t sideInfo = frame.samples == kMpeg1Samples ? (mono ? 17 : 32) : (mono ? 9 : 17);
    const std::string_view bytes = bytesOf(frame);
    std::size_t at = kHeaderBytes + sideInfo;
    const bool xing = holdsAt(bytes, at, "Xing") || holdsAt(bytes, at, "Info");
    if (!xing && !holdsAt(bytes, kVbriOffset, "VBRI")) {
        return false;
    }
    decoded_ = stated_ = delay_ = padding_ = 0;
    if (xing) {
        const std::uint64_t fields = bigEndian(bytes, at + 4, 4);
        at += 8;
        stated_ = (fields & 1) != 0 ? static_cast<std::int64_t>(bigEndian(bytes, at, 4)) * frame.samples : 0;
        for (std::size_t i = 0; i < kXingFieldBytes.size(); ++i) {
            at += (fields >> i & 1) * kXingFieldBytes[i];
        }
        if (holdsAt(bytes, at, "L")) {  // LAME, Lavf or Lavc.
            const auto both = static_cast<std::int64_t>(bigEndian(bytes, at + kLameDelayOffset, 3));
            delay_ = (both >> 12) + kDecoderDelay;
            padding_ = (both & 0xFFF) - kDecoderDelay;
        }
    }
    return true;
}

void Mp3Frames::trim(Mp3Frame& frame) {
    const auto within = [&](std::int64_t sample) {
        return static_cast<int>(std::clamp<std::int64_t>(sample - decoded_, 0, frame.samples));
    };
    frame.keepFrom = within(delay_);
    frame.keepTo = decoded_ < stated_ ? std::max(frame.keepFrom, within(stated_ - padding_)) : frame.samples;
    decoded_ += frame.samples;
}

std::optional<Mp3Frame> Mp3Frames::next(const Task& task) {
    while (std::optional<Mp3Frame> frame = findFrame(task)) {
        offset_ = frame->offset + frame->bytes;
        lastFormat_ = frame->format;
        if (std::ssize(bytesOf(*frame)) < frame->bytes) {
            damage_.cutShort = true;
        } else if (!readInfoFrame(*frame)) {
            trim(*frame);
            return frame;
        }
    }
    return std::nullopt;
}

double Mp3Frames::fractionRead() const {
    return static_cast<double>(offset_) / static_cast<double>(source_.size());
}

Damage Mp3Frames::damage() const {
    // Encoders differ on whether the count includes the frame that holds it.
    const bool framesMissing = decoded_ + kMpeg1Samples < stated_;
    return {damage_.cutShort || source_.failed() || (framesMissing && !damage_.gaps), damage_.gaps};
}

}  // namespace refrain
