#include "engine/audio/decoders/ffmpeg_container.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// These name other files or addresses, or run a script.
constexpr std::string_view kPlaylists =
    "avisynth concat dash hls image2 imf lavfi rtp rtsp sap sbg sdp vapoursynth vobsub webm_dash_manifest";
/// These have no header, and FFmpeg sees them in much that is no sound.
constexpr std::string_view kGuesses = "amrnb amrwb gsm";
/// FFmpeg is never sure of these when junk comes before their first frame. Any other weak guess is noise.
constexpr std::string_view kBareStreams = "aac ac3 eac3 flac mp3 mpeg mpegts";
constexpr int kBufferBytes = 1 << 16;

const FfmpegLibrary& requireLibrary(const ByteSource& source) {
    const FfmpegLibrary* library = ffmpegLibrary();
    if (library == nullptr) {
        throw InputError(source.path(), "it needs FFmpeg's libraries (libavformat " AV_STRINGIFY(
                                            LIBAVFORMAT_VERSION_MAJOR) "), which are not installed");
    }
    return *library;
}

int readBytes(void* source, std::uint8_t* bytes, int count) {
    const std::int64_t got = static_cast<ByteSource*>(source)->read(
        {reinterpret_cast<char*>(bytes), static_cast<std::size_t>(count)});
    return got > 0 ? static_cast<int>(got) : AVERROR_EOF;
}

std::int64_t seekBytes(void* source, std::int64_t offset, int whence) {
    ByteSource& bytes = *static_cast<ByteSource*>(source);
    return (whence & AVSEEK_SIZE) != 0 ? bytes.size() : bytes.seek(offset, whence & ~AVSEEK_FORCE);
}

std::string_view whyUnreadable(ByteSource& source) {
    const std::string_view head = source.peek(0, 12);
    if (holdsAt(head, 4, "ftyp")) {
        return "its MP4 index is missing or damaged, as in a file that is cut short";
    }
    if (isPlaylist(head)) {
        return "it is a playlist, not a recording";
    }
    if (holdsAt(head, 8, "WAVE") || holdsAt(head, 8, "AIF") || head.starts_with("fLaC") ||
        head.starts_with("OggS") || head.starts_with("ID3") || head.starts_with("\x1A\x45\xDF\xA3")) {
        return "its header is damaged or cut short";
    }
    return "it is not a recording in a known format";
}

}  // namespace

void FfmpegDelete::operator()(AVIOContext* io) const {
    // FFmpeg may have replaced the buffer that it was given.
    ffmpegLibrary()->av_free(io->buffer);
    ffmpegLibrary()->avio_context_free(&io);
}

FfmpegContainer::FfmpegContainer(const ByteSource& source, DataEnd dataEnd)
    : av_(requireLibrary(source)), source_(source.rewound()), packet_(allocated(av_.av_packet_alloc())) {
    open(dataEnd);
    const int index = av_.av_find_best_stream(format_.get(), AVMEDIA_TYPE_AUDIO, -1, -1, &codec_, 0);
    if (index < 0) {
        throw InputError(source_.path(), index == AVERROR_DECODER_NOT_FOUND
                                             ? "its sound is in an unknown encoding"
                                         : format_->nb_streams == 0 ? whyUnreadable(source_)
                                                                    : kNoSoundTrack);
    }
    track_ = format_->streams[index];
    for (AVStream* stream : std::span(format_->streams, format_->nb_streams)) {
        stream->discard = stream == track_ ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
    }
}

void FfmpegContainer::open(DataEnd dataEnd) {
    auto* buffer = static_cast<unsigned char*>(allocated(av_.av_malloc(kBufferBytes)));
    io_.reset(av_.avio_alloc_context(buffer, kBufferBytes, 0, &source_, readBytes, nullptr, seekBytes));
    if (!io_) {
        av_.av_free(buffer);
        throw std::bad_alloc();
    }
    const AVInputFormat* kind = nullptr;
    const int certainty = av_.av_probe_input_buffer2(io_.get(), &kind, "", nullptr, 0, 0);
    if (certainty < 0 || isOneOf(kind->name, kPlaylists) || isOneOf(kind->name, kGuesses) ||
        (certainty < AVPROBE_SCORE_RETRY && !isOneOf(kind->name, kBareStreams))) {
        throw InputError(source_.path(), whyUnreadable(source_));
    }
    format_.reset(allocated(av_.avformat_alloc_context()));
    format_->pb = io_.get();
    format_->io_open = [](AVFormatContext*, AVIOContext**, const char*, int, AVDictionary**) {
        return AVERROR(EPERM);
    };

    AVDictionary* options = nullptr;
    for (const auto& [key, value] : {std::pair{"format_whitelist", kind->name},
                                     {"protocol_whitelist", "none"},
                                     {"ignore_length", dataEnd == DataEnd::WithFile ? "1" : "0"},
                                     {"ignore_editlist", dataEnd == DataEnd::WithFile ? "1" : "0"}}) {
        if (av_.av_dict_set(&options, key, value, 0) < 0) {
            av_.av_dict_free(&options);
            throw std::bad_alloc();
        }
    }
    AVFormatContext* format = format_.release();
    // On failure this frees the context and sets the pointer to null.
    const int status = av_.avformat_open_input(&format, "", kind, &options);
    av_.av_dict_free(&options);
    format_.reset(format);
    // FFmpeg 7 forgets a count of hundreds of channels while it probes, and then finds no sound track.
    if (status >= 0 && format->nb_streams == 1) {
        if (const AVCodecParameters& stated = *format->streams[0]->codecpar;
            stated.ch_layout.nb_channels > kMostChannels) {
            requireWithinLimits(source_.path(), {stated.sample_rate, stated.ch_layout.nb_channels});
        }
    }
    if (status < 0 || av_.avformat_find_stream_info(format, nullptr) < 0) {
        throw InputError(source_.path(), whyUnreadable(source_));
    }
}

