#include "engine/stages/pipeline.h"

#include <QTest>
#include <future>
#include <random>

#include "engine/features/kinds.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/presets.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace refrain::test;

namespace {

/// A chroma table with one row a second.
std::string randomTable(int seconds) {
    std::mt19937 random(1);
    std::string text = "time,0,1,2,3,4,5,6,7,8,9,10,11\n";
    for (int second = 0; second < seconds; ++second) {
        text += std::to_string(second);
        for (int bin = 0; bin < 12; ++bin) {
            text += "," + std::to_string(random() % 100);
        }
        text += "\n";
    }
    return text;
}

double shareWithin(const Grid<float>& actual, const char* reference, double tolerance) {
    const Grid<float> expected = readMatrix(dataPath("reference") / reference);
    if (actual.rows() != expected.rows() || actual.columns() != expected.columns()) {
        return 0;
    }
    const double close = std::transform_reduce(
        actual.cells().begin(), actual.cells().end(), expected.cells().begin(), 0.0, std::plus(),
        [&](float a, float b) { return std::abs(a - b) <= tolerance ? 1 : 0; });
    return close / static_cast<double>(actual.cells().size());
}

}  // namespace

class PipelineTest : public QObject {
    Q_OBJECT

private slots:
    void fmpReproducesEachStageOfTheNotebook() {
        SKIP_WITHOUT_DATA("audio/lets-go-fishin-22k-mono.ogg", "reference");
        Pipeline pipeline({dataPath("audio/lets-go-fishin-22k-mono.ogg")});
        const Settings& fmp = presetNamed("fmp").settings;
        const Settings unsmoothed = fmp.with({{kSmoothing, 1}, {kDownsampling, 1}});
        QCOMPARE(shareWithin(pipeline.features(unsmoothed, {})->values, "fishin-chroma-10hz.npy", 1e-3), 1.0);
        QCOMPARE(shareWithin(pipeline.features(fmp, {})->values, "fishin-features-2hz.npy", 1e-3), 1.0);
        VERIFY_NEAR(shareWithin(pipeline.similarity(fmp, {})->matrix, "fishin-ssm.npy", 1e-2), 1, 0.005);
        VERIFY_NEAR(shareWithin(pipeline.similarity(fmp.with({{kTranspose, true}}), {})->matrix,
                                "fishin-ssm-12-shifts.npy", 1e-2),
                    1, 0.005);
        const PathFamily best = pipeline.search(fmp, {}).families.at(0);
        QCOMPARE(best.segment, (Segment{26, 46}));
        VERIFY_NEAR(best.fitness.value, 0.4029466, 1e-4);
    }

    void theOtherPresetsKeepTheirReleasedResults() {
        SKIP_WITHOUT_DATA("audio/lets-go-fishin.ogg");
        Pipeline pipeline({dataPath("audio/lets-go-fishin.ogg")});
        const PathFamily paper = pipeline.search(presetNamed("paper").settings, {}).families.at(0);
        QCOMPARE(paper.segment, (Segment{105, 165}));
        VERIFY_NEAR(paper.fitness.value, 0.374848, 1e-4);
        const PathFamily folk = pipeline.search(presetNamed("folk").settings, {}).families.at(0);
        QCOMPARE(folk.segment, (Segment{133, 152}));
        VERIFY_NEAR(folk.fitness.value, 0.468094, 1e-4);
    }

    void theDefaultsFindAFasterAndHigherRepetition() {
        // Forty seconds of chords, forty of others, and the first again in thirty and two semitones up.
        std::mt19937 random(1);
        Grid<float> chroma(1100, 12);
        for (Frame chord = 0; chord < 40; ++chord) {
            for (int note = 0; note < 3; ++note) {
                const auto pitch = static_cast<int>(random() % 12);
                for (Frame frame = 0; frame < 20; ++frame) {
                    chroma(20 * chord + frame, pitch) = 1;
                    if (chord < 20) {
                        chroma(800 + 15 * chord + frame * 3 / 4, (pitch + 2) % 12) = 1;
                    }
                }
            }
        }
        const auto ssm = Pipeline(ChromaBuffer{chroma, kChromaRate}, "chords").similarity({}, {});
        const Path last = optimalPathFamily(ssm->matrix, {0, 79}).paths.back();
        VERIFY_NEAR(last.induced().first, 160, 2);
        VERIFY_NEAR(last.induced().last, 219, 2);
        QCOMPARE(semitonesAlong(*ssm, last), 2.0);
    }

