#include <QLabel>
#include <QRegularExpression>
#include <QTreeWidget>

#include "engine/demo/demo.h"
#include "engine/stages/stage_parameters.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// What the window says about why a result is what it is.
class ExplanationTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] QString explanation() { return user->find<QWidget>("why").accessibleDescription(); }
    [[nodiscard]] bool isSeen(const QString& name) {
        return !user->find<QWidget>(name).visibleRegion().isEmpty();
    }
    [[nodiscard]] PathFamily plainFamilyOf(TimeSpan span) {
        const Similarity& similarity = *workspace().document.similarity();
        return plainPathFamily(similarity.matrix, similarity.axis.segmentOf(span));
    }
    [[nodiscard]] bool openDemo() {
        user->trigger("open-demo");
        return user->settle() && workspace().document.isOpen();
    }
    [[nodiscard]] bool show(MatrixView view) {
        user->trigger(QString("matrix-%1").arg(static_cast<int>(view)));
        return user->settle();
    }
    [[nodiscard]] QString readoutAt(PlotView& view, QPointF place) {
        user->hover(view, place + QPointF(1, 1));
        user->hover(view, place);
        return view.readout();
    }
    /// The times at the pixel that the pointer is given for `place`.
    [[nodiscard]] Cell cellAt(QPointF place) {
        const PlotArea& area = user->matrix().area();
        const TimeAxis& axis = workspace().document.similarity()->axis;
        return {axis.frameAt(area.timeAtY(place.toPoint().y())),
                axis.frameAt(area.timeAtX(place.toPoint().x()))};
    }
    [[nodiscard]] static QString fixed(double value, int decimals = 3) {
        return QString::number(value, 'f', decimals);
    }

