#pragma once

#include <optional>
#include <string_view>

#include "engine/audio/decoders/decoder.h"

namespace refrain {

inline constexpr std::size_t kId3HeaderBytes = 10;

/// The length of the ID3v2 tag that `head` begins; 0 if it begins none.
[[nodiscard]] std::int64_t id3v2Length(std::string_view head);

/// One frame of MPEG audio, layer III.
struct Mp3Frame {
    AudioFormat format;
    std::int64_t offset = 0;
    int bytes = 0;
    int freeBytes = 0;  ///< In free format, where no header states it: the size of a frame without padding.
    int samples = 0;    ///< What it decodes to, for each channel.
    /// The samples in [keepFrom, keepTo) are the recording's; the others are an encoder's delay or padding.
    int keepFrom = 0;
    int keepTo = 0;
};

/// Finds every frame of an MP3 file, past tags, damage and the seams of joined files. It takes no header's
/// word for where the sound ends.
class Mp3Frames {
public:
    explicit Mp3Frames(const ByteSource& source) : source_(source.rewound()) {}

    /// Whether a run of frames begins the file, apart from tags and padding.
    [[nodiscard]] bool beginsFile();
    [[nodiscard]] std::optional<Mp3Frame> next(const Task& task);
    /// Valid until the next call of any member.
    [[nodiscard]] std::string_view bytesOf(const Mp3Frame& frame) {
        return source_.peek(frame.offset, frame.bytes);
    }

    [[nodiscard]] double fractionRead() const;
    [[nodiscard]] Damage damage() const;

private:
    [[nodiscard]] std::optional<Mp3Frame> frameAt(std::int64_t offset);
    [[nodiscard]] int freeBytesAt(std::int64_t offset);
    [[nodiscard]] bool runBeginsAt(std::int64_t offset);
    [[nodiscard]] std::optional<Mp3Frame> findFrame(const Task& task);
    [[nodiscard]] bool readInfoFrame(const Mp3Frame& frame);
    void trim(Mp3Frame& frame);

    ByteSource source_;
    std::int64_t offset_ = 0;
    std::optional<AudioFormat> lastFormat_;
    int freeBytes_ = 0;  ///< Of the latest run.
    Damage damage_;
    // Of the frames since the latest Xing header, in samples.
    std::int64_t decoded_ = 0;
    std::int64_t stated_ = 0;
    std::int64_t delay_ = 0;
    std::int64_t padding_ = 0;
};

}  // namespace refrain