Tags FfmpegContainer::tags() const {
    static const std::map<std::string, std::string> kVorbisNames{
        {"ALBUM_ARTIST", "ALBUMARTIST"}, {"AUTHOR", "ARTIST"},
        {"DISC", "DISCNUMBER"},          {"PRODUCT", "ALBUM"},
        {"SOFTWARE", "ENCODER"},         {"TRACK", "TRACKNUMBER"}};
    Tags tags;
    for (const AVDictionary* entries : {format_->metadata, track_->metadata}) {
        for (const AVDictionaryEntry* entry = nullptr;
             (entry = av_.av_dict_get(entries, "", entry, AV_DICT_IGNORE_SUFFIX)) != nullptr;) {
            std::string field = fromUtf8OrWestern(entry->key);
            std::ranges::transform(field, field.begin(),
                                   [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
            tags.fields.try_emplace(kVorbisNames.contains(field) ? kVorbisNames.at(field) : field, 1,
                                    entry->value);
        }
    }
    for (const AVStream* stream : std::span(format_->streams, format_->nb_streams)) {
        if (const AVPacket& picture = stream->attached_pic; picture.size > 0 && !tags.cover) {
            tags.cover = {stream->codecpar->codec_id == AV_CODEC_ID_PNG ? "image/png" : "image/jpeg",
                          std::string(picture.data, picture.data + picture.size)};
        }
    }
    return tags;
}

std::vector<Chapter> FfmpegContainer::chapters() const {
    std::vector<Chapter> chapters;
    for (const AVChapter* stated : std::span(format_->chapters, format_->nb_chapters)) {
        const auto timeOf = [&](std::int64_t ticks) {
            return Seconds(static_cast<double>(ticks) * stated->time_base.num / stated->time_base.den);
        };
        const AVDictionaryEntry* title = av_.av_dict_get(stated->metadata, "title", nullptr, 0);
        chapters.push_back({timeOf(stated->start),
                            stated->end > stated->start ? std::optional(timeOf(stated->end)) : std::nullopt,
                            title != nullptr ? fromUtf8OrWestern(title->value) : ""});
    }
    return chapters;
}

std::int64_t FfmpegContainer::indexedEnd() const {
    std::int64_t end = 0;
    for (AVStream* stream : std::span(format_->streams, format_->nb_streams)) {
        if (const AVIndexEntry* last =
                av_.avformat_index_get_entry(stream, av_.avformat_index_get_entries_count(stream) - 1)) {
            end = std::max(end, last->pos + last->size);
        }
    }
    return end;
}

std::optional<Seconds> FfmpegContainer::length() const {
    if (track_->duration != AV_NOPTS_VALUE) {
        return Seconds(static_cast<double>(track_->duration) * av_q2d(track_->time_base));
    }
    if (format_->duration != AV_NOPTS_VALUE) {
        return Seconds(static_cast<double>(format_->duration) / AV_TIME_BASE);
    }
    return std::nullopt;
}

std::optional<Seconds> FfmpegContainer::lengthBySize() const {
    const AVCodecParameters& sound = *track_->codecpar;
    const double bytesPerSecond = av_.av_get_exact_bits_per_sample(sound.codec_id) / 8.0 *
                                  sound.ch_layout.nb_channels * sound.sample_rate;
    if (format_->nb_streams != 1 || bytesPerSecond <= 0) {
        return std::nullopt;
    }
    return Seconds(static_cast<double>(source_.size()) / bytesPerSecond);
}

bool FfmpegContainer::promisesLength() const {
    // Without a length of its own, the track has that of the file, in which a picture may outlast the sound.
    return format_->duration_estimation_method == AVFMT_DURATION_FROM_STREAM &&
           (format_->nb_streams == 1 || track_->nb_frames > 0);
}

const AVPacket* FfmpegContainer::nextPacket() {
    while (true) {
        av_.av_packet_unref(packet_.get());
        const int status = av_.av_read_frame(format_.get(), packet_.get());
        if (status == AVERROR_EOF) {
            return nullptr;
        }
        if (status < 0) {
            // A demuxer may find its way again, so only an error that gets no further is the end.
            const std::int64_t position = av_.avio_seek(io_.get(), 0, SEEK_CUR);
            brokeOff_ = true;
            if (position <= lastFailure_) {
                return nullptr;
            }
            lastFailure_ = position;
            continue;
        }
        // An empty packet would tell the decoder that the stream has ended.
        if (packet_->stream_index == track_->index && packet_->size > 0) {
            skipped_ |= std::exchange(brokeOff_, false);
            return packet_.get();
        }
    }
}

}  // namespace refrain