private slots:
    void theSumsAreThoseOfThePassageUnderThePointerOrOfTheSelection() {
        QVERIFY(user->openForm("ABACAB") && isSeen("why"));
        const auto verify = [this](TimeSpan span) {
            const PathFamily family = plainFamilyOf(span);
            const Frame own = family.segment.length();
            VERIFY_CONTAINS(explanation(), spanText(span, 1));
            VERIFY_CONTAINS(explanation(), QString("(score %1 − its own %2) / %3 cells")
                                               .arg(fixed(family.sums.score, 1))
                                               .arg(own)
                                               .arg(family.sums.cells));
            VERIFY_CONTAINS(
                explanation(),
                QString("(coverage %1 − its own %2) / 240 frames").arg(family.sums.coverage).arg(own));
            VERIFY_CONTAINS(explanation(),
                            QString("two %1\n2 × %2 × %3 /")
                                .arg(fixed(family.fitness.value), fixed(family.fitness.normalizedScore),
                                     fixed(family.fitness.normalizedCoverage)));
        };
        workspace().selection.select(partAt(1));
        QVERIFY(user->settle());
        verify(partAt(1));
        QVERIFY(pixelsOf(user->find<QWidget>("why"), currentTheme().selection) > 20);
        user->hover(user->scape(), user->scape().pointOf({5s, 38s}));
        QVERIFY(user->settle() && workspace().selection.hovered());
        verify(*workspace().selection.hovered());
        QVERIFY(pixelsOf(user->find<QWidget>("why"), currentTheme().preview) > 20);
        user->hover(user->timeline(), user->onSound(50s));
        verify(partAt(1));

        workspace().selection.setSecond(partAt(2));
        QVERIFY(user->settle());
        const Passage& joint = *workspace().selection.passage();
        VERIFY_CONTAINS(explanation(), "its own 80");
        VERIFY_NEAR(fitnessOf(joint.terms.sums, joint.terms.length, 240).value, joint.fitness->value, 1e-9);
    }

    void eachRepetitionShowsItsShareOfTheScore() {
        QVERIFY(openDemo());
        const auto& list = user->find<QTreeWidget>("repetitions");
        const Thumbnail& chorus = workspace().document.thumbnails().front();
        QVERIFY(list.topLevelItemCount() == 4 && !list.isColumnHidden(4));
        for (int row = 0; row < 4; ++row) {
            QCOMPARE(
                list.topLevelItem(row)->text(4),
                QString("%1 %").arg(qRound(100 * *chorus.repetitions[row].score / chorus.fitness->score)));
        }
    }

    void accumulatedScoresFollowTheSelection() {
        QVERIFY(user->openForm("ABACAB") && show(MatrixView::Accumulated));
        for (const int part : {1, 2}) {
            workspace().selection.select(partAt(part));
            QVERIFY(user->settle());
            QTRY_COMPARE(user->matrix().area().x, partAt(part));
            const PathFamily family = plainFamilyOf(partAt(part));
            QCOMPARE(workspace().heatmaps.matrix()->family.paths, family.paths);
            // The elevator has gathered the first path's score once it has passed that path.
            const QRectF elevator = MatrixPlotView::elevatorBeside(user->matrix().area());
            const Path& first = family.paths.front();
            const Seconds after = workspace().document.similarity()->axis.spanOf(first.induced()).end + 3s;
            VERIFY_CONTAINS(
                readoutAt(user->matrix(), {elevator.center().x(), user->matrix().area().yOf(after)}),
                "Accumulated score " +
                    fixed(scoreAlong(workspace().document.similarity()->matrix, first.cells), 1));
        }
        VERIFY_CONTAINS(readoutAt(user->matrix(), user->matrix().area().pointOf(58s, 3s)), "No path reaches");
        QVERIFY(pixelsOf(user->matrix(), currentTheme().selection) > 200);
    }

    void everyPlotReadsOutWhatIsUnderThePointer() {
        QVERIFY(openDemo() && show(MatrixView::KeyShift));
        const auto ssm = workspace().document.similarity();
        const Path& higher = workspace().selection.passage()->paths.back();
        const Cell aim = higher.cells[higher.cells.size() / 2];
        const QPointF place =
            user->matrix().area().pointOf(ssm->axis.timeOf(aim.column), ssm->axis.timeOf(aim.row));
        const Cell cell = cellAt(place);
        VERIFY_CONTAINS(readoutAt(user->matrix(), place),
                        "Similarity " + fixed(ssm->matrix(cell.row, cell.column)) + "  ·  +2 st");
        VERIFY_CONTAINS(user->matrix().readout(),
                        timeText(user->matrix().area().timeAtX(place.toPoint().x()), 1) + " and ");
        VERIFY_CONTAINS(readoutAt(user->matrix(), user->matrix().area().pointOf(95s, 15s)), "Penalty -2.000");

        workspace().viewport.set(&ViewOptions::showSpectrogram, true);
        QTRY_VERIFY(user->settle() && !user->timeline().rows().spectrogram.isEmpty());
        const TimelineView::Rows rows = user->timeline().rows();
        const QRegularExpression time(R"(^1:1\d\.\d  ·  )");
        for (const auto& [row, pattern] : {std::pair(rows.waveform, R"(peak -\d+\.\d dB)"),
                                           {rows.spectrogram, R"([89]\d\d Hz, -\d+ dB)"},
                                           {rows.chroma, R"(F♯?, \d+ % of the strongest)"},
                                           {rows.lane(0), "C chorus"}}) {
            const QString text = readoutAt(user->timeline(), row.center());
            QVERIFY2(text.contains(time) && text.contains(QRegularExpression(pattern)), qPrintable(text));
        }
        QCOMPARE(user->matrix().readout(), "");
    }

    void timbreAndNoveltyAreViewsOfARecording() {
        QVERIFY(openDemo());
        press({"Shift+V"});
        QVERIFY(show(MatrixView::Both));
        const Settings& settings = workspace().document.plan().settings;
        for (const auto& [stage, across, up] :
             {std::tuple(SsmStage::Raw, 20s, 100s), {SsmStage::Timbre, 100s, 20s}}) {
            const auto expected = workspace().document.pipeline()->similarity(settings, {}, stage);
            const QPointF place = user->matrix().area().pointOf(across, up);
            VERIFY_CONTAINS(readoutAt(user->matrix(), place),
                            fixed(expected->matrix(cellAt(place).row, cellAt(place).column)));
        }
        const QString onCurves =
            readoutAt(user->matrix(), user->matrix().curvesBelow(user->matrix().area()).center());
        QVERIFY2(onCurves.contains("Novelty of harmony 0.") && onCurves.contains("Novelty of timbre 0."),
                 qPrintable(onCurves));
        // The sound changes where the first chorus begins.
        const TimeCurve& timbre = workspace().heatmaps.matrix()->patches.front()->curves.back();
        const std::span around = std::span(timbre.values).subspan(2 * 20, 2 * 18);
        VERIFY_NEAR(20 + (std::ranges::max_element(around) - around.begin()) / 2.0,
                    demoForm().sections[2].span.start.count(), 1);

        QVERIFY(user->openForm("ABA") && !workspace().heatmaps.matrix());
        QCOMPARE(workspace().heatmaps.whyNoMatrix(), "Timbre needs a recording.");
        QCOMPARE(noticesOf(workspace()), "");
    }

    void theTreeHasTheLevelsAndItsNodesSelect() {
        QVERIFY(openDemo() && show(MatrixView::Tree));
        QStringList names;
        for (const int lane : hierarchyAround(lanes().all(), 0)) {
            names << toQString(lanes().all()[lane].layer->name);
        }
        QCOMPARE(names, (QStringList{"Parts", "Form", "Phrases"}));
        const PlotArea& area = user->matrix().area();
        for (const auto& [share, length] : {std::pair(0.35, 35.2), {0.62, 18.6}}) {
            user->click(user->matrix(), {area.xOf(130s), area.rect.top() + share * area.rect.height()});
            VERIFY_NEAR(workspace().selection.span()->length().count(), length, 1);
        }
    }

    void chaisCostCurveFollowsTheSelection() {
        QVERIFY(user->openForm("ABACAB"));
        workspace().document.setMethod("chai");
        QVERIFY(user->settle());
        const auto costAt = [this](Seconds time) {
            const PlotArea& area = user->matrix().area();
            return readoutAt(user->matrix(), {area.xOf(time), user->matrix().curvesBelow(area).center().y()})
                .section("Cost of matching ", 1)
                .toDouble();
        };
        workspace().selection.select({2.3s, 20s});
        QVERIFY(user->settle() && costAt(91.6s) < 0.2 && costAt(111.6s) > 0.5);
        workspace().selection.select({23s, 40s});
        QVERIFY(user->settle() && costAt(92.3s) > 0.5 && costAt(112.3s) < 0.2);
    }

    void thePeakIsMarkedAndExplainedWhereItIsNotTheThumbnail() {
        QVERIFY(openDemo());
        const auto& note = user->find<QLabel>("peak-note");
        const Settings anyLength = workspace().document.plan().settings.with(
            {{parameter::kMinLength, 0.0}, {parameter::kSearch, std::string_view("exact")}});
        const TimeSpan peak = workspace().document.similarity()->axis.spanOf(
            workspace().document.pipeline()->search(anyLength, {}).families.front().segment);
        QCOMPARE(workspace().peak.span(), peak);
        QVERIFY(note.isVisible());
        VERIFY_CONTAINS(note.text(), spanText(peak));
        VERIFY_CONTAINS(note.text(), "the same part as thumbnail 1");
        user->click(user->scape(), user->scape().pointOf(peak));
        QCOMPARE(workspace().selection.span(), peak);
        press({"2"});
        QVERIFY(!note.isVisible());
        press({"1"});

        workspace().document.setMethod("fitness");
        QVERIFY(user->settle() && !note.isVisible() && !workspace().peak.span());
        workspace().document.setParameter(parameter::kMinLength, 30.0);
        QVERIFY(user->settle() && note.isVisible());
        VERIFY_CONTAINS(note.text(), "too short for a thumbnail, which must last 30 s");
    }

    void theSentenceSaysHowThePeakLiesInTheForm_data() {
        QTest::addColumn<double>("start");
        QTest::addColumn<double>("end");
        QTest::addColumn<QString>("words");
        QTest::newRow("the thumbnail") << 0.0 << 19.0 << "";
        QTest::newRow("nearly") << 3.0 << 22.0 << "is nearly thumbnail 1";
        QTest::newRow("its repetition") << 41.0 << 60.0 << "is the same part";
        QTest::newRow("another part") << 20.0 << 40.0 << "is a section too";
        QTest::newRow("a phrase") << 22.0 << 30.0 << "only a piece of a section";
        QTest::newRow("two sections") << 0.0 << 40.0 << "runs across a boundary";
        QTest::newRow("a riff") << 22.0 << 24.0 << "too short for a thumbnail, which must last 5 s";
    }
    void theSentenceSaysHowThePeakLiesInTheForm() {
        QFETCH(double, start);
        QFETCH(double, end);
        QFETCH(QString, words);
        const Analysis analysis{
            .plan = planOf({}, InputKind::Recording),
            .axis = axisFromZero(120, 2),
            .result = {.thumbnails = {{.span = partAt(0), .repetitions = {{partAt(0)}, {partAt(2)}}}},
                       .sections = {{partAt(0), "A"}, {partAt(1), "B"}, {partAt(2), "A"}}}};
        const QString sentence = whyNotThePeak({{Seconds(start), Seconds(end)}, 0.5},
                                               analysis.result.thumbnails, analysis, InputKind::Recording);
        QCOMPARE(sentence.isEmpty(), words.isEmpty());
        VERIFY_CONTAINS(sentence, words);
    }

    void eachSectionHasItsFitnessThroughEdits() {
        QVERIFY(user->openForm("ABACAB", true));
        lanes().setCurrent(LanePlace{reference(), 1});
        const QAbstractItemModel& table = *user->find<QTreeView>("sections").model();
        const auto verify = [&] {
            QVERIFY(user->settle());
            for (int row = 0; const Section& section : lanes().currentLane()->layer->sections) {
                QCOMPARE(table.index(row++, 4).data().toString(),
                         fixed(plainFamilyOf(section.span).fitness.value));
            }
        };
        verify();
        user->trigger("lock-lane");
        user->trigger("merge-sections");
        QCOMPARE(table.rowCount(), 5);
        verify();
        workspace().document.setParameter(parameter::kKeep, 0.4);
        verify();
    }

    void scoresComeToTheFrontAndSayWhatTheyMean() {
        QVERIFY(user->openForm("ABACAB", true) && isSeen("scores"));
        const auto& scores = user->find<QTreeWidget>("scores");
        QVERIFY(scores.topLevelItemCount() > 30);
        for (int row = 0; row < scores.topLevelItemCount(); ++row) {
            const QTreeWidgetItem& item = *scores.topLevelItem(row);
            const bool lower = item.text(0).contains("deviation") || item.text(0).contains("Inaccuracy");
            VERIFY_CONTAINS(item.toolTip(1), lower ? ". Lower is better." : ". Higher is better.");
        }
        VERIFY_CONTAINS(user->find<QWidget>("keep").toolTip(), "keeps. Higher finds freer repetitions");
    }

    void theTourGoesThroughTheRealViewsAndLeavesThemAsTheyWere() {
        QVERIFY(user->openForm("ABA"));
        workspace().document.setMethod("chai");
        QVERIFY(user->settle() && show(MatrixView::Smoothed));
        press({"H", "Alt+3"});
        const ViewOptions before = workspace().viewport.options();
        QVERIFY(!isSeen("tour-bar"));
        press({"Ctrl+F1"});
        QVERIFY(user->settle());
        QCOMPARE(workspace().document.plan().method->name, "auto");
        const std::vector<std::pair<QString, std::function<QRect()>>> stops = [this] {
            const auto whole = [this](const QWidget* widget) {
                return [=, this] { return QRect(widget->mapTo(&user->window, QPoint()), widget->size()); };
            };
            const auto row = [this](QRectF TimelineView::Rows::*member) {
                return [=, this] {
                    return (user->timeline().rows().*member)
                        .toRect()
                        .translated(user->timeline().mapTo(&user->window, QPoint()));
                };
            };
            return std::vector<std::pair<QString, std::function<QRect()>>>{
                {"Sound", row(&TimelineView::Rows::waveform)},
                {"Chroma", row(&TimelineView::Rows::chroma)},
                {"Matrix", whole(&user->matrix())},
                {"Paths", whole(&user->matrix())},
                {"Fitness", whole(&user->find<QWidget>("why"))},
                {"Scape plot", whole(&user->scape())}};
        }();
        for (int number = 1; const auto& [title, place] : stops) {
            QVERIFY(user->settle() && isSeen("tour-bar"));
            VERIFY_CONTAINS(labelsIn(user->find<QWidget>("tour-bar")),
                            QString("%1 of 6: %2").arg(number++).arg(title));
            QCOMPARE(workspace().viewport.options().matrix,
                     title == "Matrix" ? MatrixView::Raw : MatrixView::Thresholded);
            QVERIFY(near(workspace().selection.span(), demoForm().sections[2].span, 0.5s));
            const auto isFramed = [this, rect = place()] {
                const QImage around =
                    user->window.grab(QRect(rect.center().x(), rect.top() - 4, 1, 8)).toImage();
                return std::ranges::any_of(std::array{0, 1, 2, 3, 4, 5, 6, 7}, [&](int y) {
                    return around.pixelColor(0, y) == currentTheme().preview;
                });
            };
            QVERIFY2(isFramed(), qPrintable(title));
            press({"Return"});
        }
        QVERIFY(!isSeen("tour-bar") && isSeen("why") && user->scape().hasFocus());
        QCOMPARE(workspace().viewport.options(), before);

        press({"Ctrl+F1"});
        QVERIFY(user->settle() && isSeen("tour-bar"));
        QVERIFY(user->openForm("ABAB") && !isSeen("tour-bar"));
    }
};

QTEST_MAIN(ExplanationTest)
#include "explanation_test.moc"
