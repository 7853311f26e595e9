#include <QJsonArray>
#include <QJsonDocument>

#include "engine/audio/clip.h"
#include "engine/demo/demo.h"
#include "tests/support/chord_table.h"
#include "tests/support/space_limit.h"
#include "tests/ui/browser.h"
#include "tests/ui/window_fixture.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

/// The root mean square of each second of the sound of one player, as the browser decodes it.
constexpr auto kLevelsScript = R"((async () => {
    const bytes = Uint8Array.from(atob(document.querySelectorAll("audio")[%1].src.split(",")[1]), c => c.charCodeAt(0));
    const samples = (await new OfflineAudioContext(1, 1, 44100).decodeAudioData(bytes.buffer)).getChannelData(0);
    return Array.from({length: Math.floor(samples.length / 44100)}, (_, second) =>
        Math.sqrt(samples.subarray(44100 * second, 44100 * (second + 1)).reduce((sum, x) => sum + x * x, 0) / 44100));
})())";

double levelOf(const Recording& recording, Seconds start) {
    const auto [rate, channels] = recording.format();
    std::vector<float> samples(static_cast<std::size_t>(rate) * channels);
    recording.read(Samples::at(start, rate), samples);
    double squares = 0;
    for (std::size_t index = 0; index < samples.size(); index += channels) {
        squares += samples[index] * samples[index];
    }
    return std::sqrt(squares / rate);
}

QStringList cellsOf(Browser& browser) {
    return browser.evaluate(R"([...document.querySelectorAll("td, h1, h3")].map(cell => cell.textContent))")
        .toVariant()
        .toStringList();
}

}  // namespace

/// The report as a web page, in a real browser.
class ReportTest : public WindowFixture {
    Q_OBJECT

    Scratch scratch_;
    DemoFiles demo_;

private slots:
    void initTestCase() { demo_ = writeDemo(scratch_.path("demo.wav"), {}); }

    void oneFileHasThePlotsTheFormTheScoresAndTheSound() {
        const Scratch alone;
        const Outcome outcome = runWithoutDisplay({demo_.audio, "--report", alone.path("report.html")});
        QCOMPARE(outcome.err, "");
        QCOMPARE(filesIn(alone.path()).size(), 1U);
        Browser browser(alone.path("report.html"));
        QVERIFY(browser.evaluate("document.images[0].naturalWidth").toInt() > 1000);

        const fs::path json = scratch_.write("demo.json", runCli({"analyze", demo_.audio, "--json"}).out);
        const QJsonDocument report = QJsonDocument::fromJson(QByteArray::fromStdString(contentOf(json)));
        const auto spanOf = [](const QJsonValue& item) {
            return TimeSpan{Seconds(item["start"].toDouble()), Seconds(item["end"].toDouble())};
        };
        const QString cells = cellsOf(browser).join('|');
        for (const QJsonValue section : report["sections"].toArray()) {
            VERIFY_CONTAINS(cells, spanText(spanOf(section), 1) + '|' + section["label"].toString());
        }
        const QJsonDocument scores = QJsonDocument::fromJson(
            QByteArray::fromStdString(runCli({"compare", demo_.annotation, json, "--json"}).out));
        VERIFY_CONTAINS(cells, QString("Pairwise F-measure|%1|How well")
                                   .arg(scores["Pairwise F-measure"].toDouble(), 0, 'f', 3));

        const Recording recording(demo_.audio, {});
        const QStringList players =
            browser.evaluate(R"([...document.querySelectorAll("audio")].map(each => each.ariaLabel))")
                .toVariant()
                .toStringList();
        QCOMPARE(players.size(), 6);
        for (const QJsonValue thumbnail : report["thumbnails"].toArray()) {
            for (const QJsonValue repetition : thumbnail["repetitions"].toArray()) {
                const TimeSpan span = spanOf(repetition);
                const QJsonArray levels =
                    browser.evaluate(QString(kLevelsScript).arg(players.indexOf(spanText(span, 1))))
                        .toArray();
                VERIFY_NEAR(static_cast<double>(levels.size()), span.length().count(), 1);
                for (int second = 1; second + 1 < levels.size(); ++second) {
                    VERIFY_NEAR(levels[second].toDouble() / levelOf(recording, span.start + Seconds(second)),
                                1, 0.03);
                }
            }
        }

        // A click on a player's button plays it, and stops the one before.
        for (const int index : {0, 4}) {
            const QString player = QString(R"(document.querySelectorAll("audio")[%1])").arg(index);
            const QJsonValue box = browser.evaluate(player + ".scrollIntoView({block: 'center'}), " + player +
                                                    ".getBoundingClientRect().toJSON()");
            QVERIFY(eventually([&] { return browser.evaluate(player + ".readyState").toInt() > 0; }));
            browser.click({box["x"].toDouble() + 26, box["y"].toDouble() + box["height"].toDouble() / 2});
            QVERIFY(eventually([&] { return browser.evaluate(player + ".currentTime").toDouble() > 0.2; }));
            QCOMPARE(browser
                         .evaluate(
                             R"([...document.querySelectorAll("audio")].filter(each => !each.paused).length)")
                         .toInt(),
                     1);
        }
        QCOMPARE(browser.requests.size(), 1);
        QCOMPARE(browser.complaints, QStringList());
    }

