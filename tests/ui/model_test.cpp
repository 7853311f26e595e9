#include <QTest>
#include <QUndoStack>
#include <semaphore>

#include "engine/stages/stage_parameters.h"
#include "tests/ui/model_fixtures.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/document/scape_sample.h"
#include "ui/model/playback/alignment.h"
#include "ui/model/storage/file_kind.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

namespace {

const Layer kThree{"three", {{{0s, 10s}, "A"}, {{10s, 20s}, "B"}, {{25s, 30s}, "A"}}};

}  // namespace

/// The model alone, without a widget or a pixel.
class ModelTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

    [[nodiscard]] bool open(Workspace& workspace, const std::string& form) {
        workspace.opener.open({scratch_.write(form + ".csv", chromaTableOf(form))}, {},
                              {scratch_.write(form + ".lab", labOf(form))});
        return settle(workspace) && workspace.document.analysis();
    }

private slots:
    void initTestCase() { isolateUserFolders(); }

    void latestRequestWins() {
        std::binary_semaphore begun(0);
        std::binary_semaphore goOn(0);
        std::vector<int> delivered;
        Worker worker;
        worker.start([&](const Job& job) {
            begun.release();
            goOn.acquire();
            job.post([&] { delivered.push_back(0); });
        });
        begun.acquire();
        for (int request = 1; request <= 50; ++request) {
            worker.start(
                [&, request](const Job& job) { job.post([&, request] { delivered.push_back(request); }); });
        }
        goOn.release();
        QVERIFY(eventually([&] { return !worker.busy(); }));
        QCOMPARE(delivered, std::vector{50});
    }

    void failureOfAJobBecomesASentence() {
        Worker worker;
        QString message;
        connect(&worker, &Worker::failed, this, [&](const QString& why) { message = why; });
        worker.start([](const Job&) { throw std::bad_alloc(); });
        QVERIFY(eventually([&] { return !worker.busy(); }));
        VERIFY_CONTAINS(message, "not enough memory");
    }

    void thinPathSurvivesShrinking_data() {
        QTest::addColumn<int>("pixels");
        for (const int pixels : {7, 100, 333, 1500, 2001}) {
            QTest::addRow("%d", pixels) << pixels;
        }
    }
    void thinPathSurvivesShrinking() {
        QFETCH(int, pixels);
        constexpr int kCells = 2001;
        Grid<float> matrix(kCells, kCells, -2);
        for (int cell = 0; cell < kCells; ++cell) {
            matrix(kCells - 1 - cell, cell) = 1;
        }
        const auto sample = Raster(matrix, 0, 1, {}, {}).sample({0, kCells}, {0, kCells}, pixels, pixels);
        for (int row = 0; row < pixels; ++row) {
            const auto lit = std::ranges::count(sample.row(row), 255, Raster::strengthOf);
            QVERIFY2(lit >= 1 && lit <= 3, qPrintable(QString("%1 in row %2").arg(lit).arg(row)));
        }
    }

    void boundaryMovesBothNeighboursAndStopsAtTheNext() {
        const Layer moved = withBoundaryMoved({kThree}, 0, 10s, 12s)[0];
        QCOMPARE(moved.sections[0].span, (TimeSpan{0s, 12s}));
        QCOMPARE(moved.sections[1].span, (TimeSpan{12s, 20s}));
        QCOMPARE(withBoundaryMoved({kThree}, 0, 10s, 99s)[0].sections[1].span,
                 (TimeSpan{20s - kShortestSection, 20s}));
        QCOMPARE(withBoundaryMoved({kThree}, 0, 20s, 28s)[0].sections[1].span, (TimeSpan{10s, 25s}));
    }

    void boundarySplitsASectionOrBeginsOneInAGap() {
        QCOMPARE(withMerged(withBoundaryAt(kThree, 4s, 40s), 0), kThree);
        QCOMPARE(withBoundaryAt(kThree, 22s, 40s).sections[2].span, (TimeSpan{22s, 25s}));
        QCOMPARE(withBoundaryAt(kThree, 33s, 40s).sections[3].span, (TimeSpan{33s, 40s}));
        QCOMPARE(withBoundaryAt(kThree, 10s, 40s), kThree);
    }

    void newSectionCutsAwayWhatLiesUnderIt() {
        const Layer expected{"three", {{{0s, 5s}, "A"}, {{5s, 27s}, "C"}, {{27s, 30s}, "A"}}};
        QCOMPARE(withSection(kThree, {{5s, 27s}, "C"}), expected);
    }

    void formsThatAgreeLookAlikeWhateverTheirLabels() {
        const Layer named{
            "",
            {{{0s, 10s}, "Verse 1"}, {{10s, 20s}, "chorus"}, {{20s, 30s}, "verse"}, {{30s, 31s}, "silence"}}};
        const Layer lettered{"", {{{0s, 3s}, "A"}, {{3s, 11s}, "C"}, {{11s, 20s}, "B"}, {{20s, 31s}, "C"}}};
        const PartColours model(std::array{&named});
        QCOMPARE(model.of("Verse 1"), model.of("verse"));
        QCOMPARE(model.of("silence"), PartColours::kNone);
        const PartColours matched(std::array{&lettered}, named, model);
        QCOMPARE(matched.of("C"), model.of("verse"));
        QCOMPARE(matched.of("B"), model.of("chorus"));
        QCOMPARE(matched.of("A"), 2);
    }

    void matchingMomentFollowsThePath() {
        // The repetition takes the first half at half tempo and the second at full tempo.
        Path path;
        for (Frame column = 0; column < 20; ++column) {
            path.cells.push_back({40 + column + std::min(column, 10), column});
        }
        const Passage passage{{0s, 20s}, {}, {{{0s, 20s}}, {{40s, 70s}}}, {{0s, 100s}, 1, 100}, {path}};
        VERIFY_NEAR(matchOn(alignmentOf(passage, {0s, 20s}, {40s, 70s}), 10s).count(), 60, 1e-9);
        VERIFY_NEAR(matchOn(alignmentOf(passage, {40s, 70s}, {0s, 20s}), 65s).count(), 15, 1e-9);
    }

    void tableIsToldFromAnnotationByContent() {
        QCOMPARE(fileKindOf(scratch_.write("a.csv", chromaTableOf("A"))), FileKind::Input);
        QCOMPARE(fileKindOf(scratch_.write("b.csv", "0,5;10,25;verse\n10,25;20;chorus\n")),
                 FileKind::Annotation);
        QCOMPARE(fileKindOf(scratch_.write("c.txt", "0 10 1\n10 20 2\n20 30 1\n30 40 3\n40 50 1\n")),
                 FileKind::Annotation);
        QCOMPARE(fileKindOf(scratch_.path("missing.NPY")), FileKind::Matrix);
    }

    void resultsAppearStageByStage() {
        Workspace workspace(Sound::Off);
        const Document& document = workspace.document;
        QStringList order;
        connect(&document, &Document::chromaChanged, this,
                [&] { order << (document.chroma() ? "chroma" : ""); });
        connect(&document, &Document::similarityChanged, this,
                [&] { order << (document.similarity() ? "matrix" : ""); });
        connect(&document, &Document::analysisChanged, this,
                [&] { order << (document.analysis() ? "thumbnails" : ""); });
        QVERIFY(open(workspace, "ABACA"));
        order.removeAll("");
        QCOMPARE(order, (QStringList{"chroma", "matrix", "thumbnails"}));
        QCOMPARE(workspace.selection.thumbnail(), 0);
        QCOMPARE(workspace.selection.passage()->repetitions.size(), 3);
    }

    void parameterRecomputesOnlyTheStagesAfterIt() {
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, "ABACA"));
        const auto chroma = workspace.document.chroma();
        const auto similarity = workspace.document.similarity();
        workspace.document.setParameter(parameter::kMinLength, 18.0);
        QVERIFY(settle(workspace));
        QCOMPARE(workspace.document.similarity(), similarity);
        workspace.document.setParameter(parameter::kKeep, 0.1);
        QVERIFY(settle(workspace));
        QVERIFY(workspace.document.similarity() != similarity);
        QCOMPARE(workspace.document.chroma(), chroma);
    }

    void coarsePlotIsMarkedAndHoverOnItIsExact() {
        Workspace workspace(Sound::Off);
        const Document& document = workspace.document;
        const auto halt = cancelAtFirstPlot(workspace);
        workspace.opener.open({scratch_.write("long.csv", chromaTableOf("ABACADAEAFAGAHAB"))});
        QVERIFY(settle(workspace));
        disconnect(halt);
        const auto sample = [&] {
            return sampleScape(document.scapes(), Measure::Fitness, document.extent(),
                               workspace.viewport.lengths(), 100, 100);
        };
        QVERIFY(sample().coarsest > 1);
        QCOMPARE(sample().approximate(90, 50), 1);

        for (const int part : {1, 3, 2}) {
            workspace.selection.hover(partAt(part));
        }
        QVERIFY(settle(workspace));
        QCOMPARE(workspace.selection.preview()->span, partAt(2));
        QCOMPARE(workspace.selection.preview()->fitness->value,
                 optimalPathFamily(document.similarity()->matrix, {80, 119}).fitness.value);

        workspace.document.analyzeAgain();
        QVERIFY(settle(workspace));
        QCOMPARE(sample().coarsest, 1);
    }

    void zoomingRefinesWhatIsVisible() {
        // 1,520 frames: just too many for the plot to become exact unseen.
        std::string form;
        for (int part = 0; part < 38; ++part) {
            form += static_cast<char>('A' + part * part % 23);
        }
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, form));
        const Segment brief{1200, 1209};
        QVERIFY(workspace.document.scape()->resolutionAt(brief) > 1);
        workspace.viewport.frame({590s, 620s});
        QVERIFY(settle(workspace));
        QCOMPARE(workspace.document.scape()->resolutionAt(brief), 1);
    }

    void viewNeverLeavesThePiece() {
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, "ABACA"));
        Viewport& viewport = workspace.viewport;
        viewport.magnify(4, 20s);
        QCOMPARE(viewport.visible(), (TimeSpan{15s, 40s}));
        viewport.pan(1000s);
        QCOMPARE(viewport.visible(), (TimeSpan{75s, 100s}));
        viewport.magnify(0.01, 80s);
        QCOMPARE(viewport.zoom(), Zoom{});
    }

    void dragOfABoundaryIsOneStepToUndo() {
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, "ABACA"));
        workspace.laneEditor.setLocked(*workspace.lanes.referenceLane(), false);
        const std::vector<StoredLane> before = workspace.lanes.annotations();
        workspace.gestures.press({TimeSpot::Row::Lane, *workspace.lanes.referenceLane(), 20.2s, 0.5s});
        for (const Seconds time : {22s, 50s, 26s}) {
            workspace.gestures.drag(time);
        }
        workspace.gestures.release();
        QCOMPARE(workspace.lanes.annotations().front().layer.sections[1].span, (TimeSpan{26s, 40s}));
        workspace.lanes.undoStack().undo();
        QCOMPARE(workspace.lanes.annotations(), before);
        QVERIFY(!workspace.lanes.modified());
    }

    void dragOverwritesNoOtherLaneOrEdit() {
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, "ABACA"));
        workspace.laneEditor.setLocked(*workspace.lanes.referenceLane(), false);
        workspace.laneEditor.addLaneFromFamily();
        const auto dragAround = [&workspace](const std::function<void()>& key) {
            workspace.gestures.press({TimeSpot::Row::Lane, *workspace.lanes.referenceLane(), 20s, 5s});
            workspace.gestures.drag(21s);
            key();
            const std::vector<StoredLane> before = workspace.lanes.annotations();
            workspace.gestures.drag(22s);
            workspace.gestures.release();
            return workspace.lanes.annotations() == before;
        };
        QVERIFY(dragAround([&workspace] { workspace.navigator.stepLane(1); }));
        QVERIFY(dragAround([&workspace] { workspace.editor.addBoundaryAt(70s); }));
    }

    void pickedMethodStaysWhileTheOthersArrive() {
        Workspace workspace(Sound::Off);
        QVERIFY(open(workspace, "ABACA"));
        workspace.comparison.setActive(true);
        workspace.navigator.pickMethod(1);
        QVERIFY(settle(workspace));
        QVERIFY(workspace.lanes.current() == LanePlace{1});
    }

    void stateRestoresInAnotherWorkspace() {
        Workspace first(Sound::Off);
        QVERIFY(open(first, "ABACAB"));
        first.selection.select(partAt(0));
        first.selection.setSecond(partAt(1));
        first.viewport.frame(partAt(1));
        first.viewport.set(&ViewOptions::measure, Measure::Coverage);
        Workspace second(Sound::Off);
        QVERIFY(first.project.saveAs(scratch_.path("state.refrain")));
        second.opener.openProject(first.project.file());
        QVERIFY(settle(second));
        QVERIFY(second.project.current() == first.project.current());
        QCOMPARE(second.selection.partner()->repetitions.size(), 2);
    }
};

QTEST_GUILESS_MAIN(ModelTest)
#include "model_test.moc"
