#include <QTest>

#include "engine/analysis/report.h"
#include "engine/annotations/reading.h"
#include "engine/annotations/writing.h"
#include "engine/cache/result_cache.h"
#include "engine/methods/auto/auto_method.h"
#include "tests/audio/signals.h"
#include "tests/methods/known_forms.h"
#include "tests/support/chord_table.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

/// Not where the songs of the albums here begin, so only the list can put the pieces there.
const Layer kTracks{"", {{{0s, 60s}, "One"}, {{60s, 110s}, "Zwei – 音"}, {{110s, 160s}, "Three"}}};

std::string listed(const char* format, const Layer& layer = kTracks, const fs::path& recording = {}) {
    return annotationWriterNamed(format).write({&layer, 1}, {.file = recording});
}

Analysis analysisOf(const Input& input, std::string_view pieces = "auto") {
    Pipeline pipeline(input);
    return analyze(pipeline, {.settings = {{parameter::kPieces, pieces}}}, {});
}

QString piecesOf(const Analysis& analysis) {
    QStringList pieces;
    for (const Piece& piece : analysis.result.pieces) {
        pieces << QString("%1 %2").arg(piece.span.start.count()).arg(asQString(piece.title));
    }
    return pieces.join('|');
}

}  // namespace

class TrackListTest : public QObject {
    Q_OBJECT

    const QString expected_ = "0 One|60 Zwei – 音|110 Three";
    Scratch music_;
    fs::path sound_ = writeRecording(music_, "ABAB.CDCD", 18);

private slots:
    void aListBesideTheAlbumSettlesItsPieces() {
        for (const auto& [name, format] : {std::pair("album.cue", "cue"),
                                           {"Band - Title.cue", "cue"},
                                           {"album.chapters.txt", "chapters"},
                                           {"album.txt", "youtube"},
                                           {"album.vtt", "vtt"},
                                           {"album.ffmetadata", "ffmetadata"}}) {
            const Scratch folder;
            folder.write(name, listed(format, kTracks, "album.wav"));
            folder.write("Another.cue",
                         listed("cue", {"", {{{0s, 90s}, "x"}, {{90s, 99s}, "y"}}}, "other.wav"));
            const Analysis analysis = analysisOf({folder.write("album.csv", albumTable({1, 2}))});
            QCOMPARE(piecesOf(analysis), expected_);
            QVERIFY(covers(analysis.result.sections, analysis.axis.extent));
            VERIFY_CONTAINS(jsonReport(analysis), name);
        }
    }

    void soDoTheChaptersInARecording() {
        const Scratch folder;
        const std::string chapters = "-f ffmetadata -i " +
                                     folder.write("list", listed("ffmetadata")).string() +
                                     " -map_chapters 1 -ar 8000";
        for (const char* name : {"a.mp3", "b.m4a", "c.mka", "d.opus"}) {
            QCOMPARE(piecesOf(analysisOf({transcode(sound_, chapters, folder.path(name))})), expected_);
            QVERIFY(!annotationBeside(folder.path(name)));
            QCOMPARE(readAnnotation(folder.path(name)).layers.at(0).sections.at(1), kTracks.sections[1]);
        }
        QCOMPARE(run("ffmpeg", {"-i", sound_.string(), "-metadata", "CUESHEET=" + listed("cue"),
                                folder.path("e.flac").string()})
                     .status,
                 0);
        QCOMPARE(piecesOf(analysisOf({folder.path("e.flac")})), expected_);
        folder.write("list", listed("ffmetadata", {"", {{{0s, 60s}, "Verse"}, {{60s, 160s}, "Chorus"}}}));
        const fs::path song = transcode(sound_, chapters, folder.path("song.mp3"));
        QVERIFY(annotationBeside(song) == song);
        runCli({"convert", folder.path("list").string(), "--out", folder.path("song.cue").string()});
        VERIFY_CONTAINS(contentOf(folder.path("song.cue")), "FILE \"song.mp3\" MP3");
        VERIFY_CONTAINS(messageOf([&] { return readAnnotation(sound_); }), "without chapters");
    }

    void aFormOrAReferenceIsNoListOfTracks() {
        const Scratch folder;
        const fs::path song = folder.write("song.csv", chordTable("ABACABAB"));
        folder.write("song.txt", listed("audacity"));
        QCOMPARE(piecesOf(analysisOf({song})), "");
        folder.write(
            "song.cue",
            listed("cue",
                   {"",
                    {{{0s, 60s}, "Exposition"}, {{60s, 120s}, "Development"}, {{120s, 160s}, "End of it"}}}));
        QCOMPARE(piecesOf(analysisOf({song})), "");
        folder.write("song.cue", listed("cue", {"", {{{0s, 20s}, "First"}, {{20s, 160s}, "Second"}}}));
        QCOMPARE(piecesOf(analysisOf({song})), "");
        VERIFY_CONTAINS(analysisOf({song}).result.warnings.at(0), mention("pieces", "on"));
        QCOMPARE(piecesOf(analysisOf({song}, "on")), "0 First|20 Second");
    }

