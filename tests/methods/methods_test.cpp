#include <QTest>
#include <atomic>

#include "engine/core/wording.h"
#include "engine/evaluation/overlap.h"
#include "engine/features/matrix_file.h"
#include "engine/methods/bartsch/time_lag.h"
#include "engine/methods/form.h"
#include "engine/methods/pictures.h"
#include "tests/figures/strophic_song.h"
#include "tests/methods/known_forms.h"

using namespace refrain;
using namespace refrain::test;

namespace {

constexpr double kPart = 24;  // Seconds.

TimeSpan span(double start, double end) { return {Seconds(start), Seconds(end)}; }

/// Every method, with each of its features.
void addVariants() {
    QTest::addColumn<QString>("method");
    QTest::addColumn<QString>("settings");
    for (const char* method :
         {"average", "iterative", "joint", "double", "serra", "bartsch", "chai", "stanzas"}) {
        QTest::newRow(method) << method << "";
    }
    QTest::newRow("bartsch uniform") << "bartsch"
                                     << "bartsch-frames=uniform";
    QTest::newRow("bartsch mfcc") << "bartsch"
                                  << "bartsch-feature=mfcc";
    QTest::newRow("chai spectrum") << "chai"
                                   << "chai-feature=spectrum";
    QTest::newRow("chai pitch") << "chai"
                                << "chai-feature=pitch";
}

MethodResult resultOfVariant(const std::filesystem::path& file,
                             std::optional<TimeSpan> passage = std::nullopt, const Task& task = {}) {
    QFETCH(QString, method);
    QFETCH(QString, settings);
    return resultOf(file, method.toStdString(), settings, passage, task);
}

/// The share of the straight path between two passages that libfmp's matrix keeps, give or take a frame.
double shareKept(const Grid<float>& ssm, TimeSpan one, TimeSpan other) {
    constexpr int kSteps = 40;
    int kept = 0;
    for (int step = 0; step < kSteps; ++step) {
        const auto frameIn = [&](TimeSpan passage) {
            const Seconds time = passage.start + passage.length() * (step + 0.5) / kSteps;
            return std::clamp(static_cast<int>(2 * time.count()), 1, ssm.rows() - 2);
        };
        kept += std::ranges::max(ssm.row(frameIn(one)).subspan(frameIn(other) - 1, 3)) > 0 ? 1 : 0;
    }
    return static_cast<double>(kept) / kSteps;
}

int stanzasFound(const figures::StrophicSong& song, const MethodResult& result) {
    return static_cast<int>(std::ranges::count_if(song.stanzas, [&](TimeSpan stanza) {
        return std::ranges::any_of(result.sections, [&](const Section& section) {
            return section.label == "A" && overlapScore(stanza, section.span).f() > 0.85;
        });
    }));
}

}  // namespace

