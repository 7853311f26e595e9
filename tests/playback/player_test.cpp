#include "engine/playback/player.h"

#include <QTest>
#include <atomic>
#include <thread>

#include "engine/core/parallel.h"
#include "tests/audio/signals.h"
#include "tests/support/error_capture.h"
#include "tests/support/sound_server.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
using State = SoundStatus::State;

namespace {

constexpr int kRate = NullSink::kSampleRate;
constexpr int kPatienceMs = 30'000;
constexpr Seconds kFade = 6ms;

}  // namespace

#define AWAIT(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, kPatienceMs)

/// Plays through the real PortAudio into PulseAudio's null sink, and reads what arrived there.
class PlayerTest : public QObject {
    Q_OBJECT

    std::vector<float> samples_ = noise(2 * 20 * kRate);
    std::shared_ptr<const Recording> recording_ =
        std::make_shared<Recording>(AudioFormat{kRate, 2}, samples_);
    std::optional<NullSink> sink_;
    std::optional<Player> player_;
    std::atomic<int> announcements_ = 0;

    [[nodiscard]] std::span<const float> between(Seconds start, Seconds end) const {
        const std::int64_t first = Samples::at(start, kRate).count();
        return std::span(samples_).subspan(2 * first, 2 * (Samples::at(end, kRate).count() - first));
    }
    [[nodiscard]] std::optional<std::size_t> heard(Seconds start, Seconds end, std::size_t from = 0) const {
        return findSamples(sink_->recorded(), between(start, end), 1e-6F, from);
    }

private slots:
    void init() {
        sink_.emplace();
        player_.emplace([this] { ++announcements_; });
        player_->setRecording(recording_);
        AWAIT(player_->status().state == State::Ready);
    }
    void cleanup() {
        player_.reset();
        sink_.reset();
    }

    void playsExactlyTheSelectionAndStops() {
        AWAIT(announcements_ > 0);
        const int before = announcements_;
        player_->play({3s, 4s});
        QVERIFY(player_->playhead().playing);
        AWAIT(!player_->playhead().playing);
        QCOMPARE(player_->playhead().position, Seconds(4));
        AWAIT(announcements_ > before);
        AWAIT(heard(3s + kFade, 4s - kFade));
        const std::vector<float> all = sink_->recorded();
        const auto sounding = std::ranges::count_if(all, [](float sample) { return sample != 0; });
        VERIFY_NEAR(static_cast<double>(sounding), 2 * kRate, 600);
    }

    void loopsWithoutAGap() {
        player_->setLooping(true);
        player_->play({2s, 2.5s});
        std::size_t previous = 0;
        for (int lap = 0; lap < 3; ++lap) {
            AWAIT(heard(2s + kFade, 2.5s, previous + 1));
            const std::size_t found = *heard(2s + kFade, 2.5s, previous + 1);
            QVERIFY(lap == 0 || found - previous == kRate);
            previous = found;
            QVERIFY((TimeSpan{2s, 2.5s}).contains(player_->playhead().position));
        }
        player_->setLooping(false);
        AWAIT(!player_->playhead().playing);
    }

    void seeksAndTakesANewSpanWithoutABreak() {
        player_->playToEnd(0s);
        AWAIT(player_->playhead().position > 0.2s);
        player_->seek(10s);
        QCOMPARE(player_->playhead().position, Seconds(10));
        AWAIT(player_->playhead().position > 10.1s);
        player_->setSpan({9s, 13s});
        AWAIT(!player_->playhead().playing);
        QCOMPARE(player_->playhead().position, Seconds(13));
        AWAIT(heard(10s + kFade, 13s - kFade));
    }

    void volumeScalesTheSamples() {
        player_->setVolume(0.5);
        player_->play({1s, 1.5s});
        std::vector<float> halved;
        std::ranges::transform(between(1.1s, 1.4s), std::back_inserter(halved),
                               [](float x) { return x / 2; });
        AWAIT(findSamples(sink_->recorded(), halved));
    }

