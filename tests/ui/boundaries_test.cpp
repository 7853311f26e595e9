#include <QSignalSpy>

#include "tests/audio/signals.h"
#include "tests/ui/window_fixture.h"
#include "ui/panels/overview_strip.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// Looking closely at a boundary and placing it, in the real window.
class BoundariesTest : public WindowFixture {
    Q_OBJECT

    static constexpr int kRate = 22'050;
    static constexpr Seconds kFirstBeat{0.31};
    static constexpr Seconds kBeat{0.6};

    [[nodiscard]] Seconds boundary() { return lanes().currentBoundary().value(); }

    /// Half a minute with a loud note on each beat and a softer one between, and a boundary at 0:10.
    [[nodiscard]] bool openBeats() {
        std::vector<float> samples(std::size_t{30} * kRate);
        for (int note = 0; note < 96; ++note) {
            const std::vector<float> tone = sine(note % 2 == 0 ? 880 : 1320, 0.25, kRate);
            const std::int64_t start = Samples::at(kFirstBeat + note * kBeat / 2, kRate).count();
            for (int index = 0; index < std::ssize(tone); ++index) {
                samples[start + index] = tone[index] * (note % 2 == 0 ? 1.0F : 0.2F) *
                                         std::exp(-30.0F * static_cast<float>(index) / kRate);
            }
        }
        user->scratch.write("beats.lab", "0 10 A\n10 21.21 B\n21.21 30 A\n");
        const bool opened = user->open(user->scratch.write("beats.wav", wavBytes({kRate, 1}, samples)));
        user->click(user->timeline(), user->onLane(reference(), 15s));
        press({"Ctrl+D"});
        return opened && boundary() == 10s;
    }

private slots:
    void timelineZoomsApartDownToSamples() {
        QVERIFY(openBeats());
        const TimeSpan whole = user->scape().area().x;
        press({"Shift+U"});
        QCOMPARE(user->timeline().area().x, (TimeSpan{8s, 12s}));
        for (int step = 0; step < 25; ++step) {
            user->press("+");
        }
        QVERIFY(user->settle());
        QVERIFY(user->timeline().area().x.contains(10s) && user->timeline().area().x.length() * kRate < 12s);
        QCOMPARE(user->scape().area().x, whole);
        press({"Ctrl+Right"});
        VERIFY_NEAR((boundary() - 10s).count() * kRate, 1, 1e-6);

        auto& overview = user->find<OverviewStrip>("overview");
        user->click(overview, {overview.area().xOf(25s), 10});
        QVERIFY(user->settle());
        QVERIFY(near(user->timeline().area().x, {25s, 25s}, 0.1s));
        press({"0"});
        QCOMPARE(user->timeline().area().x, whole);
        QVERIFY(!workspace().viewport.timelineApart());
    }

    void waveformGrowsAndTheSpectrogramShowsTheNote() {
        QVERIFY(openBeats());
        const double usual = user->timeline().rows().waveform.height();
        press({"Shift+W"});
        QVERIFY(user->timeline().rows().waveform.height() > 2.5 * usual);
        press({"Shift+H"});
        workspace().viewport.setTimeline(TimeSpan{kFirstBeat, kFirstBeat + kBeat});
        QVERIFY(user->settle());
        const QRectF row = user->timeline().rows().spectrogram;
        const QImage image = user->timeline().grab().toImage();
        const auto lightAt = [&](Seconds time, double hertz) {
            return lightnessOf(
                image.pixelColor(QPointF(user->timeline().area().xOf(time),
                                         row.bottom() - row.height() * Spectrogram::heightOf(hertz))
                                     .toPoint()));
        };
        QVERIFY(lightAt(kFirstBeat + 30ms, 880) > lightAt(kFirstBeat + 30ms, 1320) + 0.2);
        QVERIFY(lightAt(kFirstBeat + 330ms, 1320) > lightAt(kFirstBeat + 330ms, 880) + 0.2);
    }

    void aBoundarySnapsToBeatsOnsetsAndLanes() {
        QVERIFY(openBeats());
        const auto isAtNote = [this](int note) {
            return std::chrono::abs(boundary() - kFirstBeat - note * kBeat / 2) < 1ms;
        };
        press({"Shift+K", "Ctrl+Right"});
        QVERIFY(isAtNote(34));
        press({"Shift+K", "Ctrl+Right"});
        QVERIFY(isAtNote(35));
        QCOMPARE(workspace().snap.all().size(), 96U);
        user->drag(user->timeline(), user->onLane(lanes().front(), boundary()),
                   user->onLane(lanes().front(), 12.4s));
        QVERIFY(isAtNote(40));
        workspace().playback.seek(5.2s);
        press({"B"});
        QVERIFY(isAtNote(16));

        press({"Shift+K", "]"});
        user->drag(user->timeline(), user->onLane(lanes().front(), boundary()),
                   user->onLane(lanes().front(), 10.15s));
        QCOMPARE(boundary(), 10s);
    }

    void nudgesAreOneStepAndATypedTimeIsExact() {
        QVERIFY(openBeats());
        press({"Ctrl+Left", "Ctrl+Left", "Ctrl+Shift+Left"});
        VERIFY_NEAR(boundary().count(), 9.88, 1e-9);
        press({"Ctrl+Z", "Y"});
        QCOMPARE(lanes().currentSection()->span.start, 10s);

        const QSignalSpy said(&workspace().notices, &Notices::confirmed);
        press({"F4"});
        user->type("soon\r");
        VERIFY_CONTAINS(said.back().front().toString(), "is no time");
        user->type("0:22.0625\r");
        QCOMPARE(lanes().frontLayer()->sections[2].span.start, Seconds(22.0625));
        press({"F4", "Return", "F4"});
        QCOMPARE(boundary(), Seconds(22.0625));
        user->type("3\r");
        VERIFY_CONTAINS(said.back().front().toString(), "stops at 0:10.050");
    }
};

QTEST_MAIN(BoundariesTest)
#include "boundaries_test.moc"
