#include "engine/audio/taglib_files.h"

#include <algorithm>
#include <cerrno>
#include <memory>

#include <aifffile.h>
#include <attachedpictureframe.h>
#include <flacfile.h>
#include <id3v1tag.h>
#include <id3v2tag.h>
#include <infotag.h>
#include <mp4file.h>
#include <mpegfile.h>
#include <oggflacfile.h>
#include <opusfile.h>
#include <tfilestream.h>
#include <tpropertymap.h>
#include <vorbisfile.h>
#include <wavfile.h>
#include <xiphcomment.h>

#include "engine/audio/decoders/mp3_frames.h"

namespace refrain {
namespace {

namespace tl = TagLib;
using PictureFrame = tl::ID3v2::AttachedPictureFrame;

#if TAGLIB_MAJOR_VERSION >= 2
using Offset = tl::offset_t;
using WriteOffset = tl::offset_t;
#else
using Offset = long;
using WriteOffset = unsigned long;
#endif

/// Shows TagLib the bytes of a source, and lets it change none.
class SourceStream : public tl::IOStream {
public:
    explicit SourceStream(const ByteSource& source) : source_(source.rewound()) {}

    [[nodiscard]] tl::FileName name() const override { return ""; }
    tl::ByteVector readBlock(std::size_t length) override {
        constexpr std::size_t kLargestBlock = 64 << 20;
        const std::int64_t left = std::max<std::int64_t>(source_.size() - source_.position(), 0);
        tl::ByteVector bytes(
            static_cast<unsigned>(std::min<std::size_t>(length > kLargestBlock ? 0 : length, left)));
        return bytes.resize(static_cast<unsigned>(source_.read({bytes.data(), bytes.size()})));
    }
    void writeBlock(const tl::ByteVector& /*data*/) override {}
    void insert(const tl::ByteVector& /*data*/, WriteOffset /*start*/, std::size_t /*replace*/) override {}
    void removeBlock(WriteOffset /*start*/, std::size_t /*length*/) override {}
    [[nodiscard]] bool readOnly() const override { return true; }
    [[nodiscard]] bool isOpen() const override { return true; }
    void seek(Offset offset, Position from) override {
        source_.seek(offset, from == Beginning ? SEEK_SET : from == Current ? SEEK_CUR : SEEK_END);
    }
    [[nodiscard]] Offset tell() const override { return source_.position(); }
    Offset length() override { return source_.size(); }
    void truncate(Offset /*length*/) override {}

private:
    ByteSource source_;
};

/// TagLib would take unmarked text for Latin-1 or UTF-8. Its bytes pass through as private characters
/// instead.
constexpr wchar_t kRawBytes = 0xF700;

template <class Handler>
struct RawText : Handler {
    [[nodiscard]] tl::String parse(const tl::ByteVector& data) const override {
        tl::String text;
        for (const unsigned char byte :
             std::string_view(data.data(), std::ranges::find(data, '\0') - data.begin())) {
            text += static_cast<wchar_t>(byte < 0x80 ? byte : kRawBytes + byte);
        }
        return text;
    }
};

std::string bytesOf(const tl::String& text) {
    const auto isRaw = [](wchar_t c) { return c >> 8 == kRawBytes >> 8; };
    if (std::none_of(text.begin(), text.end(), isRaw)) {
        return text.to8Bit(true);
    }
    std::string bytes(text.size(), ' ');
    std::transform(text.begin(), text.end(), bytes.begin(),
                   [](wchar_t c) { return static_cast<char>(c & 0xFF); });
    return bytes;
}

struct WavFile : tl::RIFF::WAV::File {
    explicit WavFile(tl::IOStream* stream) : tl::RIFF::WAV::File(stream, false) {}