class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void formsAreLetteredAndCoverTheExtent() {
        const Form form = formOf(span(0, 60), {{span(40, 59.5), 7}, {span(0.5, 10), 3}, {span(9, 20), 7}});
        const std::vector<Section> expected = {
            {span(0, 10), "A"}, {span(10, 20), "B"}, {span(20, 40), "Z"}, {span(40, 60), "B"}};
        QCOMPARE(form.sections, expected);
        QCOMPARE(partName(24), "Y");
        QCOMPARE(partName(25), "AA");
    }

    void shrinkingKeepsAThinPath() {
        Grid<float> values(2 * kLargestPicture, 3);
        values(11, 2) = 1;
        const Grid<float> small = shrunk(values);
        QCOMPARE(small.rows(), kLargestPicture);
        QCOMPARE(small(5, 2), 1.0F);
    }

    void averageTakesThePartHeardMost() {
        const Scratch scratch;
        const MethodResult result =
            resultOf(writeTable(scratch, "bcdefgaaaaaaaahi", 1), "average", "min-length=4");
        QCOMPARE(overlapScore(span(6, 14), result.thumbnails.at(0).span).precision, 1.0);
        QCOMPARE(result.thumbnails[0].figures.at(0).first, "average_similarity");
    }

    void averageRanksAFinishedMatrixWithPenalties() {
        SimilarityMatrix ssm(8, 8, -2);
        for (Frame frame = 0; frame < ssm.rows(); ++frame) {
            ssm(frame, frame) = 1;
        }
        ssm(0, 4) = ssm(1, 5) = 1;
        const ScapePlot plot(std::make_shared<Similarity>(finishedSimilarity(ssm, 1)));
        const SearchResult found = searchThumbnails(
            plot, {.measure = Measure::Average, .shortest = 2, .longest = 8, .count = 1}, {});
        QCOMPARE(found.families.at(0).segment, (Segment{4, 5}));
    }

    void timeLagIsEquation8() {
        constexpr Frame kFrames = 9;
        constexpr Frame kWindow = 3;
        Grid<float> correlation(kFrames, kFrames);
        for (int cell = 0; cell < kFrames * kFrames; ++cell) {
            correlation.cells()[cell] = std::sin(static_cast<float>(cell * cell));
        }
        const Grid<float> timeLag = bartsch::timeLagOf(correlation, kWindow, {});
        for (Frame i = 0; i < kFrames; ++i) {
            for (Frame j = 0; j < kFrames; ++j) {
                double sum = 0;
                for (Frame k = 0; k < kWindow && i + j + kWindow <= kFrames; ++k) {
                    sum += correlation(i + k, i + j + k);
                }
                VERIFY_NEAR(timeLag(i, j), sum / kWindow, 1e-6);
            }
        }
    }

    void bartschTakesTheEarlierOfTheClosestPair_data() {
        QTest::addColumn<QString>("settings");
        for (const char* settings :
             {"bartsch-frames=beats", "bartsch-frames=uniform", "bartsch-feature=mfcc"}) {
            QTest::newRow(settings) << settings;
        }
    }

    void bartschTakesTheEarlierOfTheClosestPair() {
        QFETCH(QString, settings);
        const Scratch scratch;
        const MethodResult result = resultOf(writeRecording(scratch, "BACA", kPart), "bartsch", settings);
        const Thumbnail& best = result.thumbnails.at(0);
        VERIFY_NEAR(best.span.start.count(), 24.5, 1);
        VERIFY_NEAR(best.span.length().count(), 23, 1e-9);
        VERIFY_NEAR((best.repetitions.at(1).span.start - best.span.start).count(), 48, 0.05);
        const Picture& lags = result.pictures.at(0);
        const Seconds cell = lags.x.length() / lags.values.columns();
        const auto row = lags.values.row(static_cast<int>(best.span.start / cell));
        const auto brightest = std::max_element(row.begin() + std::ssize(row) / 10, row.end());
        VERIFY_NEAR(static_cast<double>(brightest - row.begin()) * cell.count(), 48, cell.count());
    }

    /// In each form ABCD returns exactly but breaks a constraint, and EFGH returns with one letter changed.
    void bartschKeepsItsConstraints_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<QString>("settings");
        QTest::addColumn<double>("start");
        QTest::addColumn<double>("lag");
        const char* close = "abABCDABCDcdEFGHefghijklmnEoGHpqrstuvwxyzIJKLMNO";
        const char* late = "abEFGHcdefghijklmnEoGHpqrstuvwxyzIJKLMABCDNOABCD";
        QTest::newRow("too close") << close << "" << 24.0 << 28.0;
        QTest::newRow("close allowed") << close << "bartsch-min-lag=0.05" << 4.0 << 8.0;
        QTest::newRow("too late") << late << "" << 4.0 << 32.0;
        QTest::newRow("late allowed") << late << "bartsch-max-start=1" << 76.0 << 12.0;
    }

    void bartschKeepsItsConstraints() {
        QFETCH(QString, form);
        QFETCH(QString, settings);
        QFETCH(double, start);
        QFETCH(double, lag);
        const Scratch scratch;
        const Thumbnail best =
            resultOf(writeTable(scratch, form.toStdString(), 2), "bartsch", "bartsch-window=8 " + settings)
                .thumbnails.at(0);
        VERIFY_NEAR(best.span.start.count(), start, 1);
        VERIFY_NEAR((best.repetitions.at(1).span.start - best.span.start).count(), lag, 0.01);
    }

    void fixedLengthsKeepWithinTheSharedBounds() {
        const Scratch scratch;
        const auto file = writeTable(scratch, "AABA", kPart);
        for (const char* method : {"bartsch", "chai"}) {
            const MethodResult result = resultOf(file, method, "max-length=12");
            VERIFY_NEAR(result.thumbnails.at(0).span.length().count(), 12, 1e-9);
            VERIFY_CONTAINS(result.warnings.back(), mention("max-length"));
        }
    }

    void chaiFindsTheFormInEachFeature_data() {
        QTest::addColumn<QString>("feature");
        for (const char* feature : {"chroma", "spectrum", "pitch"}) {
            QTest::newRow(feature) << feature;
        }
    }

    void chaiFindsTheFormInEachFeature() {
        QFETCH(QString, feature);
        const Scratch scratch;
        const MethodResult result =
            resultOf(writeRecording(scratch, "AABABA", kPart), "chai", "chai-feature=" + feature);
        QCOMPARE(lettersOf(result.sections, kSliver), "AABABA");
        QCOMPARE(lettersOf(result.levels.at(0).sections, kSliver), "ABBA");
    }

    void stanzasNeedWarpingAndTransposition() {
        const Scratch scratch;
        const auto file = scratch.path("song.wav");
        std::map<QString, int> found;
        int all = 0;
        for (const unsigned seed : {101, 102, 103}) {
            const auto song = figures::StrophicSong::ofSeed(seed);
            song.write(file);
            all += static_cast<int>(song.stanzas.size());
            for (const char* settings : {"", "steps=diagonal", "transpose=off"}) {
                found[settings] += stanzasFound(song, resultOf(file, "stanzas", settings));
            }
        }
        QVERIFY(found[""] >= 0.87 * all);
        QVERIFY(found["steps=diagonal"] < found[""]);
        QVERIFY(found["transpose=off"] < found[""]);
    }

    void whatNeedsAudioSaysSo() {
        const Scratch scratch;
        const auto file = writeTable(scratch, "AABA", kPart);
        const auto refusal = [&](const char* method, const char* settings) {
            return withFlags(messageOf([&] { return resultOf(file, method, settings); }).toStdString());
        };
        VERIFY_CONTAINS(refusal("bartsch", "bartsch-feature=mfcc"), "--bartsch-feature mfcc needs audio");
        VERIFY_CONTAINS(refusal("chai", "chai-feature=pitch"), "--chai-feature pitch needs audio");
        VERIFY_CONTAINS(resultOf(file, "bartsch").warnings.at(0), "Beats need audio");
        VERIFY_CONTAINS(resultOf(file, "stanzas").warnings.at(0), "need audio");
    }

    void findsNothingInSilenceOrAMoment_data() { addVariants(); }
    void findsNothingInSilenceOrAMoment() {
        const Scratch scratch;
        for (const auto& [form, seconds] : {std::pair(".", 60.0), {"A", 0.5}, {"A", 4.0}}) {
            const MethodResult result = resultOfVariant(writeRecording(scratch, form, seconds));
            QVERIFY(result.thumbnails.empty() && result.sections.empty());
            VERIFY_CONTAINS(result.warnings.back(), "nothing repeats");
        }
    }

    void takesAGivenPassage_data() { addVariants(); }
    void takesAGivenPassage() {
        const Scratch scratch;
        const MethodResult result = resultOfVariant(writeRecording(scratch, "ABAC", 18), span(36, 54));
        QCOMPARE(result.thumbnails.at(0).span, span(36, 54));
        VERIFY_NEAR(result.thumbnails[0].repetitions.at(0).span.start.count(), 0, 2);
    }

    void reportsProgressAndStopsMidway_data() { addVariants(); }
    void reportsProgressAndStopsMidway() {
        const Scratch scratch;
        const auto file = writeRecording(scratch, "ABAB", 16);
        std::atomic<int> reports = 0;
        const MethodResult result =
            resultOfVariant(file, {}, {.progress = [&](std::string_view, double) { ++reports; }});
        QVERIFY(reports > 2 && !result.pictures.at(0).values.empty());

        std::stop_source source;
        reports = reports * 3 / 4;
        const Task stopping{source.get_token(),
                            [&](std::string_view, double) { --reports <= 0 && source.request_stop(); }};
        QCOMPARE(messageOf<Cancelled>([&] { return resultOfVariant(file, {}, stopping); }), "Cancelled.");
    }

    void longInputIsScaledOrRefused() {
        const Scratch scratch;
        const auto file = writeTable(scratch, "ABCBD", 360);
        VERIFY_CONTAINS(messageOf([&] { return resultOf(file, "joint"); }), "at most 2400 frames");
        const MethodResult bartsch = resultOf(file, "bartsch");
        VERIFY_CONTAINS(bartsch.warnings.back(), "frames are joined");
        const Thumbnail& best = bartsch.thumbnails.at(0);
        QCOMPARE(overlapScore(span(359, 721), best.span).precision, 1.0);
        VERIFY_NEAR((best.repetitions.at(1).span.start - best.span.start).count(), 720, 0.5);
        const MethodResult chai = resultOf(file, "chai");
        VERIFY_CONTAINS(chai.warnings.back(), "frames are joined");
        QVERIFY(covers(chai.sections, span(0, 1800)));
    }

    void explainsARealSong_data() { addVariants(); }
    void explainsARealSong() {
        SKIP_WITHOUT_DATA("audio/lets-go-fishin-22k-mono.ogg", "reference/fishin-ssm.npy");
        const MethodResult result = resultOfVariant(dataPath("audio/lets-go-fishin-22k-mono.ogg"));
        // Any sound has a closest pair, so another program has to confirm one of the repetitions.
        const Grid<float> ssm = readMatrix(dataPath("reference/fishin-ssm.npy"));
        const Thumbnail& best = result.thumbnails.at(0);
        double confirmed = 0;
        for (const Repetition& repetition : best.repetitions) {
            if (overlap(repetition.span, best.span) < best.span.length() / 2) {
                confirmed = std::max(confirmed, shareKept(ssm, best.span, repetition.span));
            }
        }
        QEXPECT_FAIL("serra", "Two short sections recur in all others, and so join them into one part",
                     Abort);
        VERIFY_NEAR(confirmed, 1, 0.25);  // One random pair in 25 comes this far.
        for (const Layer& level : result.levels) {
            QVERIFY(covers(level.sections, {Seconds(0), result.sections.back().span.end}));
        }
    }
};

QTEST_APPLESS_MAIN(MethodsTest)
#include "methods_test.moc"
