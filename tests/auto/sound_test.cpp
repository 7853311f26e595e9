#include <QTest>
#include <numbers>
#include <random>

#include "engine/core/notes.h"
#include "engine/demo/demo.h"
#include "engine/evaluation/scores.h"
#include "engine/methods/auto/auto_method.h"
#include "tests/auto/results.h"

using namespace refrain;
using namespace refrain::test;

namespace {

constexpr int kRate = 22050;
constexpr int kBeats = 32;  ///< In a section.

/// A section for each letter, all on the same eight chords. 'V' is soft and dull, and 'C' loud and bright.
SampleBuffer songOf(std::string_view form, Seconds beat, float gain = 1) {
    constexpr std::array kRoots = {48, 55, 57, 53, 50, 52, 58, 55};
    std::mt19937 noise(1);
    SampleBuffer sound{{.sampleRate = kRate, .channels = 1}};
    sound.samples.resize(Samples::at(beat * kBeats * form.size(), kRate).count());
    for (std::size_t sample = 0; sample < sound.samples.size(); ++sample) {
        const double time = static_cast<double>(sample) / kRate;
        const auto count = static_cast<int>(time / beat.count());
        const double since = time - count * beat.count();
        const bool loud = form.at(count / kBeats) == 'C';
        double value =
            (loud ? 3 : 0.3) * std::exp(-30 * since) * (static_cast<double>(noise() % 2001) / 1000 - 1);
        for (const int interval : {0, 4, 7}) {
            const double phase =
                2 * std::numbers::pi * hertzOf(kRoots.at(count % kBeats / 4) + interval) * time;
            value += std::exp(-2 * since) *
                     (std::sin(phase) + (loud ? std::sin(4 * phase) + std::sin(8 * phase) : 0));
        }
        sound.samples[sample] = gain * static_cast<float>(value * (loud ? 0.06 : 0.04));
    }
    return sound;
}

MethodResult resultOf(SampleBuffer sound, const Settings& settings = {}) {
    Pipeline pipeline(std::move(sound), "song");
    return analyze(pipeline, {.settings = settings}, {}).result;
}

}  // namespace

class SoundTest : public QObject {
    Q_OBJECT

private slots:
    void aVerseAndAChorusOnTheSameChordsComeApart() {
        constexpr Seconds kBeat{0.53};
        const MethodResult result =
            resultOf(songOf("VCVCVCC", kBeat), {{parameter::kRoles, std::string_view("on")}});
        QCOMPARE(lettersOf(result, 7, kBeat * kBeats), "ABABABB");
        const auto chorus = static_cast<std::size_t>(result.chorus.value().span.centre() / (kBeat * kBeats));
        QCOMPARE(std::string_view("VCVCVCC").at(chorus), 'C');
    }

    void aLoopedSectionKeepsTime_data() {
        QTest::addColumn<double>("beat");
        QTest::newRow("113 a minute") << 0.53;
        QTest::newRow("146 a minute") << 0.41;
    }
    void aLoopedSectionKeepsTime() {
        QFETCH(double, beat);
        const MethodResult result = resultOf(songOf("VCVCVCC", Seconds(beat)));
        QVERIFY(result.sections.size() >= 6);
        for (const Section& section : result.sections) {
            VERIFY_NEAR(std::remainder(section.span.start.count(), 4 * beat), 0, 0.03);
        }
        VERIFY_NEAR(std::remainder(result.thumbnails.at(0).span.length().count(), 4 * beat), 0, 0.03);
    }

    void theLevelDoesNotMatter() {
        QCOMPARE(resultOf(songOf("VCVC", Seconds(0.5), 1.0F / 4096)).sections,
                 resultOf(songOf("VCVC", Seconds(0.5))).sections);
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
};

QTEST_APPLESS_MAIN(SoundTest)
#include "sound_test.moc"
