#include "engine/audio/recording.h"

#include <QTest>
#include <numbers>

#include "engine/audio/mono_stream.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;

/// A recording that is played while it is still being loaded.
class RecordingTest : public QObject {
    Q_OBJECT

    static constexpr int kRate = 44'100;

    Scratch scratch_;
    std::filesystem::path sweep_;

private slots:
    /// A rising tone, so that no two places sound alike.
    void initTestCase() {
        std::vector<float> samples(40 * kRate);
        for (std::size_t index = 0; index < samples.size(); ++index) {
            const double time = static_cast<double>(index) / kRate;
            samples[index] =
                static_cast<float>(std::sin(2 * std::numbers::pi * (200 + 10 * time) * time) / 2);
        }
        sweep_ = scratch_.write("sweep.wav", wavBytes({kRate, 1}, samples));
    }

    void anyPlaceCanBeHeardAtOnce_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<double>("tolerance");
        QTest::newRow("WAV") << "a.wav" << 0.0;
        QTest::newRow("FLAC") << "a.flac" << 0.0;
        QTest::newRow("MP3") << "a.mp3" << 1e-5;
        QTest::newRow("Vorbis") << "a.ogg" << 1e-5;
        QTest::newRow("AAC") << "a.m4a" << 0.02;
    }
    void anyPlaceCanBeHeardAtOnce() {
        QFETCH(QString, name);
        QFETCH(double, tolerance);
        const auto file = transcode(sweep_, "", scratch_.path(name.toStdString()));
        const Recording whole(file, {});
        const Recording begun(file, {}, Recording::Loading::Later);
        QVERIFY(whole.complete() && !begun.complete());
        VERIFY_NEAR(begun.duration().count(), 40, 0.1);
        for (const Seconds start : {31.3s, 12.01s, 1.0s}) {
            std::vector<float> expected(7 * kRate);
            std::vector<float> heard = expected;
            whole.read(Samples::at(start, kRate), expected);
            begun.read(Samples::at(start, kRate), heard);
            VERIFY_NEAR(largestDifference(heard, expected), 0, tolerance);
        }
        QCOMPARE(begun.waveform({30s, 40s}, 1).front(), Peak{});
    }

    void anAnalysisLoadsItOnTheWay() {
        const auto recording = std::make_shared<Recording>(sweep_, Task{}, Recording::Loading::Later);
        const SampleSink ignore = [](std::span<const float> /*samples*/) {};
        streamMono({sweep_, {TimeSpan{0s, 10s}}, nullptr, recording}, {{kRate, ignore}}, {});
        QVERIFY(!recording->complete());
        QVERIFY(recording->waveform({8s, 9s}, 1).front().high > 0.4F);
        streamMono({sweep_, {}, nullptr, recording}, {{kRate, ignore}}, {});
        QVERIFY(recording->complete());
        QVERIFY(samplesOf(*recording) == samplesOf(Recording(sweep_, {})));
    }

    void aFileThatHasChangedMeanwhileIsRefused() {
        const auto file = transcode(sweep_, "", scratch_.path("b.wav"));
        Recording recording(file, {}, Recording::Loading::Later);
        scratch_.write("b.wav", wavBytes({8000, 2}, noise(8000)));
        VERIFY_CONTAINS(messageOf([&] { recording.load({}); }), "b.wav\": it has changed");
    }
};

QTEST_GUILESS_MAIN(RecordingTest)
#include "recording_test.moc"
