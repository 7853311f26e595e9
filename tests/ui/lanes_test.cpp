#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

#include "engine/analysis/report.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// Annotations, scores and methods in the real window.
class LanesTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] Lanes& lanes() { return workspace().lanes; }
    [[nodiscard]] int reference() { return *lanes().referenceLane(); }

    [[nodiscard]] std::string labels() {
        std::string text;
        for (const Section& section : lanes().all().back().layer->sections) {
            text += section.label;
        }
        return text;
    }

    [[nodiscard]] QString shownScore(const QString& title) {
        const auto found = user->find<QTreeWidget>("scores").findItems(title, Qt::MatchExactly);
        return found.isEmpty() ? QString() : found.front()->text(1);
    }

    /// As the engine scores `analysis` against the reference.
    [[nodiscard]] QString thumbnailScoreOf(const Analysis& analysis) {
        const Scores scores =
            compare(lanes().annotations().at(0).sections,
                    estimateOf(annotationOf(analysis), kDefaultLabelMatch), kDefaultLabelMatch);
        return QString::number(valueOf(scores, score::kThumbnailF).value(), 'f', 2);
    }

    void typeIntoNextDialog(const QString& text) {
        user->answerNextDialog([text](QDialog& dialog) {
            auto* field = dialog.findChild<QLineEdit*>();
            field->selectAll();
            QTest::keyClicks(field, text);
            QTest::keyClick(field, Qt::Key_Return);
        });
    }

