#include <QTest>
#include <atomic>
#include <sstream>

#include "engine/analysis/report.h"
#include "engine/cache/result_cache.h"
#include "engine/demo/demo.h"
#include "engine/features/kinds.h"
#include "engine/fitness/scape_store.h"
#include "engine/stages/stage_parameters.h"
#include "tests/audio/signals.h"
#include "tests/methods/known_forms.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

constexpr int kRate = 22'050;

/// Recordings in a row, and where each begins.
struct Album {
    std::vector<float> samples;
    std::vector<Seconds> starts;

    /// A negative `gap` is a crossfade. A `speed` other than 1 also changes the tuning.
    void add(const fs::path& file, Seconds gap, double speed = 1, float gain = 1) {
        std::vector<float> track;
        const auto take = [&](std::span<const float> more) {
            track.insert(track.end(), more.begin(), more.end());
        };
        streamMono({file}, {{static_cast<int>(kRate / speed), take}}, {});
        const std::int64_t first = starts.empty() ? 0 : std::ssize(samples) + Samples::at(gap, kRate).count();
        const auto shared = static_cast<float>(std::ssize(samples) - first);
        starts.push_back(Samples(first).time(kRate));
        samples.resize(first + track.size());
        for (std::size_t index = 0; index < track.size(); ++index) {
            const float share = shared > 0 ? std::min(static_cast<float>(index) / shared, 1.0F) : 1;
            samples[first + index] = std::lerp(samples[first + index], gain * track[index], share);
        }
    }
};

std::vector<TimeSpan> spansPrinted(const Outcome& outcome) {
    std::vector<TimeSpan> spans;
    std::istringstream lines(outcome.out);
    double start = 0;
    double end = 0;
    for (std::string file;
         lines >> start >> end >> std::ws && std::getline(lines, file) && fs::exists(file);) {
        spans.push_back({Seconds(start), Seconds(end)});
    }
    return spans;
}

}  // namespace

class AlbumTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    Album album_;
    fs::path file_;