    void threadsShareOneExtraction() {
        Pipeline pipeline(SampleBuffer{{8000, 1}, std::vector<float>(160'000, 0.5F)}, "hum");
        const auto extract = [&] {
            return pipeline.extract({timbreFeature(), beatFeature(), pitchFeature(100)}, {});
        };
        std::future<FeatureList> other = std::async(std::launch::async, extract);
        const FeatureList own = extract();
        QCOMPARE(own.size(), 3U);
        QVERIFY(own == other.get());
    }

    void whatWasFinishedOutlivesACancel() {
        Pipeline pipeline(SampleBuffer{{8000, 1}, std::vector<float>(160'000, 0.5F)}, "hum");
        std::stop_source stop;
        const Task task{stop.get_token(), [&](std::string_view stage, double) {
                            return stage == "Pitch" && stop.request_stop();
                        }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, std::ignore = pipeline.extract({pitchFeature(100)}, task));
        QVERIFY(pipeline.extracted().contains(spectrumFeature(100).key));
    }

    void aChangedParameterRecomputesOnlyWhatFollowsIt() {
        const Scratch scratch;
        Pipeline pipeline({scratch.write("a.csv", randomTable(60))});
        std::mutex mutex;
        QStringList stages;
        const Task task{{}, [&](std::string_view stage, double) {
                            const std::scoped_lock lock(mutex);
                            stages << QString::fromUtf8(stage.data(), std::ssize(stage));
                        }};
        const auto stagesOf = [&](const Settings& settings) {
            stages.clear();
            static_cast<void>(pipeline.search(settings, task));
            stages.removeDuplicates();
            return stages.join(", ");
        };
        QCOMPARE(stagesOf({}), "Reading, Comparing, Thresholding, Scape plot");
        QCOMPARE(stagesOf({{kTempi, 3}}), "Comparing, Thresholding, Scape plot");
        QCOMPARE(stagesOf({{kKeep, 0.3}}), "Thresholding, Scape plot");
        QCOMPARE(stagesOf({{kMinLength, 20}, {kTop, 5}}), "");
    }

    void beyondAnHourTheFrameRateIsLoweredAndSaidSo() {
        const Scratch scratch;
        Pipeline hour({scratch.write("hour.csv", randomTable(3600))});
        QCOMPARE(hour.axis({}, {}).rate, 2.0);
        QVERIFY(hour.warnings({}, {}).empty());
        Pipeline opera({scratch.write("opera.csv", randomTable(3 * 3600))});
        QCOMPARE(opera.axis({}, {}).frames, 7200);
        VERIFY_CONTAINS(opera.warnings({}, {}).at(0), "lowered from 2 to 0.667 Hz");
    }

    void aRangeKeepsTheRecordingsTimes() {
        const Scratch scratch;
        const Excerpt excerpt{.range = TimeSpan{Seconds(10), Seconds(500)}};
        writeMatrix(scratch.path("a.npy"), Grid<float>(120, 120));
        for (const Input& input : {Input{scratch.write("a.csv", randomTable(60)), excerpt},
                                   Input{scratch.path("a.npy"), excerpt, 2.0}}) {
            QCOMPARE(Pipeline(input).axis({}, {}), (TimeAxis{{Seconds(10), Seconds(60)}, 2, 100}));
        }
    }
};

QTEST_GUILESS_MAIN(PipelineTest)
#include "pipeline_test.moc"
