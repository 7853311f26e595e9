#include <QTest>
#include <set>

#include "engine/analysis/report.h"
#include "engine/cache/entries.h"
#include "engine/cache/result_cache.h"
#include "engine/core/files.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/stage_parameters.h"
#include "tests/methods/known_forms.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace refrain::test;
using namespace std::chrono_literals;
using namespace std::string_view_literals;
namespace fs = std::filesystem;

namespace {

/// An input that is opened, analysed and cached as the window does it.
struct Visit {
    Visit(const CacheFolder& folder, const Input& input, const Request& request = {})
        : cache(std::make_shared<ResultCache>(folder, input, task)),
          pipeline(input, cache),
          analysis(cache->analyze(pipeline, request, task)),
          plot(pipeline.scape(analysis.plan.settings, task)) {
        cache->keep(pipeline, analysis, task);
    }

    /// The stages that were computed, in the order of the alphabet.
    [[nodiscard]] QString work() const { return QStringList(stages.begin(), stages.end()).join(", "); }

    std::mutex mutex;
    std::set<QString> stages;
    Task task{{}, [this](std::string_view stage, double) {
                  const std::scoped_lock lock(mutex);
                  stages.insert(asQString(std::string(stage)));
              }};
    std::shared_ptr<ResultCache> cache;
    Pipeline pipeline;
    Analysis analysis;
    ScapePlot plot;
};

bool same(const ScapePlot& a, const ScapePlot& b) {
    const Similarity& first = *a.similarity();
    const Similarity& second = *b.similarity();
    bool same = first.axis == second.axis && first.matrix == second.matrix && first.shifts == second.shifts &&
                first.silent == second.silent && first.columnMeans == second.columnMeans;
    for (Frame last = 0; same && last < a.frames(); ++last) {
        for (Segment segment{0, last}; segment.first <= last; ++segment.first) {
            same = same && a.resolutionAt(segment) == b.resolutionAt(segment) &&
                   a.value(Measure::Fitness, segment) == b.value(Measure::Fitness, segment);
        }
    }
    return same;
}

}  // namespace

class ResultsTest : public QObject {
    Q_OBJECT

    static constexpr auto kAllWork = "Comparing, Reading, Scape plot, Thresholding";

    std::optional<Scratch> scratch_;
    CacheFolder folder_;
    fs::path table_;

    [[nodiscard]] QString workFor(const Input& input, const Settings& settings = {}) const {
        return Visit(folder_, input, {.method = "fitness", .settings = settings}).work();
    }

private slots:
    void init() {
        folder_ = {scratch_.emplace().path("cache")};
        table_ = writeTable(*scratch_, "ABA.B", 20);
    }

    void everyMethodComesBackWholeWithoutWork_data() {
        QTest::addColumn<QString>("method");
        for (const Method& method : methods()) {
            QTest::newRow(std::string(method.name).c_str()) << asQString(std::string(method.name));
        }
    }
    void everyMethodComesBackWholeWithoutWork() {
        QFETCH(QString, method);
        const Input input{writeRecording(*scratch_, "ABABA", 16), {TimeSpan{0.33s, 79.07s}}};
        Visit first(folder_, input, {method.toStdString()});
        Visit second(folder_, input, {method.toStdString()});
        QVERIFY(!first.work().isEmpty() && !first.analysis.result.thumbnails.empty());
        QCOMPARE(second.work(), "");
        QCOMPARE(jsonReport(second.analysis), jsonReport(first.analysis));
        QVERIFY(std::ranges::equal(first.analysis.result.pictures, second.analysis.result.pictures, {},
                                   &Picture::values, &Picture::values));
        QVERIFY(same(first.plot, second.plot));
        const Settings& settings = first.analysis.plan.settings;
        QVERIFY(first.pipeline.chroma(settings, {})->values == second.pipeline.chroma(settings, {})->values);
    }

    void changedParameterComputesOnlyWhatFollowsIt() {
        QCOMPARE(workFor({table_}), kAllWork);
        QCOMPARE(workFor({table_}, {{kSmoothing, 11}}), "Comparing, Scape plot, Thresholding");
        QCOMPARE(workFor({table_}, {{kKeep, 0.3}}), "Comparing, Scape plot, Thresholding");
        QCOMPARE(workFor({table_}, {{kSteps, "diagonal"sv}}), "Scape plot");
        const Visit one(folder_, {table_}, {.method = "fitness", .settings = {{kTop, 1}}});
        QCOMPARE(one.work(), "");
        QCOMPARE(one.analysis.result.thumbnails.size(), 1U);
        const Visit passage(folder_, {table_}, {.method = "fitness", .passage = TimeSpan{3s, 9s}});
        QCOMPARE(passage.analysis.result.thumbnails.at(0).span, (TimeSpan{3s, 9s}));
    }

    void everyKindOfFeatureIsCached() {
        const Input input{writeRecording(*scratch_, "ABAB", 16)};
        const auto decodes = [&](const char* method, const char* parameter, std::string_view value) {
            return Visit(folder_, input, {method, {}, {{parameterNamed(parameter), value}}})
                .work()
                .contains("Decoding");
        };
        QVERIFY(decodes("chai", "chai-feature", "pitch"));
        QVERIFY(!decodes("chai", "chai-feature", "spectrum"));
        QVERIFY(decodes("bartsch", "bartsch-window", "10"));
        QVERIFY(!decodes("bartsch", "bartsch-window", "12"));
        QVERIFY(decodes("bartsch", "bartsch-feature", "mfcc"));
        QVERIFY(!decodes("fitness", "tuning", "off"));
        QVERIFY(decodes("fitness", "chroma", "stft"));
    }