    [[nodiscard]] bool hasCuePoints() const {
        unsigned index = 0;
        while (index < chunkCount() && chunkName(index) != "cue ") {
            ++index;
        }
        return index < chunkCount();
    }
};

/// TagLib would also take a Matroska file that holds FLAC.
bool beginsAsFlac(ByteSource source) {
    return source.peek(id3v2Length(source.peek(0, kId3HeaderBytes)), 4) == "fLaC";
}

/// A file of a format that is known by its content, with the parts that hold pictures.
class TaggedFile {
public:
    /// `source` and `stream` are the same bytes.
    TaggedFile(tl::IOStream& stream, const ByteSource& source) {
        static const bool kHandlersSet = [] {
            static const RawText<tl::ID3v1::StringHandler> kId3v1;
            static const RawText<tl::ID3v2::Latin1StringHandler> kId3v2;
            static const RawText<tl::RIFF::Info::StringHandler> kInfo;
            tl::ID3v1::Tag::setStringHandler(&kId3v1);
            tl::ID3v2::Tag::setLatin1StringHandler(&kId3v2);
            tl::RIFF::Info::Tag::setStringHandler(&kInfo);
            return true;
        }();
        static_cast<void>(kHandlersSet);
        if (Mp3Frames(source).beginsFile()) {
            id3 = openWithId3<tl::MPEG::File>(stream).ID3v2Tag(!stream.readOnly());
        } else if (tl::RIFF::WAV::File::isSupported(&stream)) {
            wav = &open<WavFile>(&stream);
            id3 = wav->ID3v2Tag();
        } else if (tl::RIFF::AIFF::File::isSupported(&stream)) {
            id3 = open<tl::RIFF::AIFF::File>(&stream, false).tag();
        } else if (tl::MP4::File::isSupported(&stream)) {
            mp4 = open<tl::MP4::File>(&stream, false).tag();
        } else if (tl::Ogg::Vorbis::File::isSupported(&stream)) {
            xiph = open<tl::Ogg::Vorbis::File>(&stream, false).tag();
        } else if (tl::Ogg::Opus::File::isSupported(&stream)) {
            xiph = open<tl::Ogg::Opus::File>(&stream, false).tag();
        } else if (tl::Ogg::FLAC::File::isSupported(&stream)) {
            xiph = open<tl::Ogg::FLAC::File>(&stream, false).tag();
        } else if (beginsAsFlac(source)) {
            flac = &openWithId3<tl::FLAC::File>(stream);
        }
    }

    [[nodiscard]] bool isKnown() const { return file && file->isValid(); }

    std::unique_ptr<tl::File> file;
    WavFile* wav = nullptr;
    tl::FLAC::File* flac = nullptr;
    tl::ID3v2::Tag* id3 = nullptr;
    tl::Ogg::XiphComment* xiph = nullptr;
    tl::MP4::Tag* mp4 = nullptr;

private:
    template <class File>
    File& open(auto... arguments) {
        file = std::make_unique<File>(arguments...);
        return static_cast<File&>(*file);
    }

