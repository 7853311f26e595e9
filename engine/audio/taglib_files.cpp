#include "engine/audio/taglib_files.h"

#include <algorithm>
#include <cerrno>
#include <memory>

#include <aifffile.h>
#include <apetag.h>
#include <asffile.h>
#include <attachedpictureframe.h>
#include <flacfile.h>
#include <id3v1tag.h>
#include <id3v2tag.h>
#include <infotag.h>
#include <mp4file.h>
#include <mpegfile.h>
#include <oggflacfile.h>
#include <opusfile.h>
#include <speexfile.h>
#include <tfilestream.h>
#include <tpropertymap.h>
#include <vorbisfile.h>
#include <wavfile.h>
#include <wavpackfile.h>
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
        } else if (tl::Ogg::Speex::File::isSupported(&stream)) {
            xiph = open<tl::Ogg::Speex::File>(&stream, false).tag();
        } else if (tl::ASF::File::isSupported(&stream)) {
            asf = open<tl::ASF::File>(&stream, false).tag();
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
    tl::ASF::Tag* asf = nullptr;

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

/// Gathers the tags of one file. Each field comes from the first tag that has it. The cover is the first
/// front cover, or else the first picture.
class TagMerger {
public:
    void add(const tl::PropertyMap& properties) {
        for (const auto& [field, values] : properties) {
            if (!values.toString().stripWhiteSpace().isEmpty() && !tags.fields.contains(field.to8Bit(true))) {
                std::transform(values.begin(), values.end(),
                               std::back_inserter(tags.fields[field.to8Bit(true)]), bytesOf);
            }
        }
    }

    void add(const tl::ID3v2::Tag& id3) {
        add(id3.properties());
        for (const tl::ID3v2::Frame* frame : id3.frameList()) {
            if (const auto* picture = dynamic_cast<const PictureFrame*>(frame)) {
                offer(picture->mimeType(), picture->picture(), picture->type() == PictureFrame::FrontCover);
            }
        }
    }

    void add(const tl::APE::Tag& ape) {
        add(ape.properties());
        for (const auto& [name, item] : ape.itemListMap()) {
            // The picture follows the name of its file.
            if (const tl::ByteVector data = item.binaryData();
                name.startsWith("COVER ART") && data.find('\0') >= 0) {
                const tl::ByteVector picture = data.mid(data.find('\0') + 1);
                offer(picture.startsWith("\x89PNG") ? "image/png" : "image/jpeg", picture,
                      name == "COVER ART (FRONT)");
            }
        }
    }

    void add(const tl::ASF::Tag& asf) {
        tl::PropertyMap properties = asf.properties();
        // TagLib shows neither the artists after the first nor the date as FFmpeg writes it.
        for (const auto& [name, field] : {std::pair("Author", "ARTIST"), {"date", "DATE"}}) {
            for (const tl::ASF::Attribute& attribute : asf.attribute(name)) {
                if (!properties[field].contains(attribute.toString())) {
                    properties[field].append(attribute.toString());
                }
            }
        }
        add(properties);
        for (const tl::ASF::Attribute& attribute : asf.attribute("WM/Picture")) {
            if (const tl::ASF::Picture picture = attribute.toPicture(); picture.isValid()) {
                offer(picture.mimeType(), picture.picture(), picture.type() == tl::ASF::Picture::FrontCover);
            }
        }
    }

    void add(const TaggedFile& tagged) {
        if (tagged.id3 != nullptr) {
            add(*tagged.id3);
        } else if (tagged.asf != nullptr) {
            add(*tagged.asf);
        } else {
            add(tagged.file->properties());
        }
        if (tagged.wav != nullptr) {
            add(tagged.wav->InfoTag()->properties());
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
    }

    Tags tags;

private:
    void offer(const tl::String& type, const tl::ByteVector& bytes, bool isFront) {
        if (!tags.cover || (isFront && !hasFront_)) {
            tags.cover = {type.to8Bit(true), std::string(bytes.data(), bytes.size())};
            hasFront_ = isFront;
        }
    }

    bool hasFront_ = false;
};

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
    TagMerger merger;
    if (tagged.isKnown()) {
        merger.add(tagged);
    }
    // Taggers put ID3v2 before a file of any format, and APE and ID3v1 after it. TagLib's class for WavPack
    // finds the last two without a look at the sound.
    tl::WavPack::File ends(&stream, false);
    if (tagged.id3 == nullptr && id3v2Length(source.rewound().peek(0, kId3HeaderBytes)) > 0) {
        merger.add(tl::ID3v2::Tag(&ends, 0));
    }
    if (ends.hasAPETag()) {
        merger.add(*ends.APETag());
    }
    if (ends.hasID3v1Tag()) {
        merger.add(ends.ID3v1Tag()->properties());
    }
    // TagLib does not read the text chunks of AIFF, nor all that a film says.
    const bool mayHaveMore = !tagged.isKnown() || tagged.mp4 != nullptr ||
                             dynamic_cast<tl::RIFF::AIFF::File*>(tagged.file.get()) != nullptr;
    return merger.tags == Tags{} && mayHaveMore ? std::nullopt : std::optional(std::move(merger.tags));
}

bool mayHoldChapters(const ByteSource& source) {
    SourceStream stream(source);
    const TaggedFile tagged(stream, source);
    if (!tagged.isKnown() || tagged.mp4 != nullptr || tagged.asf != nullptr) {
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