    void otherContentOrExcerptIsComputed() {
        QCOMPARE(workFor({table_}), kAllWork);
        QCOMPARE(workFor({table_, {TimeSpan{0s, 70s}}}), kAllWork);
        QCOMPARE(workFor({.file = table_, .text = {"latin1"}}), "Comparing, Reading, Thresholding");
        writeFile(table_, contentOf(writeTable(*scratch_, "ABBAB", 20)));
        QCOMPARE(workFor({table_}), kAllWork);
    }

    void finishedMatrixKeepsItsPlotAndGoesByItsRate() {
        const fs::path matrix = scratch_->path("matrix.npy");
        writeMatrix(matrix, Pipeline({table_}).similarity({}, {})->matrix);
        QCOMPARE(workFor({.file = matrix, .rate = 2}), "Scape plot");
        const Visit faster(folder_, {.file = matrix, .rate = 2.5});
        QCOMPARE(faster.work(), "");
        QCOMPARE(faster.analysis.axis.rate, 2.5);
    }

    void sharpeningIsKept() {
        const Request fast{.method = "fitness", .settings = {{kSearch, "fast"sv}}};
        const Visit first(folder_, {table_}, fast);
        QVERIFY(!first.plot.exact());
        const ScapePlot exact = first.plot.withExact(ScapeRegion::whole(first.plot.frames()), {});
        first.cache->keep(exact, {});
        const Visit second(folder_, {table_}, fast);
        QVERIFY(second.plot.exact() && same(second.plot, exact));
    }

    void warningsNameTheFileThatWasOpened() {
        const fs::path song = writeRecording(*scratch_, "A", 12);
        const std::string cut = contentOf(song).substr(0, fs::file_size(song) / 2);
        const Visit first(folder_, {scratch_->write("first.wav", cut)});
        Visit second(folder_, {scratch_->write("second.wav", cut)});
        QCOMPARE(second.work(), "");
        QCOMPARE(second.analysis.result.warnings,
                 analyze(*std::make_unique<Pipeline>(second.pipeline.input()), {}, {}).result.warnings);
        VERIFY_CONTAINS(second.pipeline.chroma({}, {})->warnings.at(0), "second.wav");
    }

    void fileThatChangedWhileOpenIsNotKeptAsWhatItWas() {
        const std::string before = contentOf(table_);
        const auto cache = std::make_shared<ResultCache>(folder_, Input{table_}, Task());
        writeFile(table_, contentOf(writeTable(*scratch_, "ABBAB", 20)));
        fs::last_write_time(table_, fs::last_write_time(table_) + 1s);
        Pipeline pipeline({table_}, cache);
        cache->keep(pipeline, cache->analyze(pipeline, {"fitness"}, {}), {});
        writeFile(table_, before);
        QCOMPARE(workFor({table_}), kAllWork);
    }

    void eachDamagedEntryIsRecomputedAndMended() {
        const auto visit = [this] {
            const Visit opened(folder_, {table_});
            const ScapePlot exact =
                opened.plot.withExact(ScapeRegion::whole(opened.plot.frames()), opened.task);
            opened.cache->keep(exact, {});
            return std::tuple(jsonReport(opened.analysis), exact, opened.work());
        };
        const auto [report, plot, allWork] = visit();
        const std::vector<fs::path> entries = filesIn(folder_.path);
        QCOMPARE(entries.size(), 4U);
        for (const fs::path& entry : entries) {
            const std::string damaged = contentOf(entry).substr(1);
            writeFile(entry, damaged);
            const auto [reportAgain, plotAgain, work] = visit();
            QVERIFY(reportAgain == report && same(plotAgain, plot) && work != allWork);
            QVERIFY(contentOf(entry) != damaged);
            QCOMPARE(std::get<QString>(visit()), "");
        }
    }

    void matrixOfSeveralBlocksComesBackUnlessItIsCutOrUnusable() {
        Similarity matrix = *Pipeline({writeTable(*scratch_, "ABA", 120)}).similarity({}, {});
        const std::string bytes = packed(matrix, {});
        QVERIFY(bytes.size() < matrix.matrix.cells().size_bytes() / 2);
        QVERIFY(unpacked<Similarity>(bytes, {}).value().matrix == matrix.matrix);
        for (std::size_t size = 0; size < bytes.size(); size += 1 + size / 2) {
            QVERIFY(!unpacked<Similarity>(bytes.substr(0, size), {}));
        }
        QVERIFY(!unpacked<Similarity>(bytes + 'x', {}));
        matrix.matrix(700, 3) = std::numeric_limits<float>::quiet_NaN();
        QVERIFY(!unpacked<Similarity>(packed(matrix, {}), {}));
    }

    void tilesOutsideThePlotArePassedOver() {
        const ScapePlot plot(Pipeline({table_}).similarity({}, {}));
        plot.store().adopt({{{9, {0, 0}}, {0, {1, 0}}, {0, {0, 99}}, {0, {-1, 0}}, {0, {0, 1}}}, {5, 1}});
        QCOMPARE(plot.store().size(), 1);
    }
};

QTEST_GUILESS_MAIN(ResultsTest)
#include "results_test.moc"