    void labelsTagsAndNamesStayText() {
        const std::string title = "</title><script>document.title = 'run'</script>";
        const std::string label = "<img src=\"elsewhere.png\" onerror=\"alert(1)\"> &amp; %1 \"ü\"";
        const Clip song{
            {0s, 90s}, scratch_.path("<i>a&b.flac"), {{"TITLE", title}, {"ARTIST", "<b>Band</b>"}}};
        writeClips(demo_.audio, {&song, 1}, {}, {});
        const fs::path lab = scratch_.write("<u>lane.lab", "0\t40\t" + label + "\n40\t90\t<!--\n");
        const fs::path page = scratch_.path("hostile.html");
        QCOMPARE(runWithoutDisplay({song.file, "--annotation", lab, "--report", page}).status, 0);
        Browser browser(page);
        QCOMPARE(browser.evaluate("document.title").toString(), asQString(title));
        for (const std::string& text : {title, label, std::string("<!--"), std::string("<u>lane")}) {
            QVERIFY2(cellsOf(browser).contains(asQString(text)), text.c_str());
        }
        VERIFY_CONTAINS(browser.evaluate("document.body.textContent").toString(),
                        "<b>Band</b>  ·  <i>a&b.flac");
        QCOMPARE(browser.evaluate(R"(document.querySelectorAll("b, i, u, img, script").length)").toInt(), 2);
        QCOMPARE(browser.requests.size(), 1);
        QCOMPARE(browser.complaints, QStringList());
    }

    void theMenuWritesTheReportOfAnAlbumWithoutSound() {
        QVERIFY(user->open(user->scratch.write("album.csv", albumTable({1, 2, 3}))));
        const fs::path page = user->scratch.path("album.html");
        answerInTurn(*user, {typeText(page)});
        user->trigger("export-report");
        QVERIFY(user->settle());
        Browser browser(page);
        QCOMPARE(cellsOf(browser).filter("Piece ").size(), 3);
        QCOMPARE(browser.evaluate(R"(document.querySelectorAll("audio").length)").toInt(), 0);
    }

    void aReportReplacesOnlyWithForceAndNamesNoFolder() {
        const fs::path page = scratch_.write("old.html", "old");
        const fs::path plain = scratch_.write("plain.csv", chromaTableOf("A"));
        QCOMPARE(runWithoutDisplay({plain, "--report", page}).status, 1);
        const Outcome onFullDisk = [&] {
            const SpaceLimit limit(1000);
            return runWithoutDisplay({plain, "--report", page, "--force"});
        }();
        QCOMPARE(onFullDisk.status, 1);
        VERIFY_CONTAINS(onFullDisk.err, "old.html");
        QCOMPARE(contentOf(page), "old");
        QCOMPARE(runWithoutDisplay({plain, "--report", page, "--force"}).status, 0);
        VERIFY_CONTAINS(contentOf(page), "&quot;plain.csv&quot; nothing repeats");
    }
};

QTEST_MAIN(ReportTest)
#include "report_test.moc"