private slots:
    void annotationBesideLoadsAndIsScored() {
        QVERIFY(user->openForm("ABACA", true));
        QCOMPARE(labels(), "ABACA");
        QVERIFY(shownScore("Thumbnail F").toDouble() > 0.85);
        for (QWidget* view : std::array<QWidget*, 3>{&user->scape(), &user->matrix(), &user->timeline()}) {
            QVERIFY(pixelsOf(*view, currentTheme().part(lanes().all().back().colours->of("C"))) > 10);
        }
    }

    void everySharedAnnotationBecomesLanes() {
        SKIP_WITHOUT_DATA("annotations");
        QVERIFY(user->openForm("ABA"));
        std::size_t layers = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(dataPath("annotations"))) {
            if (entry.is_regular_file()) {
                layers += readAnnotation(entry.path(), {.duration = 60s}).layers.size();
                user->drop({entry.path()});
                QVERIFY(user->settle());
                QVERIFY2(lanes().annotations().size() == layers, entry.path().c_str());
            }
        }
        user->timeline().setFocus();
        user->press("PgUp");
        QVERIFY(!user->timeline().rows().lane(static_cast<int>(lanes().all().size()) - 1).isEmpty());
    }

    void sectionIsSelectedFromItsLaneOrItsPoint() {
        QVERIFY(user->openForm("ABACA", true));
        user->click(user->timeline(), user->onLane(reference(), 30s));
        QCOMPARE(workspace().selection.span(), partAt(1));
        user->click(user->scape(), user->scape().pointOf(partAt(3)) + QPointF(3, 3));
        QCOMPARE(workspace().selection.span(), partAt(3));
        user->press("]");
        QCOMPARE(workspace().selection.span(), partAt(2));
    }

    void editsAreUndoneAndRedone() {
        QVERIFY(user->openForm("ABACA", true));
        const std::vector<Layer> loaded = lanes().annotations();
        user->drag(user->timeline(), user->onLane(reference(), 20s), user->onLane(reference(), 25s));
        QVERIFY(near(lanes().annotations()[0].sections[0].span, {0s, 25s}, 0.2s));
        user->click(user->timeline(), user->onSound(70s));
        user->press("B");
        QCOMPARE(labels(), "ABACCA");
        typeIntoNextDialog("<i>x");
        user->press("F2");
        QCOMPARE(labels(), "ABAC<i>xA");
        user->press("M");
        QCOMPARE(labels(), "ABAC<i>x");
        user->click(user->timeline(), user->onLane(reference(), 30s));
        user->press("Del");
        QCOMPARE(labels(), "AAC<i>x");
        QVERIFY(user->window.isWindowModified());

        const std::vector<Layer> edited = lanes().annotations();
        for (int step = 0; step < 5; ++step) {
            user->press("Ctrl+Z");
        }
        QCOMPARE(lanes().annotations(), loaded);
        for (int step = 0; step < 5; ++step) {
            user->press("Ctrl+Shift+Z");
        }
        QCOMPARE(lanes().annotations(), edited);
    }

    void familyBecomesALane() {
        QVERIFY(user->openForm("ABACA"));
        user->press("Ctrl+Shift+N");
        QCOMPARE(labels(), "AAA");
        QVERIFY(workspace().editor.canEditLane());
    }

    void scoresAndShadingFollowAnEdit() {
        QVERIFY(user->openForm("ABACA", true));
        user->click(user->timeline(), user->onLane(reference(), 10s));
        user->press("Ctrl+D");
        QVERIFY(user->settle());
        QCOMPARE(shownScore("Pairwise F"), "1.00");
        QCOMPARE(pixelsOf(user->timeline(), currentTheme().failure), 0);
        const int copy = reference() + 1;
        user->drag(user->timeline(), user->onLane(copy, 40s), user->onLane(copy, 50s));
        QVERIFY(user->settle());
        QVERIFY(shownScore("Pairwise F").toDouble() < 0.95);
        QVERIFY(near(workspace().scores.disagreement().at(0), {40s, 50s}, 0.3s));
        QVERIFY(pixelsOf(user->timeline(), currentTheme().failure) > 50);
    }

    void misfitIsShiftedFromItsWarning() {
        QVERIFY(user->openForm("ABA"));
        user->drop({user->scratch.write("late.lab", "30 50 A\n50 70 B\n70 90 A\n")});
        QVERIFY(user->settle());
        typeIntoNextDialog("-30");
        user->find<QWidget>("notices").findChild<QPushButton*>()->click();
        QVERIFY(user->settle());
        QCOMPARE(lanes().annotations()[0].sections[2].span, partAt(2));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void ambiguousFileIsAskedAbout() {
        QVERIFY(user->openForm("ABA"));
        user->answerNextDialog([](QDialog& dialog) {
            for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
                if (box->accessibleName() == "Time unit") {
                    box->setCurrentText("Samples at 44.1 kHz");
                }
            }
            dialog.accept();
        });
        user->drop({user->scratch.write("units.csv", "0,882000,A\n882000,1764000,B\n1764000,2646000,A\n")});
        QVERIFY(user->settle());
        QCOMPARE(lanes().annotations().size(), 1);
        QVERIFY(near(lanes().annotations()[0].sections[1].span, partAt(1), 1ms));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void exportReadsBackAndSavesTheEdits() {
        QVERIFY(user->openForm("ABACA", true));
        user->click(user->timeline(), user->onLane(reference(), 30s));
        user->press("M");
        user->answerNextDialog(typeText(user->scratch.path("out.jams")));
        user->press("Ctrl+E");
        VERIFY_CONTAINS(contentOf(user->scratch.path("out.jams")), "namespace");
        QCOMPARE(readAnnotation(user->scratch.path("out.jams")).layers[0].sections,
                 lanes().annotations()[0].sections);
        QVERIFY(!lanes().modified());
    }

    void exportedNameWithAPointGetsItsExtension() {
        QVERIFY(user->openForm("ABA", true));
        user->answerNextDialog(typeText(user->scratch.path("Op. 5")));
        user->press("Ctrl+E");
        QCOMPARE(readAnnotation(user->scratch.path("Op. 5.lab")).layers.size(), 1);
    }

    void exportNeverReplacesTheInput() {
        QVERIFY(user->openForm("ABA", true));
        const std::filesystem::path input = workspace().document.input().file;
        QVERIFY(!workspace().exporter.writeLayers(lanes().annotations(), input, *annotationWriterFor(input)));
        QCOMPARE(contentOf(input), chromaTableOf("ABA"));
        VERIFY_CONTAINS(noticesOf(workspace()), "ABA.csv");
    }

    void editsAreNotDiscardedUnasked() {
        QVERIFY(user->openForm("ABA", true));
        user->press("S");
        user->answerNextDialog([](QDialog& dialog) { dialog.close(); });
        QVERIFY(!user->open(user->scratch.write("other.csv", chromaTableOf("ABAB"))));
        QVERIFY(lanes().modified());
    }

    void modifiedClickShowsTheJointFamily() {
        QVERIFY(user->openForm("ABCADB", true));
        user->click(user->scape(), user->scape().pointOf(partAt(3)));
        user->click(user->scape(), user->scape().pointOf(partAt(5)), Qt::ShiftModifier);
        user->hover(user->timeline(), {});
        QVERIFY(user->settle());
        QCOMPARE(workspace().selection.partner()->repetitions.size(), 2);
        QCOMPARE(user->find<QTreeWidget>("repetitions").topLevelItemCount(), 4);
        QVERIFY(pixelsOf(user->matrix(), currentTheme().selection) > 100);
        QVERIFY(pixelsOf(user->matrix(), currentTheme().partner) > 100);
    }

    void methodBringsItsLanePictureAndParameters_data() {
        QTest::addColumn<QString>("name");
        for (const Method& method : methods()) {
            QTest::newRow(std::string(method.name).c_str()) << toQString(method.name);
        }
    }
    void methodBringsItsLanePictureAndParameters() {
        QFETCH(QString, name);
        QVERIFY(user->openForm("ABABCAB", true));
        user->trigger("method-" + name);
        QVERIFY(user->settle());
        const auto& analysis = workspace().document.analysis();
        QVERIFY2(analysis, qPrintable(noticesOf(workspace())));
        QCOMPARE(user->find<QComboBox>("method").currentText(), name);
        QCOMPARE(lanes().all().front().analysis, analysis);
        QCOMPARE(std::ranges::count(lanes().all(), Lane::Kind::Level, &Lane::kind),
                 analysis->result.levels.size());
        QCOMPARE(shownScore("Thumbnail F"), thumbnailScoreOf(*analysis));
        for (const Parameter* parameter : analysis->plan.method->parameters) {
            QVERIFY(user->window.findChild<QWidget*>(toQString(parameter->name)));
        }
        if (!analysis->result.pictures.empty()) {
            user->trigger("matrix-0");
            user->trigger("matrix-4");
            QVERIFY(user->settle());
            QCOMPARE(workspace().heatmaps.matrix()->kind, Heatmap::Kind::Picture);
            QCOMPARE(user->find<QComboBox>("matrix-view").currentText(),
                     toQString(analysis->result.pictures[0].title));
        }
    }

    void comparisonHasALaneAndARowForEachMethod() {
        QVERIFY(user->openForm("ABABCAB", true));
        user->press("Ctrl+M");
        QVERIFY(user->settle());
        const auto& table = user->find<QTreeWidget>("comparison");
        QCOMPARE(table.topLevelItemCount(), std::ssize(methods()));
        for (int row = 0; row < table.topLevelItemCount(); ++row) {
            QCOMPARE(lanes().all()[row].layer->name, methods()[row].name);
            QVERIFY(!lanes().all()[row].layer->sections.empty());
            QCOMPARE(table.topLevelItem(row)->text(1),
                     thumbnailScoreOf(*workspace().comparison.rows()[row].analysis));
            QVERIFY(table.topLevelItem(row)->text(1).toDouble() > 0);
        }
        user->doubleClick(*table.viewport(), table.visualItemRect(table.topLevelItem(0)).center());
        QCOMPARE(workspace().document.plan().method, &methods().front());
        QVERIFY(!workspace().comparison.active());
    }

    void selectionServesAsReferenceStanza() {
        QVERIFY(user->openForm("ABCBAB", true));
        user->click(user->timeline(), user->onLane(reference(), 10s));
        user->trigger("reference-stanza");
        QVERIFY(user->settle());
        const auto& analysis = workspace().document.analysis();
        QVERIFY2(analysis, qPrintable(noticesOf(workspace())));
        QCOMPARE(analysis->plan.method->name, "stanzas");
        QVERIFY(near(analysis->result.thumbnails.at(0).span, partAt(0), 1s));
    }

    void nextChorusGoesRound() {
        QVERIFY(user->openForm("ABAB"));
        user->drop(
            {user->scratch.write("song.lab", "0 20 verse\n20 40 Chorus\n40 60 verse\n60 80 Chorus 2\n")});
        QVERIFY(user->settle());
        for (const int part : {1, 3, 1}) {
            user->press("C");
            QCOMPARE(workspace().selection.span(), partAt(part));
        }
    }
};

QTEST_MAIN(LanesTest)
#include "lanes_test.moc"
