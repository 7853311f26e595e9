#include <QTest>
#include <fstream>
#include <numeric>

#include <malloc.h>

#include "engine/audio/sample_store.h"
#include "engine/playback/stereo_renderer.h"
#include "engine/playback/transport.h"
#include "engine/playback/watchdog.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;

namespace {

constexpr int kRate = 44'100;

std::shared_ptr<const Recording> monoRecording(std::span<const float> samples, int rate = kRate) {
    return std::make_shared<Recording>(AudioFormat{rate, 1}, samples);
}

/// Up to `seconds` of what `renderer` gives, as its left and its right channel.
std::array<std::vector<float>, 2> ears(StereoRenderer&& renderer, double seconds) {
    std::vector<float> stereo(2 * std::lround(seconds * kRate));
    stereo.resize(2 * renderer.render(stereo));
    return {channelOf(stereo, 0, 2), channelOf(stereo, 1, 2)};
}

/// Silence with a beep of a tenth of a second centred on each of `times`.
std::vector<float> beepsAt(const std::vector<double>& times, double seconds) {
    std::vector<float> samples(std::lround(seconds * kRate));
    for (const double time : times) {
        std::ranges::copy(sine(880, 0.1, kRate), samples.begin() + std::lround((time - 0.05) * kRate));
    }
    return samples;
}

/// The centre of the energy within `reach` seconds of `time`.
double beepNear(std::span<const float> samples, double time, double reach = 0.4) {
    double energy = 0;
    double moment = 0;
    for (long i = std::lround((time - reach) * kRate); i < std::lround((time + reach) * kRate); ++i) {
        energy += samples[i] * samples[i];
        moment += samples[i] * samples[i] * static_cast<double>(i) / kRate;
    }
    return energy > 100 ? moment / energy : -1;
}

/// Feeds `queue` with all the chunks that it takes of a steady `level`.
void fill(SoundQueue& queue, float level) {
    while (SoundQueue::Chunk* chunk = queue.freeChunk()) {
        chunk->frames = SoundQueue::Chunk::kFrames;
        chunk->stereo.fill(level);
        queue.push();
    }
}

void deliver(SoundQueue& queue, std::size_t frames, std::vector<float>& output) {
    output.resize(output.size() + frames, NAN);
    queue.deliver(std::span(output).last(frames), 1, 0s, false);
}

/// A transport that has played `span` of a minute's recording for `played`.
Transport transportAfter(TimeSpan span, Seconds played, bool looping) {
    Transport transport;
    transport.setRecording(monoRecording(std::vector<float>(60'000), 1000));
    transport.setLooping(looping);
    transport.play(span, span.start);
    transport.advance({.generation = transport.request().generation, .delivered = played});
    return transport;
}

}  // namespace

/// The parts of playing that need no device.
class PlaybackTest : public QObject {
    Q_OBJECT

private slots:
    void storeReadsAlikeFromMemoryAndDisk() {
        const Scratch cache;
        qputenv("XDG_CACHE_HOME", cache.path().c_str());
        const std::vector<float> samples = noise(1'000'000);
        SampleStore store(1 << 20);
        for (std::size_t start = 0; start < samples.size(); start += 100'000) {
            store.append(std::span(samples).subspan(start, 100'000));
        }
        std::vector<float> read(samples.size() + 20, 1);
        QVERIFY(store.read(-10, read));
        QVERIFY(std::ranges::equal(std::span(read).subspan(10, samples.size()), samples));
        QCOMPARE(read[9], 0);
        QCOMPARE(read[read.size() - 10], 0);
        QVERIFY(std::filesystem::is_empty(cache.path("refrain")));
    }

    void storeNamesTheFolderThatIsFull() {
        const Scratch cache;
        qputenv("XDG_CACHE_HOME", cache.path().c_str());
        const QString message = messageOf([] {
            const SpaceLimit limit(1000);
            SampleStore store(0);
            store.append(noise(1000));
            return 0;
        });
        VERIFY_CONTAINS(message, cache.path("refrain").string());
        VERIFY_CONTAINS(message, "file too large");
    }

    void anHourStaysWithinTheMemoryOfTheStore() {
        const Scratch cache;
        qputenv("XDG_CACHE_HOME", cache.path().c_str());
        const std::filesystem::path file = cache.path("hour.wav");
        writeSilentWav(file, {8'000, 2}, 1h);
        const float last = 0.5F;
        std::fstream(file).seekp(-4, std::ios::end).write(reinterpret_cast<const char*>(&last), sizeof last);
        const auto allocated = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
        const std::size_t before = allocated();
        const Recording hour(file, {});
        QVERIFY(allocated() < before + SampleStore::kMemoryBytes + (4 << 20));
        QCOMPARE(hour.duration(), Seconds(1h));
        std::array<float, 2> frame{};
        hour.read(hour.length() - Samples(1), frame);
        QCOMPARE(frame[1], last);
        QCOMPARE(hour.waveform({0s, 1h}, 1)[0].high, last);
    }

    void waveformKeepsASingleSampleAtAnyZoom() {
        std::vector<float> samples(100 * kRate);
        samples[std::lround(70.25 * kRate)] = -0.75F;
        const auto recording = monoRecording(samples);
        for (const Seconds width : {0.001s, 0.1s, 10.0s, 1000.0s}) {
            const TimeSpan view{70.25s - 0.355 * width, 70.25s + 0.645 * width};
            const std::vector<Peak> peaks = recording->waveform(view, 10);
            QCOMPARE(peaks[3].low, -0.75F);
            QCOMPARE(std::ranges::count(peaks, Peak{}), 9);
        }
    }

    void resamplesToTheDeviceAndFadesAtTheEnd() {
        const auto [left, right] =
            ears({monoRecording(sine(1001, 3, 96'000), 96'000), {{1s, 2.25s}, 1s}, {}, kRate}, 9);
        QCOMPARE(std::ssize(left), kRate * 5 / 4);
        QVERIFY(left == right);
        VERIFY_NEAR(amplitudeAt(left, 1001, kRate), 0.5, 0.005);
        QCOMPARE(left.back(), 0);
    }

    void surroundSoundIsMixedByItsLayout_data() {
        QTest::addColumn<std::vector<double>>("left");
        QTest::addColumn<std::vector<double>>("right");
        const double k = std::sqrt(0.5);
        QTest::newRow("2.1") << std::vector<double>{1, 0, 0} << std::vector<double>{0, 1, 0};
        QTest::newRow("quad") << std::vector<double>{1, 0, k, 0} << std::vector<double>{0, 1, 0, k};
        QTest::newRow("4.0") << std::vector<double>{1, 0, k, 0.5} << std::vector<double>{0, 1, k, 0.5};
        QTest::newRow("5.1") << std::vector<double>{1, 0, k, 0, k, 0}
                             << std::vector<double>{0, 1, k, 0, 0, k};
        QTest::newRow("7.1") << std::vector<double>{1, 0, k, 0, k, 0, k, 0}
                             << std::vector<double>{0, 1, k, 0, 0, k, 0, k};
    }
    void surroundSoundIsMixedByItsLayout() {
        QFETCH(std::vector<double>, left);
        QFETCH(std::vector<double>, right);
        const int channels = static_cast<int>(left.size());
        std::vector<std::vector<float>> tones;
        tones.reserve(channels);
        for (int channel = 0; channel < channels; ++channel) {
            tones.push_back(sine(200 * (channel + 1), 1, kRate));
        }
        const Scratch folder;
        const auto recording = std::make_shared<Recording>(
            transcode(folder.write("plain.wav", wavBytes({kRate, channels}, interleaved(tones))),
                      layoutOptions(channels, QTest::currentDataTag()), folder.path("a.flac")),
            Task{});
        const auto [leftEar, rightEar] = ears({recording, {{0s, 1s}}, {}, kRate}, 0.5);
        const std::vector<MatchingTimes> path{{0s, 0s}, {1s, 1s}};
        const std::vector<float> mono = ears({recording, {{0s, 1s}}, path, kRate}, 0.5)[0];
        const double level = 0.5 / std::accumulate(left.begin(), left.end(), 0.0);
        for (int channel = 0; channel < channels; ++channel) {
            const int hertz = 200 * (channel + 1);
            VERIFY_NEAR(amplitudeAt(leftEar, hertz, kRate), level * left[channel], 1e-3);
            VERIFY_NEAR(amplitudeAt(rightEar, hertz, kRate), level * right[channel], 1e-3);
            VERIFY_NEAR(amplitudeAt(mono, hertz, kRate), level * (left[channel] + right[channel]) / 2, 1e-3);
        }
    }

    void loopHasNoClickAtItsSeam() {
        const std::vector<float> tone = sine(101, 2, kRate);
        const auto [left, right] =
            ears({monoRecording(tone), {{0.25s, 0.75s}, 0.25s, 1, true}, {}, kRate}, 3);
        QCOMPARE(std::ssize(left), 3 * kRate);
        QVERIFY(largestStep(left) < 2 * largestStep(tone));
    }

    void speedKeepsPitchAndTime_data() {
        QTest::addColumn<double>("speed");
        for (const double speed : {0.25, 0.5, 0.8, 2.0}) {
            QTest::addRow("%g", speed) << speed;
        }
    }
    void speedKeepsPitchAndTime() {
        QFETCH(double, speed);
        const Seconds end = 1s + 4s * speed;
        const auto recording = monoRecording(beepsAt({1 + speed, 1 + 3 * speed}, 10));
        const auto [left, right] = ears({recording, {{1s, end}, 1s, speed}, {}, kRate}, 9);
        QCOMPARE(std::ssize(left), 4 * kRate);
        for (const double time : {1, 3}) {
            VERIFY_NEAR(beepNear(left, time), time, 0.03);
            QVERIFY(amplitudeAt(std::span(left).subspan(std::lround((time - 0.01) * kRate), kRate / 50), 880,
                                kRate) > 0.25);
        }
    }

    void stretchesForADeviceOfAnyRate() {
        for (const int rate : {4'000, 384'000, 768'000}) {
            StereoRenderer renderer(monoRecording(sine(440, 2, kRate)), {{0s, 0.5s}, 0s, 0.5}, {}, rate);
            std::vector<float> stereo(2 * rate);
            QCOMPARE(renderer.render(stereo), stereo.size() / 2);
            const std::vector<float> left = channelOf(stereo, 0, 2);
            VERIFY_NEAR(amplitudeAt(std::span(left).subspan(rate / 2, rate / 10), 440, rate), 0.5, 0.05);
        }
    }

    void twoRepetitionsKeepInStepLapAfterLap() {
        // The second takes 4 s for the first half and 7.5 s for the other, where the first takes 5 s for
        // each.
        const auto recording = monoRecording(beepsAt({1, 3, 7, 9, 10.8, 12.4, 17, 20}, 22));
        const std::vector<MatchingTimes> path{{0s, 10s}, {5s, 14s}, {10s, 21.5s}};
        const auto [left, right] = ears({recording, {{0s, 10s}, 2s, 1, true}, path, kRate}, 12);
        for (const double time : {1, 5, 7, 9, 11}) {
            VERIFY_NEAR(beepNear(left, time), time, 0.001);
            VERIFY_NEAR(beepNear(right, time), time, 0.03);
        }
    }

    void queueFadesEveryStartJumpAndStop() {
        SoundQueue queue(kRate);
        std::vector<float> output{0};
        Generation generation = 0;
        for (const float level : {1.0F, -1.0F}) {
            queue.begin(++generation);
            fill(queue, level);
            deliver(queue, 1000, output);
            QCOMPARE(output.back(), level);
        }
        queue.setVolume(0.25F);
        deliver(queue, 1000, output);
        QCOMPARE(output.back(), -0.25F);
        queue.begin(++generation);
        deliver(queue, 1000, output);
        QCOMPARE(output.back(), 0);
        QVERIFY(largestStep(output) < 0.01);
        QCOMPARE(queue.collectUnderruns(), 0);
    }

    void queueCountsAGapAndGoesOn() {
        SoundQueue queue(kRate);
        std::vector<float> output;
        queue.begin(1);
        fill(queue, 1);
        deliver(queue, kRate, output);
        QCOMPARE(output.back(), 0);
        QCOMPARE(queue.collectUnderruns(), 1);
        VERIFY_NEAR(queue.progress().delivered.count(), SoundQueue::kLead.count(), 0.01);
        fill(queue, 1);
        deliver(queue, 1000, output);
        QCOMPARE(output.back(), 1);
    }

    void watchdogCountsOnlyTheSilenceThatItWatched() {
        Watchdog watchdog;
        Watchdog::Clock::time_point now;
        const auto expiresWithin = [&](std::chrono::milliseconds time) {
            bool expired = false;
            for (const auto end = now + time; now < end; now += 10ms) {
                expired = watchdog.expired(now, false);
            }
            return expired;
        };
        QVERIFY(!expiresWithin(2500ms));
        QVERIFY(!watchdog.expired(now, true));
        now += 1h;  // Suspended.
        QVERIFY(!expiresWithin(2500ms));
        QVERIFY(expiresWithin(1s));
    }

    void loopTurnedOffEndsWithThePresentLap() {
        Transport transport = transportAfter({10s, 20s}, 23s, true);
        const Generation generation = transport.request().generation;
        transport.setLooping(false);
        QCOMPARE(transport.request().generation, generation);
        QCOMPARE(transport.position(), Seconds(13));
        QCOMPARE(transport.request().range.duration(), Seconds(30));
    }

    void changeNearTheEndRestartsFromThere() {
        Transport transport = transportAfter({10s, 20s}, 9.75s, false);
        const Generation generation = transport.request().generation;
        transport.setLooping(true);
        QVERIFY(transport.request().generation > generation && transport.request().playing);
        QCOMPARE(transport.position(), Seconds(19.75));
    }

    void spanAndSeekElsewhereJump() {
        Transport transport = transportAfter({10s, 20s}, 3s, false);
        transport.setSpan({30s, 90s});
        QCOMPARE(transport.position(), Seconds(30));
        QCOMPARE(transport.request().range.span.end, Seconds(60));
        transport.seek(5s);
        QCOMPARE(transport.request().range.span, (TimeSpan{5s, 60s}));
        QVERIFY(transport.request().playing);
    }

    void nothingToPlayIsNoPlaying() {
        for (const TimeSpan span : {TimeSpan{5s, 5s}, {9s, 5s}, {70s, 80s}, {Seconds(NAN), Seconds(NAN)}}) {
            QVERIFY(!transportAfter(span, 0s, true).request().playing);
        }
        Transport empty;
        empty.play({0s, 1s}, 0s);
        empty.playTogether({{0s, 1s}, {1s, 2s}});
        QVERIFY(!empty.request().playing);
    }
};

QTEST_GUILESS_MAIN(PlaybackTest)
#include "playback_test.moc"
