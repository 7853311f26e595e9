#include "engine/audio/tags.h"

#include <QTest>

#include "engine/audio/clip.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

Tags tagsOf(const fs::path& file, const std::string& encoding = "") {
    Warnings warnings;
    return readTags(ByteSource(file), encoding, warnings);
}

std::string fourBytes(std::size_t number, bool bigEndian = false) {
    std::string bytes;
    for (int byte = 0; byte < 4; ++byte) {
        bytes += static_cast<char>(number >> (8 * (bigEndian ? 3 - byte : byte)));
    }
    return bytes;
}

using Items = std::vector<std::pair<std::string, std::string>>;

/// Of version 2.4, with frames of less than 128 bytes.
std::string id3v2(const Items& frames) {
    std::string body;
    for (const auto& [name, content] : frames) {
        body.append(name).append(fourBytes(content.size(), true)).append(2, '\0').append(content);
    }
    return "ID3\4\0\0"s + fourBytes(body.size() / 128 * 256 + body.size() % 128, true) + body;
}

std::string apeTag(const Items& items) {
    std::string body;
    for (const auto& [name, value] : items) {
        body += fourBytes(value.size()) + fourBytes(name.starts_with("Cover") ? 2 : 0);
        body.append(name).append(1, '\0').append(value);
    }
    return body + "APETAGEX" + fourBytes(2000) + fourBytes(body.size() + 32) + fourBytes(items.size()) +
           std::string(12, '\0');
}

std::string id3v1(const std::string& title, const std::string& artist) {
    std::string tag = "TAG" + title;
    tag.resize(33);
    tag += artist;
    tag.resize(127);
    return tag + '\xFF';
}

}  // namespace

class TagsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    fs::path tone_ = scratch_.write("tone.wav", wavBytes({8000, 1}, sine(440, 1, 8000)));
    fs::path picture_ = scratch_.path("cover.png");

    [[nodiscard]] fs::path clipOf(const fs::path& source, const std::string& extension) const {
        fs::path file = scratch_.path("clip" + extension);
        writeClips(source, std::vector<Clip>{{{0.1s, 0.9s}, file}}, {}, {});
        return file;
    }

    [[nodiscard]] std::string bare(const std::string& format) const {
        const std::string options = format == "mp3" ? " -id3v2_version 0" : " -fflags +bitexact";
        return contentOf(transcode(tone_, "-ar 32000 -f " + format + options, scratch_.path("bare")));
    }

    [[nodiscard]] fs::path withId3v1(const std::string& title, const std::string& artist) const {
        return scratch_.write("old", bare("mp3") + id3v1(title, artist));
    }

    [[nodiscard]] fs::path withCover(const std::string& name) const {
        return transcode(tone_,
                         "-i " + picture_.string() + " -map 0 -map 1 -c:v copy -disposition:v attached_pic",
                         scratch_.path(name));
    }