private slots:
    /// The demo, and then a much quieter tune that is 40 cents sharp.
    void initTestCase() {
        album_.add(writeDemo(scratch_.path("demo.wav"), {}).audio, 0s);
        album_.add(writeRecording(scratch_, "ABACAB", 20), 2s, std::exp2(40.0 / 1200), 0.05F);
        file_ = scratch_.write("album.wav", wavBytes({kRate, 1}, album_.samples));
    }

    void eachPieceHasItsOwnTuningAndTheFileIsDecodedOnce() {
        Pipeline pipeline({file_});
        std::atomic<int> passes = 0;
        const Task task{{}, [&](std::string_view stage, double done) {
                            passes += stage == "Decoding" && done == 0 ? 1 : 0;
                        }};
        std::vector<double> tunings;
        std::vector<std::size_t> counts;
        const MethodResult result =
            analyze(pipeline, {}, task,
                    {[&](Pipeline& piece) { tunings.push_back(piece.chroma({}, task)->tuningCents); },
                     [&](const Analysis& soFar) { counts.push_back(soFar.result.pieces.size()); }})
                .result;
        QCOMPARE(result.pieces.size(), 2U);
        VERIFY_NEAR(result.pieces[1].span.start.count(), album_.starts[1].count(), 0.6);
        VERIFY_NEAR(tunings.at(0), 0, 5);
        VERIFY_NEAR(tunings.at(1), 40, 5);
        QCOMPARE(counts, (std::vector<std::size_t>{1, 2}));
        QVERIFY(passes <= 1);
        QVERIFY(!pipeline.extracted().contains(timbreFeature().key));
        QVERIFY(pipeline.pieces().empty());
    }

    void aPieceIsTheSameFromTheStreamAndFromTheWhole() {
        Pipeline pipeline({file_});
        const std::string streamed = jsonReport(analyze(pipeline, {}, {}));
        // The pieces are known by now, and their features are gone.
        QCOMPARE(jsonReport(analyze(pipeline, {}, {})), streamed);
        QVERIFY(pipeline.extracted().contains(timbreFeature().key));
    }

    void everyKindOfChromaWorksOnPieces() {
        for (const std::string_view kind : parameter::kChromaKinds) {
            Pipeline pipeline({file_});
            const MethodResult result =
                analyze(pipeline, {.settings = {{parameter::kChroma, kind}}}, {}).result;
            QCOMPARE(result.pieces.size(), 2U);
            QVERIFY(!result.pieces[1].thumbnails.empty());
        }
    }

    void piecesComeBackFromTheCacheWithoutDecoding() {
        std::array<std::string, 2> reports;
        std::array<std::atomic<bool>, 2> decoded{};
        for (const int visit : {0, 1}) {
            const Task task{{},
                            [&](std::string_view /*stage*/, double /*done*/) { decoded.at(visit) = true; }};
            const auto cache =
                std::make_shared<ResultCache>(CacheFolder{scratch_.path("cache")}, Input{file_}, task);
            Pipeline pipeline({file_}, cache);
            std::vector<Pipeline> parts;
            const Analysis analysis =
                cache->analyze(pipeline, {}, task, {[&](Pipeline& part) { parts.push_back(part); }});
            QCOMPARE(parts.size(), 2U);
            QVERIFY(parts[1].scape(analysis.plan.settings, task).store().size() > 0);
            cache->keep(pipeline, analysis, task);
            reports.at(visit) = jsonReport(analysis);
        }
        QCOMPARE(reports[1], reports[0]);
        QVERIFY(decoded[0] && !decoded[1]);
    }

    void aCancelEndsDecodingAndAnalysis() {
        Pipeline pipeline({file_});
        std::stop_source stop;
        QVERIFY_THROWS_EXCEPTION(Cancelled, std::ignore = analyze(pipeline, {}, {stop.get_token()},
                                                                  {[&](Pipeline&) { stop.request_stop(); }}));
        QCOMPARE(analyze(pipeline, {}, {}).result.pieces.size(), 2U);
    }

    void clipWritesEachPieceOrItsPreview() {
        const auto clip = [&](std::string_view name, std::vector<std::string> options) {
            options.insert(options.begin(), {"clip", file_, "--out", scratch_.path(name)});
            return runCli(options);
        };
        const std::vector<TimeSpan> pieces = spansPrinted(clip("piece.wav", {"--cut", "pieces"}));
        QCOMPARE(pieces.size(), 2U);
        VERIFY_NEAR(pieces[1].start.count(), album_.starts[1].count(), 0.6);
        const std::vector<TimeSpan> previews =
            spansPrinted(clip("preview.wav", {"--each-piece", "--length", "100"}));
        QCOMPARE(previews.size(), 2U);
        for (const int index : {0, 1}) {
            VERIFY_NEAR(overlap(previews[index], pieces[index]).count(), 100, 0.002);
        }
        QCOMPARE(clip("no.wav", {"--each-piece", "--cut", "sections"}).status, 2);
    }

    void realSongsAreDivided_data() {
        QTest::addColumn<double>("gap");
        QTest::addColumn<bool>("withTalk");
        QTest::newRow("by pauses") << 2.0 << false;
        QTest::newRow("by talk") << 0.5 << true;
        QTest::newRow("by crossfades") << -3.0 << false;
        QTest::newRow("by long crossfades") << -8.0 << false;
    }
    void realSongsAreDivided() {
        SKIP_WITHOUT_DATA("audio/fantasma.mp3", "audio/lets-go-fishin.ogg", "audio/de-bonne-humeur.mp3",
                          "audio/speech.ogg")
        QFETCH(double, gap);
        QFETCH(bool, withTalk);
        Album album;
        std::vector<Seconds> starts;
        for (const char* name : {"fantasma.mp3", "lets-go-fishin.ogg", "de-bonne-humeur.mp3"}) {
            if (withTalk) {
                album.add(dataPath("audio/speech.ogg"), Seconds(gap));
            }
            album.add(dataPath("audio") / name, Seconds(gap));
            starts.push_back(album.starts.back());
        }
        Pipeline pipeline(SampleBuffer{{kRate, 1}, album.samples}, "album");
        const MethodResult result = analyze(pipeline, {}, {}).result;
        QEXPECT_FAIL("by long crossfades", "One of the two joins is missed", Abort);
        QCOMPARE(result.pieces.size(), 3U);
        for (std::size_t index = 0; index < starts.size(); ++index) {
            VERIFY_NEAR(result.pieces[index].span.start.count(), starts[index].count(), 8);
        }
    }
};

QTEST_GUILESS_MAIN(AlbumTest)
#include "album_test.moc"
