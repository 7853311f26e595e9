#pragma once

#include "engine/audio/chapters.h"
#include "engine/audio/decoders/decoder.h"
#include "engine/audio/decoders/ffmpeg_library.h"
#include "engine/audio/tags.h"

namespace refrain {

/// Frees any of FFmpeg's objects in its own way.
struct FfmpegDelete {
    void operator()(AVIOContext* io) const;
    void operator()(AVFormatContext* format) const { ffmpegLibrary()->avformat_close_input(&format); }
    void operator()(AVCodecContext* codec) const { ffmpegLibrary()->avcodec_free_context(&codec); }
    void operator()(AVPacket* packet) const { ffmpegLibrary()->av_packet_free(&packet); }
    void operator()(AVFrame* frame) const { ffmpegLibrary()->av_frame_free(&frame); }
};

template <class T>
using FfmpegHandle = std::unique_ptr<T, FfmpegDelete>;

/// Gives back what FFmpeg has just allocated, or throws if it could not.
template <class T>
[[nodiscard]] T* allocated(T* object) {
    if (object == nullptr) {
        throw std::bad_alloc();
    }
    return object;
}

/// The packets of the main sound track of a file. FFmpeg sees only the bytes of `source`: it may open
/// nothing, and is given no playlist.
class FfmpegContainer {
public:
    /// Throws InputError.
    FfmpegContainer(const ByteSource& source, DataEnd dataEnd);
    FfmpegContainer(const FfmpegContainer&) = delete;
    FfmpegContainer& operator=(const FfmpegContainer&) = delete;

    [[nodiscard]] const ByteSource& source() const { return source_; }
    [[nodiscard]] const AVStream& track() const { return *track_; }
    [[nodiscard]] const AVCodec& codec() const { return *codec_; }
    /// As they are stored, and so perhaps not UTF-8.
    [[nodiscard]] Tags tags() const;
    [[nodiscard]] std::vector<Chapter> chapters() const;
    /// Where in the file the last packet that an index lists ends.
    [[nodiscard]] std::int64_t indexedEnd() const;
    /// By the header, or else guessed from the bit rate.
    [[nodiscard]] std::optional<Seconds> length() const;
    /// By the size of a file that holds only samples of one width; too long by what its header takes.
    [[nodiscard]] std::optional<Seconds> lengthBySize() const;
    /// Whether length() is the header's word on this very track.
    [[nodiscard]] bool promisesLength() const;

    /// Valid until the next call; null at the end.
    [[nodiscard]] const AVPacket* nextPacket();
    /// Makes the next packet one at or before `ticks` of the track's time base. False if it cannot.
    [[nodiscard]] bool seek(std::int64_t ticks) {
        return av_.av_seek_frame(format_.get(), track_->index, ticks, AVSEEK_FLAG_BACKWARD) >= 0;
    }
    /// Whether the packets ended with an error, not with the file.
    [[nodiscard]] bool brokeOff() const { return brokeOff_ || source_.failed(); }
    /// Whether packets went on after an error.
    [[nodiscard]] bool skipped() const { return skipped_; }

private:
    void open(DataEnd dataEnd);

    const FfmpegLibrary& av_;
    ByteSource source_;
    FfmpegHandle<AVIOContext> io_;
    FfmpegHandle<AVFormatContext> format_;
    FfmpegHandle<AVPacket> packet_;
    const AVStream* track_ = nullptr;
    const AVCodec* codec_ = nullptr;
    std::int64_t lastFailure_ = -1;  ///< Where in the file.
    bool brokeOff_ = false;
    bool skipped_ = false;
};

}  // namespace refrain