    void noTrackIsLostToItsTitleOrItsPlace() {
        const Scratch folder;
        const fs::path album = folder.write("album.csv", albumTable({1, 2}));
        const auto piecesBy = [&](const std::string& list, const TextOptions& text = {}) {
            folder.write("album.txt", list);
            return piecesOf(analysisOf({.file = album, .text = text}));
        };
        QCOMPARE(piecesBy("0:00 Intro\n0:35 Break on Through\n1:10 Outro\n"),
                 "0 Intro|35 Break on Through|70 Outro");
        QCOMPARE(piecesBy("0:00 One\n1:00 Fine\n"), "0 One|60 Fine");
        const std::string end = clockText(analysisOf({album}).axis.extent.end - 3s, 0);
        QCOMPARE(piecesBy("0:00 One\n1:00 Two\n" + end + " End\n"), "0 One|60 Two");
        QCOMPARE(piecesBy("0:55 Two\n2:05 Three\n"), "0 |55 Two|125 Three");
        QCOMPARE(piecesBy("0:00 \xD0is r\xEEts\n1:00 Two\n", {.encoding = "CP1257"}), "0 Šis rīts|60 Two");
    }

    void theListCanBeIgnoredCutOrWrong() {
        const Scratch folder;
        const fs::path album = folder.write("album.csv", albumTable({1, 2}));
        folder.write("album.cue", listed("cue"));
        QCOMPARE(analysisOf({album}, "find").result.pieces.size(), 2U);
        QCOMPARE(piecesOf(analysisOf({album}, "off")), "");
        QCOMPARE(piecesOf(analysisOf({album, {TimeSpan{70s, 150s}}})), "70 Zwei – 音|110 Three");
        QCOMPARE(piecesOf(analysisOf({album, {TimeSpan{115s, 240s}}})), "");
        folder.write("album.cue", listed("cue", {"", {{{0s, 900s}, "x"}, {{900s, 999s}, "y"}}}));
        VERIFY_CONTAINS(analysisOf({album}).result.warnings.at(0), "after the end");
        folder.write("album.cue", "TRACK 01 AUDIO\nINDEX 01 soon");
        const Analysis found = analysisOf({album});
        QCOMPARE(found.result.pieces.size(), 2U);
        VERIFY_CONTAINS(found.result.warnings.at(0), "does not settle");
    }

    void aNewListOutdatesWhatWasKept() {
        const Scratch folder;
        const Input input{folder.write("in/album.csv", albumTable({1, 2}))};
        const auto both = [&] {
            const auto cache =
                std::make_shared<ResultCache>(CacheFolder{folder.path("cache")}, input, Task());
            Pipeline pipeline(input, cache);
            const Analysis analysis = cache->analyze(pipeline, {}, {}, {});
            cache->keep(pipeline, analysis, {});
            runCli({"batch", folder.path("in").string(), "--out", folder.path("out").string()});
            return std::pair(analysis.result.pieces.size(),
                             readAnnotation(folder.path("out/album.json")).layers.back().sections.size());
        };
        QVERIFY((both() == std::pair<std::size_t, std::size_t>(2, 2)));
        folder.write("in/album.cue", listed("cue"));
        QVERIFY((both() == std::pair<std::size_t, std::size_t>(3, 3)));
        QVERIFY((both() == std::pair<std::size_t, std::size_t>(3, 3)));
        QCOMPARE(
            runCli({"convert", folder.path("out/album.json").string(), "--format", "cue", "--out", "-"}).out,
            listed("cue", kTracks, input.file));
    }

    void eachPieceIsCutWithItsTitle() {
        SKIP_WITHOUT_TAGLIB();
        const Scratch folder;
        const fs::path album =
            transcode(sound_, "-metadata title=Album -metadata artist=Band", folder.path("album.flac"));
        folder.write("album.cue", listed("cue"));
        QCOMPARE(
            runCli({"clip", album.string(), "--cut", "pieces", "--out", folder.path("track.flac").string()})
                .status,
            0);
        const Recording second(folder.path("track-2.flac"), {});
        VERIFY_NEAR(second.duration().count(), 50, 0.001);
        QVERIFY(second.tags() ==
                (Tags{{{"ARTIST", {"Band"}}, {"TITLE", {"Zwei – 音"}}, {"TRACKNUMBER", {"2"}}}}));

        folder.write("album.cue", "REM DATE 1999\nPERFORMER \"Various\"\nTITLE \"Hits\"\n" + listed("cue") +
                                      "PERFORMER \"Guest\"\n");
        runCli({"clip", album.string(), "--cut", "pieces", "--out", folder.path("hit.flac").string()});
        QCOMPARE(Recording(folder.path("hit-2.flac"), {}).tags().artist(), "Various");
        QVERIFY(Recording(folder.path("hit-3.flac"), {}).tags() == (Tags{{{"ALBUM", {"Hits"}},
                                                                          {"ALBUMARTIST", {"Various"}},
                                                                          {"ARTIST", {"Guest"}},
                                                                          {"DATE", {"1999"}},
                                                                          {"TITLE", {"Three"}},
                                                                          {"TRACKNUMBER", {"3"}}}}));
    }
};

QTEST_GUILESS_MAIN(TrackListTest)
#include "track_list_test.moc"
