#include "engine/core/time.h"

#include <QTest>

using namespace refrain;

class TimeTest : public QObject {
    Q_OBJECT

private slots:
    void segmentLastsToTheEndOfItsLastFrame() {
        const TimeAxis axis{{Seconds(0), Seconds(204.3)}, 2, 409};
        QCOMPARE(axis.spanOf({352, 395}), (TimeSpan{Seconds(176), Seconds(198)}));
        QCOMPARE(axis.spanOf({400, 408}).end, Seconds(204.3));
    }

    void excerptKeepsTheTimesOfTheRecording() {
        const TimeAxis axis{{Seconds(60), Seconds(90.1)}, 2, 61};
        QCOMPARE(axis.frameAt(Seconds(61.2)), 2);
        QCOMPARE(axis.segmentOf({Seconds(70), Seconds(80)}), (Segment{20, 39}));
        QCOMPARE(axis.segmentOf({Seconds(-1e30), Seconds(1e30)}), (Segment{0, 60}));
        QCOMPARE(axis.segmentOf(axis.spanOf({3, 60})), (Segment{3, 60}));
    }

    void clockCarriesRoundedSeconds() {
        QCOMPARE(clockText(Seconds(59.96), 1), "1:00.0");
        QCOMPARE(clockText(Seconds(3725)), "1:02:05");
        QCOMPARE(clockText(Seconds(-1.25), 2), "-0:01.25");
    }
};

QTEST_APPLESS_MAIN(TimeTest)
#include "time_test.moc"
