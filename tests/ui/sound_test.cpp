#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QSettings>
#include <QSpinBox>
#include <QTest>

#include "engine/audio/sound_writer.h"
#include "engine/demo/demo.h"
#include "tests/audio/signals.h"
#include "tests/support/sound_server.h"
#include "tests/ui/driver.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

namespace {

std::vector<float> samplesOf(const Recording& recording, TimeSpan span) {
    const auto [rate, channels] = recording.format();
    std::vector<float> samples(Samples::at(span.length(), rate).count() * channels);
    recording.read(Samples::at(span.start, rate), samples);
    return samples;
}

}  // namespace

/// From a click in the real window, through PortAudio, to what a sound server receives.
class SoundTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    DemoFiles demo_;

private slots:
    void initTestCase() {
        isolateUserFolders();
        applyTheme(Theme::dark());
        demo_ = writeDemo(scratch_.path("demo.wav"), {});
    }

    void init() { QSettings().clear(); }

    void selectedSamplesReachTheDevice() {
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        const Recording& recording = *user.workspace.document.recording();
        QCOMPARE(recording.format(), (AudioFormat{NullSink::kSampleRate, 2}));
        user.drag(user.timeline(), user.onSound(80s), user.onSound(82s));
        QCOMPARE(user.workspace.selection.span(), (TimeSpan{80s, 82s}));
        user.press("Space");
        QVERIFY(user.workspace.playback.playing());
        QVERIFY(eventually([&] { return !user.workspace.playback.playing(); }));
        // All but the fades at the two ends.
        const std::vector<float> selected = samplesOf(recording, {80.02s, 81.98s});
        QVERIFY(eventually([&] { return findSamples(sink.recorded(), selected).has_value(); }));
        QVERIFY(!findSamples(sink.recorded(), samplesOf(recording, {82.02s, 82.1s})));
    }

    void aCellOfTheMatrixPlaysItsTwoMomentsInTurn() {
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        const Playback& playback = user.workspace.playback;
        const PlotArea& area = user.matrix().area();
        const QPoint cell = area.pointOf(35s, 73s).toPoint();
        user.click(user.matrix(), cell);
        QVERIFY(!playback.playing());
        user.click(user.matrix(), cell, Qt::ControlModifier);
        QVERIFY(playback.playing());
        QVERIFY(eventually([&] { return !playback.playing(); }));
        const auto heardFrom = [&](Seconds moment) {
            return findSamples(sink.recorded(), samplesOf(*user.workspace.document.recording(),
                                                          {moment + 0.05s, moment + 2.9s}));
        };
        QVERIFY(eventually([&] { return heardFrom(area.timeAtY(cell.y())).has_value(); }));
        QVERIFY(heardFrom(area.timeAtX(cell.x())).value() < heardFrom(area.timeAtY(cell.y())).value());

        user.trigger("click-plays-moments");
        user.click(user.matrix(), cell);
        QVERIFY(playback.playing());
    }

    void doubleClickPlaysAndKeysGoThroughTheRepetitions() {
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        const Playback& playback = user.workspace.playback;
        const TimeSpan chorus = demoForm().sections[2].span;
        user.doubleClick(user.scape(), user.scape().pointOf(chorus));
        QVERIFY(eventually([&] { return playback.position() > chorus.start + 1s; }));
        QVERIFY(user.settle());
        for (QWidget* view : std::array<QWidget*, 3>{&user.scape(), &user.matrix(), &user.timeline()}) {
            QVERIFY(pixelsOf(*view, currentTheme().playhead) > 50);
        }
        const std::vector<Repetition> repetitions = user.workspace.selection.passage()->repetitions;
        user.press("J");
        QVERIFY(repetitions[1].span.contains(playback.position()));
        QVERIFY(playback.position() > repetitions[1].span.start + 0.4s);
        user.press("N");
        QVERIFY(repetitions[2].span.contains(playback.position()));
        QVERIFY(playback.playing());
        user.press("Space");
        QVERIFY(!playback.playing());
    }

    void spacePausesAndResumesAndRStartsOver() {
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        const Playback& playback = user.workspace.playback;
        user.workspace.selection.select({80s, 83s});
        user.press("Space");
        QVERIFY(eventually([&] { return playback.position() > 81s; }));
        user.press("Space");
        const Seconds paused = playback.position();
        QVERIFY(!playback.playing() && paused > 81s);
        user.press("Space");
        QVERIFY(playback.playing() && playback.position() >= paused);
        QVERIFY(eventually([&] { return !playback.playing(); }));
        QCOMPARE(playback.position(), 83s);

        user.click(user.timeline(), user.onSound(20s));
        user.press("Space");
        QVERIFY(playback.playing() && playback.position() > 19s && playback.position() < 80s);
        user.press("R");
        QVERIFY(!playback.playing());
        user.press("R");
        QVERIFY(playback.playing() && playback.position() >= 80s);
    }

    void aBoundaryIsHeardWithItsClick() {
        constexpr int kRate = NullSink::kSampleRate;
        const NullSink sink;
        Driver user(Sound::On);
        scratch_.write("hum.lab", "0 5 A\n5 5.5 B\n5.5 12 A\n");
        QVERIFY(user.open(scratch_.write("hum.wav", wavBytes({kRate, 1}, sine(200, 12, kRate)))));
        for (const char* key : {"PgUp", "]", "]", "Q", "A"}) {
            user.press(key);
        }
        QVERIFY(eventually([&] { return !user.workspace.playback.playing(); }));
        QCOMPARE(user.workspace.playback.position(), 7s);

        const std::vector<float> heard = channelOf(sink.recorded(), 0, 2);
        const auto begin = std::ranges::find_if(heard, [](float sample) { return sample != 0; });
        std::vector<int> clicks;  // In hundredths of a second from where the sound begins.
        for (int block = 1; (block + 1) * kRate / 100 < heard.end() - begin; ++block) {
            if (amplitudeAt({begin + block * kRate / 100, kRate / 100}, 2000, kRate) > 0.45) {
                clicks.push_back(block);
            }
        }
        QCOMPARE(clicks, (std::vector{200, 250}));
    }

    void thumbnailOfSeveralPartsIsPlayedAndLoopedWhole() {
        const NullSink sink;
        Driver user(Sound::On);
        user.trigger("method-chai");
        user.find<QComboBox>("chai-strategy").setCurrentText("hybrid");
        user.find<QDoubleSpinBox>("chai-length").setValue(2);
        user.find<QDoubleSpinBox>("min-length").setValue(0);
        // Verse and chorus are kept apart, so that they count as two parts.
        const Recording demo(demo_.audio, {});
        std::vector<float> rearranged;
        for (const int section : {1, 5, 2, 0, 2, 8, 1}) {
            std::ranges::copy(samplesOf(demo, demoForm().sections[section].span),
                              std::back_inserter(rearranged));
        }
        SoundWriter writer(scratch_.path("apart.wav"), {demo.format(), Samples(std::ssize(rearranged) / 2)});
        writer.write(rearranged);
        writer.finish();
        writer.commit();
        QVERIFY(user.open(scratch_.path("apart.wav")));
        const std::vector<TimeSpan> parts = user.workspace.selection.parts();
        QCOMPARE(parts.size(), 2);
        auto hears = [&, from = std::size_t{0}](TimeSpan part) mutable {
            const std::vector<float> samples =
                samplesOf(*user.workspace.document.recording(), {part.start + 0.1s, part.start + 0.9s});
            return eventually([&] {
                const auto found = findSamples(sink.recorded(), samples, 1e-4F, from);
                from = found ? *found + samples.size() : from;
                return found.has_value();
            });
        };
        const Playback& playback = user.workspace.playback;
        user.press("Space");
        QVERIFY(hears(parts[0]) && hears(parts[1]) && eventually([&] { return !playback.playing(); }));
        user.press("L");
        user.press("Space");
        QVERIFY(hears(parts[0]) && hears(parts[1]) && hears(parts[0]));
        user.press("L");
        QVERIFY(hears(parts[1]) && eventually([&] { return !playback.playing(); }));
    }

    void eachEarHearsItsOwnRepetition() {
        // One tune twice, the second time an octave higher: alike in chroma, and with no frequency in common.
        constexpr int kRate = NullSink::kSampleRate;
        constexpr std::array kTune = {0, 7, 2, 9, 4, 11, 6, 1};
        const auto hertzOf = [](int semitone, int octave) {
            return 440 * std::exp2(semitone / 12.0 + octave);
        };
        std::vector<float> samples;
        for (const int octave : {0, 1}) {
            for (const int semitone : kTune) {
                std::ranges::copy(sine(hertzOf(semitone, octave), 1, kRate), std::back_inserter(samples));
            }
        }
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(scratch_.write("octaves.wav", wavBytes({kRate, 1}, samples))));
        user.workspace.selection.select({0s, 8s});
        QVERIFY(user.settle());
        user.press("E");
        const auto ears = user.workspace.playback.ears();
        QVERIFY(ears && near(ears->first, {0s, 8s}, 1s) && near(ears->second, {8s, 16s}, 1s));
        QVERIFY(eventually([&] { return !user.workspace.playback.playing(); }));

        const std::vector<float> all = sink.recorded();
        const std::array heard = {channelOf(all, 0, 2), channelOf(all, 1, 2)};
        constexpr std::size_t kBlock = kRate / 10;
        const auto sounds = [&](int ear, std::size_t at, int semitone, int octave) {
            return amplitudeAt(std::span(heard.at(ear)).subspan(at, kBlock), hertzOf(semitone, octave),
                               kRate) > 0.25;
        };
        for (const int semitone : std::span(kTune).subspan(1, 5)) {
            int together = 0;
            for (std::size_t at = 0; at + kBlock <= heard[1].size(); at += kBlock) {
                together += sounds(0, at, semitone, 0) && sounds(1, at, semitone, 1) ? 1 : 0;
                QVERIFY(!sounds(0, at, semitone, 1) && !sounds(1, at, semitone, 0));
            }
            QVERIFY2(together >= 4,
                     qPrintable(QString("%1 tenths of semitone %2").arg(together).arg(semitone)));
        }
    }

    void listeningControlsReachThePlayer() {
        const NullSink sink;
        Driver user(Sound::On);
        Playback& playback = user.workspace.playback;
        QVERIFY(user.open(demo_.audio));
        const std::vector<Repetition>& repetitions = user.workspace.selection.passage()->repetitions;
        user.workspace.selection.setRepetition(0);
        for (const int right : {1, 2}) {
            user.press("E");
            QCOMPARE(playback.ears(), std::pair(repetitions.at(0).span, repetitions.at(right).span));
        }
        user.press("Space");

        // The sink keeps the time: a second of the recording takes it two.
        user.trigger("speed-65");
        user.press("<");
        user.workspace.selection.select({80s, 81s});
        const std::size_t before = sink.recorded().size();
        user.press("Space");
        QVERIFY(!playback.ears() && eventually([&] { return !playback.playing(); }));
        QVERIFY(eventually([&] {
            const std::vector<float> all = sink.recorded();
            return std::count_if(all.begin() + before, all.end(), [](float sample) { return sample != 0; }) >
                   1.8 * 2 * NullSink::kSampleRate;
        }));

        auto& devices = user.find<QMenu>("devices");
        emit devices.aboutToShow();
        const QList<QAction*> actions = devices.actions();
        (*std::ranges::find(actions, "spare", &QAction::text))->trigger();
        QVERIFY(eventually([&] { return playback.player()->status().device == "spare"; }));
        QCOMPARE(QSettings().value("sound/device"), "spare");
    }

    void viewFollowsThePlayhead() {
        const NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        user.workspace.viewport.setZoom({TimeSpan{10s, 12s}});
        QVERIFY(user.settle());
        user.doubleClick(user.timeline(), user.onSound(11.5s));
        QVERIFY(eventually([&] { return user.workspace.playback.position() > 12.2s; }));
        QVERIFY(user.workspace.viewport.visible().contains(user.workspace.playback.position()));
    }

    void deathOfTheServerIsSaidAndEditsStay() {
        NullSink sink;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        user.press("L");
        user.press("Space");
        QVERIFY(eventually([&] {
            return user.workspace.playback.position() > user.workspace.selection.span()->start + 0.5s;
        }));
        user.press("B");
        sink.kill();
        QVERIFY(eventually(
            [&] { return !user.workspace.playback.playing() && !noticesOf(user.workspace).isEmpty(); }));
        QVERIFY(user.workspace.lanes.modified());
    }

    void withoutADeviceTheWindowSaysWhy() {
        const NoSound none;
        Driver user(Sound::On);
        QVERIFY(user.open(demo_.audio));
        const auto& label = user.find<QLabel>("silence");
        QVERIFY(eventually([&] { return !label.text().isEmpty(); }));
        QCOMPARE(noticesOf(user.workspace), "");
        user.press("Space");
        QVERIFY(eventually([&] { return !user.workspace.playback.playing(); }));
        VERIFY_CONTAINS(noticesOf(user.workspace), "device");
    }
};

QTEST_MAIN(SoundTest)
#include "sound_test.moc"