    template <class File>
    File& openWithId3(tl::IOStream& stream) {
#if TAGLIB_MAJOR_VERSION >= 2
        return open<File>(&stream, false);
#else
        return open<File>(&stream, tl::ID3v2::FrameFactory::instance(), false);
#endif
    }
};

/// The front cover, or else the first picture.
std::optional<Cover> coverOf(const TaggedFile& tagged) {
    std::optional<Cover> cover;
    const auto offer = [&](const tl::String& type, const tl::ByteVector& bytes, bool isFront) {
        if (!cover || isFront) {
            cover = {type.to8Bit(true), std::string(bytes.data(), bytes.size())};
        }
    };
    for (const tl::ID3v2::Frame* frame :
         tagged.id3 != nullptr ? tagged.id3->frameList() : tl::ID3v2::FrameList()) {
        if (const auto* picture = dynamic_cast<const PictureFrame*>(frame)) {
            offer(picture->mimeType(), picture->picture(), picture->type() == PictureFrame::FrontCover);
        }
    }
    for (const tl::FLAC::Picture* picture : tagged.flac != nullptr   ? tagged.flac->pictureList()
                                            : tagged.xiph != nullptr ? tagged.xiph->pictureList()
                                                                     : tl::List<tl::FLAC::Picture*>()) {
        offer(picture->mimeType(), picture->data(), picture->type() == tl::FLAC::Picture::FrontCover);
    }
    for (const tl::MP4::CoverArt& art :
         tagged.mp4 != nullptr ? tagged.mp4->item("covr").toCoverArtList() : tl::MP4::CoverArtList()) {
        offer(art.format() == tl::MP4::CoverArt::PNG ? "image/png" : "image/jpeg", art.data(), false);
    }
    return cover;
}

void addCover(TaggedFile& tagged, const Cover& cover) {
    const tl::ByteVector bytes(cover.bytes.data(), static_cast<unsigned>(cover.bytes.size()));
    // The tags own what they are given.
    if (tagged.id3 != nullptr) {
        auto frame = std::make_unique<PictureFrame>();
        frame->setType(PictureFrame::FrontCover);
        frame->setMimeType(cover.mimeType);
        frame->setPicture(bytes);
        tagged.id3->addFrame(frame.release());
        return;
    }
    auto picture = std::make_unique<tl::FLAC::Picture>();
    picture->setType(tl::FLAC::Picture::FrontCover);
    picture->setMimeType(cover.mimeType);
    picture->setData(bytes);
    tagged.flac != nullptr ? tagged.flac->addPicture(picture.release())
                           : tagged.xiph->addPicture(picture.release());
}

/// The blocks of a FLAC file that TagLib does not show may hold a CUE sheet.
bool hasCueBlock(ByteSource source) {
    constexpr std::uint64_t kCueSheet = 5;
    constexpr std::uint64_t kLastBlock = 0x80;
    std::int64_t offset = id3v2Length(source.peek(0, kId3HeaderBytes)) + 4;
    for (std::uint64_t type = 0; type < kLastBlock && offset < source.size();) {
        const std::string_view header = source.peek(offset, 4);
        type = bigEndian(header, 0, 1);
        if (type % kLastBlock == kCueSheet) {
            return true;
        }
        offset += 4 + static_cast<std::int64_t>(bigEndian(header, 1, 3));
    }
    return false;
}

}  // namespace

std::optional<Tags> readWithTagLib(const ByteSource& source) {
    SourceStream stream(source);
    const TaggedFile tagged(stream, source);
    if (!tagged.isKnown()) {
        return std::nullopt;
    }
    tl::PropertyMap properties = tagged.file->properties();
    if (tagged.wav != nullptr) {
        // What its ID3 chunk lacks may stand in its INFO chunk.
        for (const auto& [field, values] : tagged.wav->InfoTag()->properties()) {
            if (!properties.contains(field)) {
                properties.insert(field, values);
            }
        }
    }
    Tags tags{.cover = coverOf(tagged)};
    for (const auto& [field, values] : properties) {
        std::transform(values.begin(), values.end(), std::back_inserter(tags.fields[field.to8Bit(true)]),
                       bytesOf);
    }
    // TagLib does not read the text chunks of AIFF, nor all that a film says.
    const bool mayHaveMore =
        tagged.mp4 != nullptr || dynamic_cast<tl::RIFF::AIFF::File*>(tagged.file.get()) != nullptr;
    return tags == Tags{} && mayHaveMore ? std::nullopt : std::optional(std::move(tags));
}

bool mayHoldChapters(const ByteSource& source) {
    SourceStream stream(source);
    const TaggedFile tagged(stream, source);
    if (!tagged.isKnown() || tagged.mp4 != nullptr) {
        return true;
    }
    const tl::PropertyMap properties = tagged.file->properties();
    const auto namesChapter = [](const auto& field) {
        return field.first == "CUESHEET" || field.first.startsWith("CHAPTER");
    };
    return std::any_of(properties.begin(), properties.end(), namesChapter) ||
           (tagged.id3 != nullptr && !tagged.id3->frameList("CHAP").isEmpty()) ||
           (tagged.wav != nullptr && tagged.wav->hasCuePoints()) ||
           (tagged.flac != nullptr && hasCueBlock(source));
}

std::error_code writeTags(const std::filesystem::path& file, Tags tags) {
    const ByteSource source(file);
    // TagLib does not report a write that fails.
    errno = 0;
    {
        tl::FileStream stream(file.c_str());
        TaggedFile tagged(stream, source);
        if (!tagged.isKnown()) {
            return {};
        }
        // Most programs show only the first value of a frame of ID3.
        if (const auto artists = tags.fields.find("ARTIST");
            tagged.id3 != nullptr && artists != tags.fields.end() && artists->second.size() > 1) {
            tags.fields.try_emplace("ARTISTS", artists->second);
            artists->second = {tags.artist()};
        }
        tl::PropertyMap properties;
        for (const auto& [field, values] : tags.fields) {
            for (const std::string& value : values) {
                properties.insert(tl::String(field, tl::String::UTF8), tl::String(value, tl::String::UTF8));
            }
        }
        static_cast<void>(tagged.file->setProperties(properties));
        if (tags.cover) {
            addCover(tagged, *tags.cover);
        }
        auto* mp3 = dynamic_cast<tl::MPEG::File*>(tagged.file.get());
        if (!(mp3 != nullptr ? mp3->save(tl::MPEG::File::ID3v2, tl::File::StripOthers)
                             : tagged.file->save())) {
            return std::make_error_code(std::errc::io_error);
        }
    }
    const bool failed = errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO;
    return failed ? std::error_code(errno, std::generic_category()) : std::error_code();
}

}  // namespace refrain
