#include <QTest>

#include "engine/annotations/reading.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/overlap.h"
#include "engine/evaluation/scores.h"
#include "engine/methods/auto/auto_method.h"
#include "tests/auto/results.h"

using namespace refrain;
using namespace refrain::test;

class RealMusicTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheChorusOfRealSongs_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("letters");  // Of the lyrics' paragraphs that are the chorus.
        QTest::newRow("German") << "Veränderung"
                                << "B";
        QTest::newRow("French") << "de-bonne-humeur"
                                << "B";
        QTest::newRow("Spanish") << "fantasma"
                                 << "BD";
    }
    void findsTheChorusOfRealSongs() {
        QFETCH(QString, name);
        QFETCH(QString, letters);
        const std::string song = "audio/" + name.toStdString();
        SKIP_WITHOUT_DATA(song + ".mp3", song + ".lab");
        const Annotation lyrics = readAnnotation(test::dataPath(song + ".lab"));
        std::vector<TimeSpan> sung;
        for (const Section& section : lyrics.layers.front().sections) {
            if (letters.contains(test::asQString(section.label))) {
                sung.push_back(section.span);
            }
        }
        QVERIFY(sung.size() >= 2);
        const MethodResult result = resultFor({.file = test::dataPath(song + ".mp3")});
        QEXPECT_FAIL("Spanish", "The song is just short of being taken for one", Continue);
        QVERIFY(result.chorus);
        const auto chorus = result.chorus ? result.chorus
                                          : resultFor({.file = dataPath(song + ".mp3")},
                                                      {{parameter::kRoles, std::string_view("on")}})
                                                .chorus;
        QEXPECT_FAIL("Spanish", "Only the first phrase of the chorus is taken", Abort);
        QVERIFY(bestOverlap(sung, chorus.value().span).f() > 0.7);
    }

    void speechHasNoThumbnail() {
        SKIP_WITHOUT_DATA("audio/speech.ogg");
        QVERIFY(resultFor({.file = test::dataPath("audio/speech.ogg")}).thumbnails.empty());
    }

    void whatIsNoSongGetsLettersAlone_data() {
        QTest::addColumn<QString>("file");
        QTest::newRow("speech") << "audio/speech.ogg";
        QTest::newRow("Brahms, an excerpt") << "audio/hungarian-dance-5-excerpt.ogg";
        QTest::newRow("Brahms") << "reference/brahms-chroma.csv";
        QTest::newRow("Tchaikovsky") << "audio/sugar-plum-fairy.ogg";
    }
    void whatIsNoSongGetsLettersAlone() {
        QFETCH(QString, file);
        SKIP_WITHOUT_DATA(file.toStdString());
        const MethodResult result = resultFor({.file = test::dataPath(file.toStdString())});
        QVERIFY(!result.sections.empty());
        QVERIFY(result.song.value() < 0.5);
        QVERIFY(!hasRoles(result));
        QVERIFY(!result.chorus);
    }

    void theBrahmsGetsOneAOrOneB() {
        SKIP_WITHOUT_DATA("reference/brahms-chroma.csv", "reference/brahms-annotation.csv");
        const Annotation annotation = readAnnotation(dataPath("reference/brahms-annotation.csv"));
        const MethodResult result = resultFor({.file = dataPath("reference/brahms-chroma.csv")});
        const Thumbnail& thumbnail = result.thumbnails.at(0);
        const auto sectionOf = [&](TimeSpan span) {
            return std::ranges::max(annotation.layers.front().sections, {},
                                    [&](const Section& each) { return overlap(each.span, span); });
        };
        const Section own = sectionOf(thumbnail.span);
        QVERIFY(own.label.starts_with('A') || own.label.starts_with('B'));
        QVERIFY(overlapScore(own.span, thumbnail.span).f() > 0.9);
        QCOMPARE(thumbnail.repetitions.size(), own.label.starts_with('A') ? 3U : 4U);
        for (const Repetition& repetition : thumbnail.repetitions) {
            const Section other = sectionOf(repetition.span);
            QCOMPARE(other.label.front(), own.label.front());
            VERIFY_NEAR(repetition.tempo.value(), own.span.length() / other.span.length(), 0.1);
        }
    }

    void twoCodingsOfASongGetOneForm() {
        SKIP_WITHOUT_DATA("audio/lets-go-fishin.ogg", "audio/lets-go-fishin-22k-mono.ogg");
        const MethodResult full = resultFor({.file = dataPath("audio/lets-go-fishin.ogg")});
        const MethodResult small = resultFor({.file = dataPath("audio/lets-go-fishin-22k-mono.ogg")});
        const Scores scores =
            compare(full.sections, estimateOf(small.sections, LabelMatch::Stem), LabelMatch::Stem);
        QVERIFY(valueOf(scores, score::kPairwiseF) > 0.9);
        QVERIFY(valueOf(scores, score::kBoundaryF) > 0.9);
    }
};

QTEST_APPLESS_MAIN(RealMusicTest)
#include "real_music_test.moc"