private slots:
    void initTestCase() {
        QCOMPARE(
            run("ffmpeg", {"-f", "lavfi", "-i", "testsrc=s=640x480", "-frames:v", "1", picture_.string()})
                .status,
            0);
    }

    void readsEveryFormatWhateverItsName() {
        for (const std::string format : {"wav", "flac", "ogg", "opus", "mp3", "ipod", "webm",
                                         "matroska -c:a flac", "caf", "asf", "wv", "avi"}) {
            const Tags tags = tagsOf(transcode(
                tone_, "-metadata title=Ländler -metadata artist=Trio -f " + format, scratch_.path("a.mp3")));
            QVERIFY2(tags.title() == "Ländler" && tags.artist() == "Trio", format.c_str());
        }
        QCOMPARE(tagsOf(transcode(tone_, "-metadata title=Ländler", scratch_.path("a.aiff"))).title(),
                 "Ländler");
    }

    void eachFieldComesFromTheFirstTagThatHasIt() {
        const std::string bytes = id3v2({{"TIT2", "\0Long title"s}}) + bare("mp3") +
                                  apeTag({{"Album", "Album"}, {"MP3GAIN_MINMAX", "1,2"}}) +
                                  id3v1("Long", "Trio");
        QVERIFY(tagsOf(scratch_.write("input", bytes)) ==
                (Tags{{{"ALBUM", {"Album"}}, {"ARTIST", {"Trio"}}, {"TITLE", {"Long title"}}}}));
    }

    void id3v2IsReadBeforeAnyFormat() {
        const std::string tag = id3v2({{"TIT2", "\0\xCF\xE5\xF1\xED\xFF"s},
                                       {"TPE1", "\3Ann\0Bob"s},
                                       {"APIC", "\0image/png\0\4b\0back"s},
                                       {"APIC", "\0image/jpeg\0\3f\0front"s},
                                       {"COMM", "\0engiTunSMPB\0 00000210"s},
                                       {"COMM", "\0engiTunNORM\0 0000000A"s}});
        for (const std::string& sound :
             {bare("mp3"), bare("mp3").substr(500), bare("flac"), bare("mp2"), bare("adts"), bare("tta")}) {
            QVERIFY(tagsOf(scratch_.write("input", tag + sound)) ==
                    (Tags{{{"ARTIST", {"Ann", "Bob"}}, {"TITLE", {"Песня"}}}, Cover{"image/jpeg", "front"}}));
        }
    }

    void apeIsReadAfterAnyFormat() {
        const std::string tag = apeTag({{"Artist", "Ann\0Bob"s},
                                        {"Year", "1999"},
                                        {"Album Artist", "All"},
                                        {"Cover Art (Back)", "b.jpg\0back"s},
                                        {"Cover Art (Front)", "f.png\0\x89PNG"s}});
        for (const char* format : {"wv", "tta", "mp3"}) {
            QVERIFY2(tagsOf(scratch_.write("input", bare(format) + tag)) ==
                         (Tags{{{"ALBUMARTIST", {"All"}}, {"ARTIST", {"Ann", "Bob"}}, {"DATE", {"1999"}}},
                               Cover{"image/png", "\x89PNG"}}),
                     format);
        }
    }

    void fieldsOfOtherFormatsGetTheirUsualNames() {
        for (const std::string options : {"-f avi -metadata date=1999", "-f asf -metadata date=1999",
                                          "-f asf -metadata WM/Year=1999", "-f spx -metadata date=1999"}) {
            QVERIFY2(tagsOf(transcode(tone_, "-metadata album=Album " + options, scratch_.path("input"))) ==
                         (Tags{{{"ALBUM", {"Album"}}, {"DATE", {"1999"}}}}),
                     options.c_str());
        }
        // FFmpeg writes the artist twice, and WMA keeps a second artist in the second place.
        std::string wma = contentOf(transcode(tone_, "-f asf -metadata artist=Ann", scratch_.path("input")));
        wma.replace(wma.rfind("A\0n\0n\0"s), 6, "B\0o\0b\0"s);
        QCOMPARE(tagsOf(scratch_.write("input", wma)).artist(), "Ann; Bob");
    }

    void clipsKeepTheTags_data() {
        QTest::addColumn<std::string>("name");
        QTest::addColumn<std::string>("field");
        QTest::addColumn<QStringList>("values");
        const auto add = [](const std::string& name, const std::string& field, const QStringList& values) {
            QTest::addRow("%s %s", name.c_str(), field.c_str()) << name << field << values;
        };
        for (const std::string format : {"wav", "aiff"}) {
            add("id3." + format, "TITLE", {"Café Song"});
            add("id3." + format, "ARTIST", {"Test Band"});
        }
        for (const std::string format : {"flac", "ogg"}) {
            add("two-artists." + format, "ARTIST", {"First Band", "Second Band"});
        }
        for (const std::string version : {"id3v1", "id3v2"}) {
            add(version + "-cp1251.mp3", "TITLE", {"Песня о весне"});
            add(version + "-cp1251.mp3", "ARTIST", {"Городской оркестр"});
            add(version + "-cp1252.mp3", "TITLE", {"It’s a Song – Live"});
            add(version + "-cp1252.mp3", "ARTIST", {"Chœur d’été"});
        }
    }
    void clipsKeepTheTags() {
        QFETCH(std::string, name);
        QFETCH(std::string, field);
        QFETCH(QStringList, values);
        for (const char* extension : {".wav", ".flac", ".ogg", ".mp3"}) {
            const fs::path clip = clipOf(sourcePath("tests/cases/audio") / name, extension);
            QCOMPARE(std::ssize(tagsOf(clip).fields[field]), values.size());
            QCOMPARE(asQString(tagsOf(clip).text(field)), values.join("; "));
            const std::string theirs = run("ffprobe", {"-hide_banner", clip.string()}).err;
            for (const QString& value : values) {
                VERIFY_CONTAINS(theirs, value);
            }
        }
    }

    void clipsKeepTheAlbumButNotWhatIsFalseOfThem() {
        const fs::path source =
            transcode(tone_,
                      "-metadata album=音 -metadata composer=Bach -metadata track=3 -metadata date=1999 "
                      "-metadata REPLAYGAIN_TRACK_GAIN=-3dB -metadata CHAPTER001=00:00:00.000",
                      scratch_.path("a.flac"));
        for (const char* extension : {".wav", ".flac", ".ogg", ".mp3"}) {
            const fs::path clip = clipOf(source, extension);
            QVERIFY2(tagsOf(clip) == (Tags{{{"ALBUM", {"音"}},
                                            {"COMPOSER", {"Bach"}},
                                            {"DATE", {"1999"}},
                                            {"TRACKNUMBER", {"3"}}}}),
                     extension);
            QVERIFY(!asQString(contentOf(clip)).contains("REPLAYGAIN"));
        }
    }

    void clipsKeepTheCover() {
        const Cover cover{"image/png", contentOf(picture_)};
        for (const char* source : {"a.mp3", "a.flac", "a.m4a"}) {
            for (const char* extension : {".wav", ".flac", ".ogg", ".mp3"}) {
                const fs::path clip = clipOf(withCover(source), extension);
                QVERIFY2(tagsOf(clip).cover == cover, extension);
                QVERIFY2(contentOf(transcode(clip, "-map 0:v -c copy", scratch_.path("theirs.png"))) ==
                             cover.bytes,
                         extension);
                QCOMPARE(Recording(clip, {}).length().count(), 6400);
            }
        }
    }

    void aCoverThatDoesNotFitLeavesNoFile() {
        const fs::path source = withCover("a.flac");
        for (const char* extension : {".wav", ".flac", ".ogg", ".mp3"}) {
            const fs::path clip = clipOf(source, extension);
            const SpaceLimit limit(fs::file_size(clip) - 2000);
            fs::remove(clip);
            VERIFY_CONTAINS(messageOf<OutputError>([&] { return clipOf(source, extension); }), "clip");
            QVERIFY(!fs::exists(clip));
        }
    }

    void oldCodePagesAreGuessedOrNamed() {
        QCOMPARE(tagsOf(withId3v1("L\xE4ndler \x96 Ch\x9Cur    ", "")).title(), "Ländler – Chœur");
        QCOMPARE(tagsOf(withId3v1("\xC7\xE2\xE5\xE7\xE4\xE0", "\xCA\xE8\xED\xEE")).artist(), "Кино");
        QCOMPARE(tagsOf(withId3v1("\x8F\x74\x82\xCC\x82\xA4\x82\xBD", "\x82\xB3\x82\xAD\x82\xE7")).title(),
                 "春のうた");
        QCOMPARE(tagsOf(withId3v1("\xE1\xE2\xE3", ""), "CP1253").title(), "αβγ");
        std::string wav = contentOf(transcode(tone_, "-metadata title=Landler", scratch_.path("a.wav")));
        wav[wav.find("Landler") + 1] = '\xE4';
        QCOMPARE(tagsOf(scratch_.write("b.wav", wav)).title(), "Ländler");
        Warnings warnings;
        static_cast<void>(readTags(ByteSource(withId3v1("\xCA\xE8\xED\xEE", "")), "", warnings));
        VERIFY_CONTAINS(warnings.at(0), "WINDOWS-1251");
    }

    void onlyDoubtfulWesternTextGetsAWarning() {
        for (const auto& [title, count] : {std::pair("Bj\xF6rk", 0U), {"a\xA4\x62\xA6", 1U}}) {
            Warnings warnings;
            static_cast<void>(readTags(ByteSource(withId3v1(title, "")), "", warnings));
            QCOMPARE(warnings.size(), count);
        }
    }
};

QTEST_GUILESS_MAIN(TagsTest)
#include "tags_test.moc"
