#include <QTest>
#include <random>

#include <fmt/format.h>

#include "engine/analysis/report.h"
#include "engine/core/parallel.h"
#include "engine/features/matrix_file.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/methods/auto/song.h"
#include "engine/stages/stage_parameters.h"
#include "tests/auto/results.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace refrain::test;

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

MethodResult resultOf(const std::string& table, const Settings& settings = {},
                      std::optional<TimeSpan> passage = {}) {
    const test::Scratch scratch;
    return resultFor({.file = scratch.write("piece.csv", table)}, settings, passage);
}

/// Whether every section of `coarse` begins where one of `fine` does.
bool nests(const std::vector<Section>& coarse, const std::vector<Section>& fine) {
    return std::ranges::all_of(coarse, [&](const Section& section) {
        return std::ranges::any_of(
            fine, [&](const Section& each) { return each.span.start == section.span.start; });
    });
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
        QTest::newRow("strophic, rising in key") << "AAaa" << 1.0;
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

    void aStrophicSongThatChangesKeyGetsOneVerse() {
        const MethodResult result = resultOf(tableOf("AAaaAAaa"));
        const Thumbnail& thumbnail = result.thumbnails.at(0);
        VERIFY_NEAR(thumbnail.span.length().count(), kSection, 1);
        QCOMPARE(thumbnail.repetitions.size(), 8U);
    }

    void listsOnlyTheRepetitionsOfThePart() {
        const MethodResult result = resultOf(tableOf(kForm, {.sharedChords = 4}));
        QVERIFY(!result.thumbnails.empty());
        for (const Thumbnail& thumbnail : result.thumbnails) {
            const auto letterOf = [](TimeSpan span) {
                return kForm.at(static_cast<std::size_t>(span.centre().count() / kSection));
            };
            QCOMPARE(thumbnail.repetitions.size(), 3U);
            for (const Repetition& repetition : thumbnail.repetitions) {
                QCOMPARE(letterOf(repetition.span), letterOf(thumbnail.span));
                QVERIFY(repetition.confidence > 0.7 && repetition.confidence <= 1);
                QCOMPARE(repetition.tempo, 1);
            }
        }
    }

    void theScoresOfAWholeFamilyAddUp() {
        const Scratch scratch;
        Pipeline pipeline({.file = scratch.write("piece.csv", tableOf(kForm))});
        const Thumbnail thumbnail = analyze(pipeline, {.preset = "paper"}, {}).result.thumbnails.at(0);
        double sum = 0;
        for (const Repetition& repetition : thumbnail.repetitions) {
            QVERIFY(!repetition.confidence);
            sum += repetition.score.value();
        }
        VERIFY_NEAR(sum, thumbnail.fitness->score, 1e-6);
    }

    void levelsNest() {
        const std::string form = ".ABCABCD.ABC";
        const MethodResult result = resultOf(tableOf(form));
        QCOMPARE(result.levels.size(), 2U);
        const std::vector<Section>& parts = result.levels[0].sections;
        const std::vector<Section>& phrases = result.levels[1].sections;
        for (const auto* level : {&parts, &phrases}) {
            QVERIFY(covers(*level, {Seconds(0), Seconds(kSection) * form.size()}));
        }
        QVERIFY(nests(parts, result.sections));
        QVERIFY(nests(result.sections, phrases));
        QStringList names;
        std::ranges::transform(parts, std::back_inserter(names),
                               [](const Section& part) { return asQString(part.label); });
        QEXPECT_FAIL("", "Three parts that always follow each other are found as one section", Abort);
        QCOMPARE(names.join(' '), "Z A+B+C A+B+C D Z A+B+C");
    }

    void theThumbnailsOfAReportAreItsLayersFromTheSecond() {
        const Scratch scratch;
        Pipeline pipeline({.file = scratch.write("piece.csv", tableOf(kForm))});
        QStringList names;
        for (const Layer& layer : annotationOf(analyze(pipeline, {}, {})).layers) {
            names << asQString(layer.name);
        }
        QCOMPARE(names, (QStringList{"Form", "Thumbnail 1", "Thumbnail 2", "Parts", "Phrases"}));
    }

    void repetitionsNeverOverlap() {
        for (const int downsampling : {5, 7, 30}) {
            for (const auto passage :
                 {std::optional<TimeSpan>(), std::optional(TimeSpan{Seconds(16.5), Seconds(32.5)})}) {
                const MethodResult result =
                    resultOf(tableOf("AAAABAAB"), {{kDownsampling, downsampling}}, passage);
                const std::vector<Repetition>& all = result.thumbnails.at(0).repetitions;
                QVERIFY(all.size() > 1);
                for (std::size_t index = 1; index < all.size(); ++index) {
                    QVERIFY(all[index - 1].span.end <= all[index].span.start);
                }
            }
        }
    }

    void rolesCanBeOverruled() {
        const std::string table = tableOf(kForm);
        const MethodResult on = resultOf(table, {{kRoles, "on"sv}});
        const MethodResult off = resultOf(table, {{kRoles, "off"sv}});
        QVERIFY(on.chorus && hasRoles(on));
        QVERIFY(!off.chorus && !hasRoles(off));
        QCOMPARE(on.song.value(), off.song.value());
        QCOMPARE(lettersOf(on, kForm.size()), lettersOf(off, kForm.size()));
        QCOMPARE(on.thumbnails.at(0).span, off.thumbnails.at(0).span);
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

    void aPartKeepsItsLetterThroughAnUndividedRecording_data() {
        QTest::addColumn<QString>("between");
        QTest::addColumn<bool>("inStretches");
        const QString six = "DEEDFED.GHHGIHG.JKKJLKJ.MNNMONM.PQQPRQP.STTSUTS.";
        QTest::newRow("as one") << six << false;
        QTest::newRow("in stretches") << six + "VWWVXWV.DGGDJGD.MPPMSPM." << true;
    }
    void aPartKeepsItsLetterThroughAnUndividedRecording() {
        QFETCH(QString, between);
        QFETCH(bool, inStretches);
        const std::string form = "ABBACBA." + between.toStdString() + "ABBACBA";
        QCOMPARE(
            std::ranges::count_if(form, isalpha) * kSection * automatic::kFrameRate > automatic::kLongestSong,
            inStretches);
        const MethodResult result = resultOf(tableOf(form), {{kPieces, "off"sv}});
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * form.size()}));
        const QString letters = lettersOf(result, form.size());
        QCOMPARE(letters.left(7), "ABBACBA");
        QCOMPARE(letters.right(7), "ABBACBA");
        QCOMPARE(letters.count('B'), 6);
    }

    void aLongRecordingNeedsNoPauses_data() {
        QTest::addColumn<int>("rounds");
        QTest::newRow("as one") << 7;
        QTest::newRow("in stretches") << 11;
    }
    void aLongRecordingNeedsNoPauses() {
        QFETCH(int, rounds);
        std::string form;
        for (int round = 0; round < rounds; ++round) {
            form += kForm;
        }
        const MethodResult result = resultOf(tableOf(form));
        QVERIFY(test::covers(result.sections, {Seconds(0), Seconds(kSection) * form.size()}));
        QVERIFY(!result.thumbnails.empty());
        const QString letters = lettersOf(result, form.size());
        QCOMPARE(letters.right(7), letters.left(7));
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
        const MethodResult result = resultFor({.file = scratch.path("ssm.npy"), .rate = 2});
        QCOMPARE(lettersOf(result, 3), "AZA");
        QCOMPARE(result.thumbnails.front().frames, (Segment{0, 29}));
        QVERIFY(!hasRoles(result));
    }
};

QTEST_APPLESS_MAIN(AutoTest)
#include "auto_test.moc"
