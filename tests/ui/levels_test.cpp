#include <QTreeWidget>
#include <random>

#include "tests/ui/window_fixture.h"
#include "ui/model/core/indices.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// Grouping and splitting sections in the real window.
class LevelsTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] std::vector<Layer> levels() {
        return layersOf(lanes().all(), levelsAround(lanes().all(), lanes().front()));
    }

    /// Whether no section has a boundary of a coarser level within it, and none is empty or overlaps the
    /// next.
    [[nodiscard]] bool levelsNest() {
        std::vector<Seconds> coarser;
        for (const Layer& level : levels()) {
            for (Seconds end{}; const Section& section : level.sections) {
                const auto cuts = [&](Seconds time) {
                    return time > section.span.start + kSameBoundary &&
                           time < section.span.end - kSameBoundary;
                };
                if (std::ranges::any_of(coarser, cuts) || section.span.length() <= 0s ||
                    section.span.start + kSameBoundary < std::exchange(end, section.span.end)) {
                    return false;
                }
            }
            std::ranges::copy(boundaryTimesOf(level), std::back_inserter(coarser));
        }
        return true;
    }

    /// A copy of the annotation, with its second to fourth sections grouped and its second split.
    void makeThreeLevels() {
        press({"PgUp", "Ctrl+D"});
        user->click(user->timeline(), user->onLane(lanes().front(), 30s));
        user->click(user->timeline(), user->onLane(lanes().front(), 70s), Qt::ShiftModifier);
        press({"Ctrl+G"});
        user->type("middle\r");
        user->click(user->timeline(), user->onLane(lanes().front() + 1, 30s));
        press({"Ctrl+Shift+G"});
    }

