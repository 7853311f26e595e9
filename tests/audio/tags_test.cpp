#include "engine/audio/tags.h"

#include <QTest>

#include "engine/audio/clip.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

Tags tagsOf(const fs::path& file, const std::string& encoding = "") {
    Warnings warnings;
    return readTags(ByteSource(file), encoding, warnings);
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

    [[nodiscard]] fs::path withId3v1(const std::string& title, const std::string& artist) const {
        std::string tag = "TAG" + title;
        tag.resize(33);
        tag += artist;
        tag.resize(127);
        return scratch_.write(
            "old", contentOf(transcode(tone_, "-id3v2_version 0", scratch_.path("bare.mp3"))) + tag + '\xFF');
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
};

QTEST_GUILESS_MAIN(TagsTest)
#include "tags_test.moc"
