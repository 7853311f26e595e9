#include <QTest>
#include <sstream>
#include <thread>

#include "engine/audio/recording.h"
#include "engine/demo/demo.h"
#include "engine/evaluation/families.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

/// The spans on the lines that `clip` printed, for those files that have that length.
std::vector<TimeSpan> spansWritten(const Outcome& outcome) {
    std::vector<TimeSpan> spans;
    std::istringstream lines(outcome.out);
    double start = 0;
    double end = 0;
    for (std::string file; lines >> start >> end >> std::ws && std::getline(lines, file);) {
        if (std::abs(Recording(file, {}).duration().count() - (end - start)) < 0.002) {
            spans.push_back({Seconds(start), Seconds(end)});
        }
    }
    return spans;
}

}  // namespace

class ClipTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::string demo_ = scratch_.path("demo.wav");

    [[nodiscard]] Outcome clip(const std::string& input, std::string_view name,
                               std::vector<std::string> options) const {
        options.insert(options.begin(), {"clip", input, "--out", scratch_.path(name)});
        return runCli(options);
    }

private slots:
    void initTestCase() { QCOMPARE(runCli({"demo", "--out", demo_}).status, 0); }

    void demoReplacesNothingWithoutForce() {
        scratch_.write("mine.lab", "my work");
        QCOMPARE(runCli({"demo", "--out", scratch_.path("mine.wav")}).status, 1);
        QCOMPARE(contentOf(scratch_.path("mine.lab")), "my work");
        QVERIFY(!fs::exists(scratch_.path("mine.wav")));
    }

    void repetitionsAreTheDemosFourChoruses_data() {
        QTest::addColumn<QString>("method");
        QTest::newRow("auto") << "auto";
        QTest::newRow("fitness") << "fitness";
    }

    void repetitionsAreTheDemosFourChoruses() {
        QFETCH(QString, method);
        const std::string name = method.toStdString();
        const auto spans =
            spansWritten(clip(demo_, name + ".wav", {"--cut", "repetitions", "--method", name}));
        std::vector<Section> choruses = demoForm().sections;
        std::erase_if(choruses, [](const Section& section) { return section.label != "chorus"; });
        QCOMPARE(spans.size(), choruses.size());
        for (std::size_t i = 0; i < spans.size(); ++i) {
            VERIFY_NEAR(spans[i].start.count(), choruses[i].span.start.count(), 2);
            VERIFY_NEAR(spans[i].end.count(), choruses[i].span.end.count(), 2);
        }
        QVERIFY(fs::exists(scratch_.path(name + "-4.wav")));
    }

    void chorusIsOneOfTheDemos() {
        const Outcome outcome = clip(demo_, "chorus.wav", {"--cut", "chorus"});
        QCOMPARE(outcome.err, "");
        QVERIFY(bestOverlap(chorusesOf(demoForm().sections), spansWritten(outcome).at(0)).f() > 0.95);
    }

    void withoutAChorusTheThumbnailIsCutAndTheUserTold() {
        const Outcome outcome = clip(demo_, "instead.wav", {"--cut", "chorus", "--roles", "off"});
        VERIFY_CONTAINS(outcome.err, "names no chorus, so the thumbnail is taken");
        QCOMPARE(spansWritten(outcome), spansWritten(clip(demo_, "thumbnail.wav", {})));
    }

    void previewHasExactlyItsLength() {
        const Outcome outcome = clip(demo_, "preview.mp3", {"--length", "30"});
        QCOMPARE(outcome.err, "");
        QCOMPARE(Recording(scratch_.path("preview.mp3"), {}).duration(), Seconds(30));
    }

    void segmentIsCutAsGivenAndReplacedOnlyWithForce() {
        const std::vector<TimeSpan> expected{{Seconds(1.25), Seconds(3.125)}};
        QCOMPARE(clip(demo_, "passage.flac", {"--segment", "1:2"}).status, 0);
        QCOMPARE(clip(demo_, "passage.flac", {"--segment", "1.25:3.125"}).status, 1);
        QVERIFY(spansWritten(clip(demo_, "passage.flac", {"--segment", "1.25:3.125", "--force"})) ==
                expected);
        VERIFY_CONTAINS(clip(demo_, "demo.wav", {"--force"}).err, "never replaced");
    }

    void whereNothingRepeatsOnlyAPreviewIsCut() {
        const Outcome plain = clip(demo_, "none.wav", {"--range", "0:8"});
        QCOMPARE(plain.status, 0);
        VERIFY_CONTAINS(plain.err, "No clip was written");
        QVERIFY(!fs::exists(scratch_.path("none.wav")));
        const std::vector<TimeSpan> middle{{Seconds(3), Seconds(5)}};
        QVERIFY(spansWritten(clip(demo_, "none.wav", {"--range", "0:8", "--length", "2"})) == middle);
    }

    void sourceThatChangesDuringItsAnalysisIsNotCut() {
        const fs::path source = scratch_.write("changing.wav", contentOf(demo_));
        const std::jthread writer([&](const std::stop_token& stop) {
            for (auto time = fs::last_write_time(source); !stop.stop_requested();
                 time += std::chrono::seconds(2)) {
                fs::last_write_time(source, time);
            }
        });
        const Outcome outcome = clip(source, "changed.wav", {});
        QCOMPARE(outcome.status, 1);
        VERIFY_CONTAINS(outcome.err, "changing.wav\": it was changed");
        QVERIFY(!fs::exists(scratch_.path("changed.wav")));
    }

    void playlistIsNotFollowed() {
        for (const char* list : {"#EXTM3U\ndemo.wav\n", "ffconcat version 1.0\nfile demo.wav\n"}) {
            const Outcome outcome =
                clip(scratch_.write("list.mp3", list), "listed.wav", {"--segment", "0:1"});
            QCOMPARE(outcome.status, 1);
            VERIFY_CONTAINS(outcome.err, "list.mp3\": it is text");
        }
    }

    void wrongCallsAndInputsAreToldApart() {
        QCOMPARE(clip(demo_, "a.m4a", {}).status, 2);
        QCOMPARE(clip(demo_, "a.wav", {"--length", "0"}).status, 2);
        QCOMPARE(clip(demo_, "a.wav", {"--cut", "sections", "--method", "fitness"}).status, 2);
        const Outcome table = clip(scratch_.write("table.csv", "0,1,0,0,0,0,0,0,0,0,0,0,0\n"), "a.wav", {});
        QCOMPARE(table.status, 1);
        VERIFY_CONTAINS(table.err, "needs the recording");
    }
};

QTEST_GUILESS_MAIN(ClipTest)
#include "clip_test.moc"