private slots:
    void groupsAndPhrasesNestAndMoveTogether() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        QCOMPARE(levels().size(), 3U);
        QCOMPARE(levels()[0].sections, (std::vector<Section>{{{20s, 80s}, "middle"}}));
        QCOMPARE(levels()[2].sections.front().label, "B a");
        QCOMPARE(levels()[2].sections.back().span.end, 40s);

        const std::vector<Layer> before = levels();
        press({"F4"});
        user->type("18\r");
        for (const Layer& level : levels()) {
            QVERIFY(boundaryNear(level, 18s, 0s) && !boundaryNear(level, 20s, 1s));
        }
        press({"Ctrl+Z"});
        QCOMPARE(levels(), before);

        // A merge across the group's end takes that end along, and a boundary in the group splits all below.
        user->click(user->timeline(), user->onLane(lanes().front() - 1, 70s));
        press({"M", "PgUp"});
        QCOMPARE(levels()[0].sections.at(0).span.end, 100s);
        workspace().playback.seek(23.3s);
        press({"B"});
        QVERIFY(boundaryNear(levels()[1], 23.3s, 0s) && boundaryNear(levels()[2], 23.3s, 0s));
        press({"Ctrl+PgUp"});
        QCOMPARE(lanes().reference(), 3);
        QCOMPARE(levels().size(), 3U);
    }

    void aNudgeKeepsWhatWasDoneSinceTheLast_data() {
        QTest::addColumn<QStringList>("keys");
        QTest::addColumn<QString>("text");
        QTest::newRow("a phrase's label") << QStringList{"PgDown", "]", "F2"} << "call\r";
        QTest::newRow("a level more") << QStringList{"PgUp", "]", "Ctrl+G"} << "whole\r";
        QTest::newRow("a level less") << QStringList{"PgDown", "Ctrl+Del"} << "";
    }

    void aNudgeKeepsWhatWasDoneSinceTheLast() {
        QFETCH(const QStringList, keys);
        QFETCH(const QString, text);
        QVERIFY(user->openForm("ABCBDE", true));
        makeThreeLevels();
        const auto own = lanes().all()[lanes().front() - 1].layer->name;
        const auto nudge = [&] {
            const auto lane =
                indexWhere(lanes().all(), [&](const Lane& each) { return each.layer->name == own; });
            user->click(user->timeline(), user->onLane(lane.value(), 50s));
            press({"Ctrl+Right"});
        };
        const auto allLabels = [this] {
            QStringList labels;
            for (int lane = lanes().firstAnnotation(); lane < std::ssize(lanes().all()); ++lane) {
                labels << labelsOf(lane);
            }
            return labels;
        };
        user->click(user->timeline(), user->onLane(lanes().front() - 1, 90s));
        press({"Ctrl+G"});
        user->type("close\r");
        press({"X"});
        nudge();
        const QStringList first = allLabels();
        press(keys);
        user->type(text);
        const QStringList edited = allLabels();
        QVERIFY(edited != first);
        nudge();
        QCOMPARE(allLabels(), edited);
        QVERIFY(levelsNest() && boundaryNear(*lanes().frontLayer(), 40.02s, 1ms));
    }

    void groupingShowsAHiddenLevel() {
        QVERIFY(user->openForm("ABCBDEF", true));
        makeThreeLevels();
        const int own = lanes().front() - 1;
        press({"PgUp", "PgUp", "Ctrl+Shift+H"});
        user->click(user->timeline(), user->onLane(own, 110s));
        press({"Ctrl+G"});
        user->type("close\r");
        QCOMPARE(labelsOf(own - 1), "middle,close");
        QCOMPARE(labelsOf(own), "A,B,C,B,D,E,F");
    }

    void splittingAgainKeepsAPhraseThatHasAName() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        while (lanes().frontLayer()->sections.size() > 1) {
            press({"M"});
        }
        const std::vector<Layer> before = levels();
        user->click(user->timeline(), user->onLane(lanes().front() - 1, 30s));
        press({"Ctrl+Shift+G"});
        QCOMPARE(levels(), before);
    }

    void aDeletedSectionStaysOutOfAnExport() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        user->click(user->timeline(), user->onLane(lanes().front() - 1, 50s));
        press({"Del"});
        answerInTurn(*user, {typeText(user->scratch.path("mine.lab"))});
        user->press("Ctrl+E");
        const Layer written = readAnnotation(user->scratch.path("mine.lab")).layers.at(0);
        QCOMPARE(written.sections, lanes().frontLayer()->sections);
        QVERIFY(!sectionAt(written, 50s));
    }

    void anExportOpensAsLevelsWithItsFirstLaneAsTheReference() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        press({"PgUp", "Ctrl+T"});
        const std::string name = lanes().frontLayer()->name;
        press({"PgDown"});
        for (const auto& [keys, file] : {std::pair{"Ctrl+E", "one.csv"}, {"Ctrl+Shift+E", "all.csv"}}) {
            answerInTurn(*user, {typeText(user->scratch.path(file))});
            user->press(keys);
        }
        QCOMPARE(readAnnotation(user->scratch.path("all.csv")).layers.at(0).name, name);
        lanes().setAnnotations({});
        user->drop({user->scratch.path("one.csv")});
        QVERIFY(user->settle());
        lanes().setCurrent(LanePlace{reference()});
        QCOMPARE(lanes().frontLayer()->name, "Phrases");
        QCOMPARE(levels().size(), 3U);
        QCOMPARE(levels()[1].name, name);
    }

    void levelsStayNestedUnderAnyEdits() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        std::mt19937 random(1);
        SectionEditor& editor = workspace().editor;
        const auto anyTime = [&random] { return Seconds(static_cast<double>(random() % 10'000) / 100); };
        for (int step = 0; step < 1500; ++step) {
            const int lane = lanes().firstAnnotation() + 1 + static_cast<int>(random() % levels().size());
            lanes().setCurrent(LanePlace{lane, sectionAt(*lanes().all()[lane].layer, anyTime()),
                                         static_cast<Edge>(random() % 2)});
            const Seconds time = anyTime();
            workspace().selection.select({time, time + anyTime() / 4});
            const bool mayGrow = levels().size() < 5;
            const std::array<std::function<void()>, 8> edits = {
                [&] { editor.addBoundaryAt(time); },
                [&] { editor.addSectionFromSelection(); },
                [&] { editor.mergeWithNext(); },
                [&] { editor.removeSection(); },
                [&] { editor.moveNearerEndTo(time); },
                [&] { editor.nudge(time / 50 - 1s); },
                [&] { mayGrow || lane > lanes().firstAnnotation() + 1 ? editor.group() : void(); },
                [&] { mayGrow || lane + 1 < std::ssize(lanes().all()) ? editor.split() : void(); }};
            const std::size_t kind = random() % edits.size();
            edits.at(kind)();
            QVERIFY2(levelsNest(), qPrintable(QString("step %1, edit %2").arg(step).arg(kind)));
        }
    }

    void levelsAreExportedOpenedAndScored() {
        QVERIFY(user->openForm("ABCBD", true));
        makeThreeLevels();
        const std::filesystem::path file = user->scratch.path("levels.jams");
        QVERIFY(workspace().exporter.writeLanes(workspace().exporter.frontLanes(), file,
                                                annotationWriterNamed("multi_segment")));
        const Levels written = levelsOf(readAnnotation(file), 0);
        QCOMPARE(written.size(), 3U);
        QCOMPARE(written[0].size(), 3U);  // What was not grouped stands for itself.
        QVERIFY(!lanes().modified());

        const int own = lanes().front() - 1;
        user->drop({file});
        QVERIFY(user->settle());
        press({"PgDown", "PgDown"});
        QCOMPARE(levels().size(), 3U);
        QVERIFY(lanes().currentLane()->traits.locked);
        press({"Ctrl+T"});
        const auto scoreOf = [this](int lane) {
            lanes().setCurrent(LanePlace{lane});
            return user->settle() ? valueOf(workspace().scores.scoresOf(lane), "L-Measure").value() : 0;
        };
        QCOMPARE(scoreOf(own), 1);
        QVERIFY(scoreOf(lanes().firstAnnotation()) < 0.9);  // The same sections without their levels.
    }
};

QTEST_MAIN(LevelsTest)
#include "levels_test.moc"
