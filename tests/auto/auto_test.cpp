#include <QTest>
#include <random>

#include <fmt/format.h>

#include "engine/analysis/analysis.h"
#include "engine/annotations/reading.h"
#include "engine/core/parallel.h"
#include "engine/demo/demo.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/scores.h"
#include "engine/features/matrix_file.h"
#include "engine/methods/auto/song.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::parameter;

namespace {

constexpr double kSection = 16;  ///< Seconds.
constexpr std::string_view kForm = "ABBACBA";

struct Chroma {
    double gain = 1;
    double power = 1;
    unsigned seed = 100;
    int sharedChords = 0;  ///< That every part begins with.
};

/// A table of eight chords of 2 s for each letter, under noise. A letter in lower case is its capital two
/// semitones higher, '.' is silence and '~' is noise alone.
std::string tableOf(std::string_view form, Chroma kind = {}) {
    constexpr int kChordRows = 20;
    std::mt19937 noise(7);
    std::string text = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B\n";
    int row = 0;
    for (const char letter : form) {
        std::mt19937 tune(kind.seed * std::toupper(letter));
        std::mt19937 opening(kind.seed);
        unsigned root = 0;
        unsigned third = 0;
        for (int step = 0; step < 8 * kChordRows; ++step, ++row) {
            if (step % kChordRows == 0) {
                std::mt19937& source = step < kind.sharedChords * kChordRows ? opening : tune;
                root = (source() % 12 + (std::islower(letter) != 0 ? 2 : 0)) % 12;
                third = 3 + source() % 2;
            }
            text += fmt::format("{:.1f}", row / 10.0);
            for (unsigned bin = 0; bin < 12; ++bin) {
                const unsigned interval = (bin + 12 - root) % 12;
                const bool sounds = letter != '~' && (interval == 0 || interval == third || interval == 7);
                const double value = (sounds ? 1 : 0) + static_cast<double>(noise() % 1000) / 2000;
                text += fmt::format(",{:.7g}", letter == '.' ? 0 : kind.gain * std::pow(value, kind.power));
            }
            text += '\n';
        }
    }
    return text;
}

MethodResult resultFor(const Input& input, const Settings& settings = {},
                       std::optional<TimeSpan> passage = {}) {
    Pipeline pipeline(input);
    return analyze(pipeline, {.method = "auto", .settings = settings, .passage = passage}, {}).result;
}

MethodResult resultOf(const std::string& table, const Settings& settings = {},
                      std::optional<TimeSpan> passage = {}) {
    const test::Scratch scratch;
    return resultFor({.file = scratch.write("piece.csv", table)}, settings, passage);
}

/// The label at the middle of each of the first `count` letters of a table.
QString lettersOf(const MethodResult& result, std::size_t count) {
    QString letters;
    for (std::size_t index = 0; index < count; ++index) {
        const Seconds middle((static_cast<double>(index) + 0.5) * kSection);
        for (const Section& section : result.sections) {
            letters += section.span.contains(middle) ? QString::fromStdString(section.label) : QString();
        }
    }
    return letters;
}

bool hasRoles(const MethodResult& result) {
    return std::ranges::any_of(result.sections, [](const Section& each) { return !each.role.empty(); });
}

}  // namespace

class AutoTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheForm_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<double>("power");
        QTest::newRow("magnitudes") << "ABBACBA" << 1.0;
        QTest::newRow("energies") << "ABBACBA" << 2.0;
        QTest::newRow("in another key") << "ABBACba" << 1.0;
        QTest::newRow("with silence") << ".AAB.ACB." << 1.0;
    }
    void findsTheForm() {
        QFETCH(QString, form);
        QFETCH(double, power);
        const MethodResult result = resultOf(tableOf(form.toStdString(), {.power = power}));
        QCOMPARE(lettersOf(result, form.size()), form.toUpper().replace('.', 'Z'));
        QCOMPARE(std::ssize(result.sections), form.size());
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * form.size()}));
        for (int index = 0; index < form.size(); ++index) {
            VERIFY_NEAR(result.sections[index].span.start.count(), index * kSection, 1);
        }
    }

    void tellsPartsApart_data() {
        QTest::addColumn<unsigned>("seed");
        QTest::addColumn<int>("sharedChords");
        for (const unsigned seed : {1, 2, 3}) {
            QTest::addRow("chords of their own, seed %u", seed) << seed << 0;
            QTest::addRow("half their chords shared, seed %u", seed) << seed << 4;
        }
    }
    void tellsPartsApart() {
        QFETCH(unsigned, seed);
        QFETCH(int, sharedChords);
        const MethodResult result = resultOf(tableOf(kForm, {.seed = seed, .sharedChords = sharedChords}));
        if (sharedChords > 0) {
            QEXPECT_FAIL("", "Parts that share half their chords get one letter, or are cut in two", Abort);
        }
        QCOMPARE(lettersOf(result, kForm.size()), "ABBACBA");
    }

    void thumbnailsAreSectionsWithTheirExactFamilies() {
        const test::Scratch scratch;
        Pipeline pipeline({.file = scratch.write("piece.csv", tableOf(kForm))});
        const Analysis analysis = analyze(pipeline, {}, {});
        const std::vector<Thumbnail>& thumbnails = analysis.result.thumbnails;
        QCOMPARE(thumbnails.size(), 2U);
        QVERIFY(thumbnails[0].label != thumbnails[1].label);
        for (const Thumbnail& thumbnail : thumbnails) {
            const auto section = std::ranges::find(analysis.result.sections, thumbnail.span, &Section::span);
            QVERIFY(section != analysis.result.sections.end());
            QCOMPARE(thumbnail.label, section->label);
            QCOMPARE(thumbnail.repetitions.size(), 3U);
            const auto similarity = pipeline.similarity(analysis.plan.settings, {});
            QCOMPARE(thumbnail.fitness->value,
                     optimalPathFamily(similarity->matrix, *thumbnail.frames).fitness.value);
        }
    }

    void keepsToTheLengthsAsked_data() {
        QTest::addColumn<double>("least");
        QTest::addColumn<double>("most");
        QTest::newRow("below a section") << 6.0 << 10.0;
        QTest::newRow("above a section") << 25.0 << 40.0;
        QTest::newRow("one length") << 20.0 << 20.0;
    }
    void keepsToTheLengthsAsked() {
        QFETCH(double, least);
        QFETCH(double, most);
        const MethodResult result = resultOf(tableOf(kForm), {{kMinLength, least}, {kMaxLength, most}});
        QVERIFY(!result.thumbnails.empty());
        for (const Thumbnail& thumbnail : result.thumbnails) {
            VERIFY_NEAR(thumbnail.span.length().count(), (least + most) / 2, (most - least) / 2);
        }
        QCOMPARE(lettersOf(result, kForm.size()), "ABBACBA");
    }

    void honoursTopSearchAndSegment() {
        const std::string table = tableOf(kForm);
        const MethodResult one = resultOf(table, {{kTop, 1}, {kSearch, "fast"sv}});
        QCOMPARE(one.thumbnails.size(), 1U);
        QCOMPARE(one.search, SearchKind::Fast);
        QCOMPARE(resultOf(table, {{kSearch, "exact"sv}}).search, SearchKind::Exact);

        const TimeSpan passage{Seconds(18), Seconds(30)};
        const MethodResult chosen = resultOf(table, {}, passage);
        QCOMPARE(chosen.thumbnails.size(), 1U);
        QCOMPARE(chosen.thumbnails[0].span, passage);
        QCOMPARE(chosen.thumbnails[0].label, "B");
        QCOMPARE(chosen.sections, one.sections);
        QVERIFY(!chosen.search);
    }

    void coversThePieceAtAnyFrameRate() {
        for (const int downsampling : {2, 7, 100}) {
            const MethodResult result = resultOf(tableOf(kForm), {{kDownsampling, downsampling}});
            QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * kForm.size()}));
        }
    }

    void ignoresLevelAndThreads() {
        const MethodResult expected = resultOf(tableOf(kForm));
        setThreadCount(1);
        const MethodResult quiet = resultOf(tableOf(kForm, {.gain = 1e-9}));
        setThreadCount(0);
        QCOMPARE(quiet.sections, expected.sections);
        QCOMPARE(quiet.thumbnails.front().span, expected.thumbnails.front().span);
    }

    void inventsNothing_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<int>("rows");
        QTest::newRow("silence") << "..." << 480;
        QTest::newRow("noise") << "~~~~~~~~" << 1280;
        QTest::newRow("half a frame") << "A" << 3;
        QTest::newRow("two seconds") << "A" << 20;
        QTest::newRow("one phrase") << "A" << 81;
    }
    void inventsNothing() {
        QFETCH(QString, form);
        QFETCH(int, rows);
        const QString table = QString::fromStdString(tableOf(form.toStdString())).section('\n', 0, rows);
        const MethodResult result = resultOf(table.toStdString());
        QVERIFY(result.thumbnails.empty());
        QVERIFY(!result.chorus && !hasRoles(result));
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(rows / 10.0)}));
        VERIFY_CONTAINS(result.warnings.back(), "nothing repeats");
    }

    void aPartKeepsItsLetterThroughALongRecording() {
        const std::string form = "ABBACBA.DEEDFED.GHHGIHG.JKKJLKJ.MNNMONM.PQQPRQP.STTSUTS.ABBACBA";
        QVERIFY(std::ranges::count_if(form, isalpha) * kSection * automatic::kFrameRate >
                automatic::kLongestSong);
        const MethodResult result = resultOf(tableOf(form));
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * form.size()}));
        const QString letters = lettersOf(result, form.size());
        QCOMPARE(letters.left(7), "ABBACBA");
        QCOMPARE(letters.right(7), "ABBACBA");
        QCOMPARE(letters.count('B'), 6);
    }

    void aLongRecordingNeedsNoPauses() {
        std::string form;
        for (int round = 0; round < 7; ++round) {
            form += kForm;
        }
        const MethodResult result = resultOf(tableOf(form));
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * form.size()}));
        QVERIFY(!result.thumbnails.empty());
        const QString letters = lettersOf(result, form.size());
        QCOMPARE(letters.right(7), letters.left(7));
        QEXPECT_FAIL("", "C, which always follows A, gets A's letter", Abort);
        QCOMPARE(letters, test::asQString(form));
    }

    void aFinishedMatrixGetsTheFormOfItsFamilies() {
        SimilarityMatrix matrix(90, 90, -2);
        for (Frame frame = 0; frame < 90; ++frame) {
            matrix(frame, frame) = 1;
        }
        for (Frame frame = 0; frame < 30; ++frame) {
            matrix(frame, frame + 60) = matrix(frame + 60, frame) = 1;
        }
        const test::Scratch scratch;
        writeMatrix(scratch.path("ssm.npy"), matrix);
        const MethodResult result = resultFor({.file = scratch.path("ssm.npy"), .matrixRate = 2});
        QCOMPARE(lettersOf(result, 3), "AZA");
        QCOMPARE(result.thumbnails.front().frames, (Segment{0, 29}));
        QVERIFY(!hasRoles(result));
    }

    void namesTheRolesOfTheDemo() {
        const test::Scratch scratch;
        const MethodResult result = resultFor({.file = writeDemo(scratch.path("demo.wav"), {}).audio});
        const std::vector<Section> truth = demoForm().sections;
        QVERIFY(result.chorus);
        QVERIFY(result.chorus->confidence > 0.7);
        const Scores scores =
            compare(truth, {.thumbnail = result.thumbnails.at(0).span, .chorus = result.chorus->span},
                    LabelMatch::Stem);
        QVERIFY(valueOf(scores, score::kChorusF) > 0.95);
        QVERIFY(valueOf(scores, score::kThumbnailF) > 0.95);
        for (const Section& expected : truth) {
            const Seconds middle = expected.span.start + expected.span.length() / 2;
            const auto holds = [&](const Section& section) { return section.span.contains(middle); };
            QCOMPARE(std::ranges::find_if(result.sections, holds)->role, expected.label);
        }
    }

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
        QVERIFY(result.chorus);
        QEXPECT_FAIL("Spanish", "Only the first phrase of the chorus is taken", Abort);
        QVERIFY(bestOverlap(sung, result.chorus->span).f() > 0.7);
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
        QEXPECT_FAIL("Brahms", "The dance is taken for a song", Abort);
        QVERIFY(!hasRoles(result));
        QEXPECT_FAIL("Tchaikovsky", "A returning theme is offered as a chorus", Abort);
        QVERIFY(!result.chorus);
    }
};

QTEST_APPLESS_MAIN(AutoTest)
#include "auto_test.moc"