    void playsARepetitionInEachEarSlowedDown() {
        std::vector<float> tones = sine(440, 1, 48'000);
        std::ranges::copy(sine(660, 1.5, 48'000), std::back_inserter(tones));
        player_->setRecording(std::make_shared<Recording>(AudioFormat{48'000, 1}, tones));
        player_->setSpeed(0.5);
        player_->playTogether({{0s, 1s}, {1s, 2.5s}});
        AWAIT(!player_->playhead().playing);
        QCOMPARE(player_->playhead().position, Seconds(1));
        const auto secondsOf = [&](double hertz, int ear) {
            const std::vector<float> all = channelOf(sink_->recorded(), ear, 2);
            double seconds = 0;
            for (std::size_t at = 0; at + kRate / 20 < all.size(); at += kRate / 20) {
                seconds += amplitudeAt(std::span(all).subspan(at, kRate / 20), hertz, kRate) > 0.3 ? 0.05 : 0;
            }
            return seconds;
        };
        AWAIT(secondsOf(440, 0) > 1.87);
        VERIFY_NEAR(secondsOf(440, 0), 2, 0.13);
        VERIFY_NEAR(secondsOf(660, 1), 2, 0.13);
        QCOMPARE(secondsOf(660, 0) + secondsOf(440, 1), 0);
    }

    void hasNoGapWhileAllCoresCompute() {
        const std::jthread load([&](const std::stop_token& stop) {
            parallelFor(threadCount(), [&](int) {
                while (!stop.stop_requested()) {
                    static_cast<void>(amplitudeAt(samples_, 440, kRate));
                }
            });
        });
        QTest::qWait(1000);  // Until the load has spread to all cores.
        player_->play({0s, 4s});
        AWAIT(!player_->playhead().playing);
        AWAIT(heard(3.9s, 4s - kFade));
        QCOMPARE(player_->underruns(), 0);
        QVERIFY(heard(kFade, 4s - kFade));
    }

    void goesOnPlayingOnAnotherDevice() {
        QCOMPARE(player_->status(), (SoundStatus{State::Ready, "", "default", {"default", "spare"}}));
        player_->useDevice("spare");
        AWAIT(player_->status().device == "spare");
        player_->playToEnd(0s);
        AWAIT(player_->playhead().position > 0.5s);
        player_->useDevice("headphones");
        AWAIT(player_->status().device == "default");
        VERIFY_CONTAINS(player_->status().message, R"("headphones" is not available)");
        const Seconds reached = player_->playhead().position;
        AWAIT(heard(reached + 0.3s, reached + 0.5s));
        QVERIFY(!heard(0.1s, 0.2s));
    }

    void fadesOutBeforeItLeavesADevice() {
        player_->setRecording(
            std::make_shared<Recording>(AudioFormat{kRate, 1}, std::vector(20 * kRate, 0.5F)));
        player_->playToEnd(0s);
        AWAIT(player_->playhead().position > 0.3s);
        player_->useDevice("spare");
        AWAIT(player_->status().device == "spare");
        AWAIT(sink_->recorded().back() == 0);
        const std::vector<float> left = channelOf(sink_->recorded(), 0, 2);
        const auto end = std::find(left.rbegin(), left.rend(), 0.5F);
        QVERIFY(end != left.rend());
        VERIFY_NEAR(largestStep(std::span(end.base() - 1, left.end())), 0, 0.01);
    }

    void playsAgainAfterTheDeviceHasRested() {
        const auto rested = [&] {
            QTest::qWait(500);  // Each look starts a program.
            return !sink_->isPlaying();
        };
        AWAIT(sink_->isPlaying());
        AWAIT(rested());
        QCOMPARE(player_->status().state, State::Ready);
        player_->play({3s, 3.5s});
        AWAIT(heard(3s + kFade, 3.1s));

        AWAIT(rested());
        sink_->kill();
        player_->play({5s, 6s});
        AWAIT(!player_->playhead().playing);
        QCOMPARE(player_->status().state, State::Silent);
        sink_->start();
        player_->play({5s, 6s});
        AWAIT(heard(5.5s, 5.6s));
    }

    void outlivesItsSoundServer() {
        player_->playToEnd(5s);
        AWAIT(player_->playhead().position > 5.2s);
        sink_->kill();
        AWAIT(player_->status().message.ends_with("was lost, and there is no other."));
        QCOMPARE(player_->status().state, State::Silent);
        QVERIFY(!player_->playhead().playing);
        QVERIFY(player_->playhead().position > 5.2s);

        sink_->start();
        player_->play({1s, 2s});
        AWAIT(heard(1.5s, 1.9s));
        QCOMPARE(player_->status().state, State::Ready);
    }

    void noticesAFrozenSoundServer() {
        player_->playToEnd(0s);
        AWAIT(player_->playhead().position > 0.2s);
        sink_->freeze();
        AWAIT(player_->status().state == State::Silent);
        QVERIFY(!player_->playhead().playing);
        sink_->kill();
    }

    void withoutADeviceSaysSoAndPrintsNothing_data() {
        QTest::addColumn<bool>("configured");
        QTest::newRow("no device") << true;
        QTest::newRow("no configuration") << false;
    }
    void withoutADeviceSaysSoAndPrintsNothing() {
        QFETCH(bool, configured);
        cleanup();
        const NoSound noSound;
        if (!configured) {
            qputenv("ALSA_CONFIG_PATH", "/dev/null");
        }
        const ErrorCapture printed;
        Player player;
        player.setRecording(recording_);
        player.play({1s, 2s});
        AWAIT(!player.playhead().playing);
        QCOMPARE(player.status(), (SoundStatus{State::Silent, "No sound device was found.", "", {}}));
        player.seek(7s);
        QCOMPARE(player.playhead().position, Seconds(7));
        QCOMPARE(printed.text(), "");
    }
};

QTEST_GUILESS_MAIN(PlayerTest)
#include "player_test.moc"
