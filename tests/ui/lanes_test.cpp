#include <QClipboard>
#include <QGuiApplication>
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
            compare(lanes().annotations().at(0).layer.sections,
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
        press({"PgUp", "Ctrl+U"});
        const std::vector<StoredLane> loaded = lanes().annotations();
        user->drag(user->timeline(), user->onLane(reference(), 20s), user->onLane(reference(), 25s));
        QVERIFY(near(lanes().annotations()[0].layer.sections[0].span, {0s, 25s}, 0.2s));
        user->click(user->timeline(), user->onSound(70s));
        user->press("B");
        QCOMPARE(labels(), "ABACCA");
        user->press("F2");
        user->type("<i>x\r");
        QCOMPARE(labels(), "ABAC<i>xA");
        user->press("M");
        QCOMPARE(labels(), "ABAC<i>x");
        user->click(user->timeline(), user->onLane(reference(), 30s));
        user->press("Del");
        QCOMPARE(labels(), "AAC<i>x");
        QVERIFY(user->window.isWindowModified());

        const std::vector<StoredLane> edited = lanes().annotations();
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
        QVERIFY(lanes().currentLane()->editable());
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
        QCOMPARE(lanes().annotations()[0].layer.sections[2].span, partAt(2));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void eachFileThatDoesNotFitIsNamed() {
        QVERIFY(user->openForm("ABA", true));
        user->drop({user->scratch.write("other song.lab", labOf("ABABAB")),
                    user->scratch.write("fits.lab", labOf("AAB"))});
        QVERIFY(user->settle());
        QCOMPARE(workspace().notices.all().size(), 1U);
        VERIFY_CONTAINS(noticesOf(workspace()), "other song.lab");
        user->click(user->timeline(), user->onLane(reference() + 1, 10s));
        user->press("Ctrl+Del");
        QCOMPARE(noticesOf(workspace()), "");
    }

    void noKeyOrDragChangesALaneFromAFile() {
        QVERIFY(user->openForm("ABACA", true));
        const StoredLane loaded = lanes().annotations().at(0);
        for (const char* key :
             {"M", "Del", "Shift+B", "F2", "F3", "F4", "Ctrl+Right", "Ctrl+G", "Ctrl+Shift+G", "Ctrl+H"}) {
            workspace().notices.clear();
            user->click(user->timeline(), user->onLane(reference(), 30s));
            user->press(key);
            VERIFY_CONTAINS(noticesOf(workspace()), "is locked");
            QVERIFY(user->settle());
        }
        user->drag(user->timeline(), user->onLane(reference(), 20s), user->onLane(reference(), 25s));
        QVERIFY(lanes().annotations() == std::vector{loaded});

        // Both keys go to one new lane, although the locked one is current each time.
        for (const char* key : {"S", "B"}) {
            QVERIFY(user->settle());
            user->click(user->timeline(), user->onSound(70s));
            user->click(user->timeline(), user->onLane(reference(), 30s));
            press({key, "Esc"});
        }
        QCOMPARE(lanes().annotations().size(), 2U);
        QVERIFY(lanes().annotations()[0] == loaded && lanes().reference() == 0);
        QCOMPARE(lanes().annotations()[1].layer.sections.size(), 2U);

        user->click(user->timeline(), {10, user->onLane(reference(), 0s).y()});
        QVERIFY(lanes().all()[reference()].editable());
    }

    void aFileBecomesTheReferenceInPlaceOfTheUsersLane() {
        QVERIFY(user->openForm("ABA"));
        press({"Ctrl+D"});
        user->drop({user->scratch.write("truth.lab", labOf("ABA"))});
        QVERIFY(user->settle());
        QCOMPARE(lanes().reference(), 1);
    }

    void allLanesAreExportedUnderANewNameWithTheReferenceFirst() {
        user->scratch.write("ABACA.csv", chromaTableOf("ABACA"));
        user->drop(
            {user->scratch.path("ABACA.csv"), user->scratch.write("ABACA all lanes.lab", labOf("ABBCA"))});
        QVERIFY(user->settle());
        press({"Ctrl+D", "Ctrl+PgUp"});
        user->answerNextDialog([](QDialog& dialog) { dialog.accept(); });
        user->press("Ctrl+Shift+E");
        const std::vector<Layer> layers = readAnnotation(user->scratch.path("ABACA all lanes 2.csv")).layers;
        QCOMPARE(layers.size(), lanes().all().size());
        QCOMPARE(layers.front().sections.at(2).label, "B");
        VERIFY_CONTAINS(layers.back().name, "computed");
        QVERIFY(!annotationBeside(user->scratch.path("ABACA.csv")));
    }

    void aLaneIsExportedAsItWasWhenTheDialogOpened() {
        QVERIFY(user->openForm("ABACA", true));
        lanes().setCurrent(LanePlace{reference()});
        const int first = lanes().firstAnnotation();
        const auto changeLanes = [this](QDialog& dialog) {
            workspace().comparison.setActive(true);
            QVERIFY(user->settle());
            typeText(user->scratch.path("mine.lab"))(dialog);
        };
        answerInTurn(*user, {changeLanes});
        user->press("Ctrl+E");
        QVERIFY(lanes().firstAnnotation() != first);
        QCOMPARE(readAnnotation(user->scratch.path("mine.lab")).layers.at(0).sections,
                 lanes().all()[reference()].layer->sections);
    }

    void aChosenReferenceStaysWhenAFileIsAdded() {
        QVERIFY(user->openForm("ABACA", true));
        press({"Ctrl+D", "Ctrl+T"});
        user->drop({user->scratch.write("other.lab", labOf("ABBCA"))});
        QVERIFY(user->settle());
        QCOMPARE(lanes().reference(), 1);
    }

    void aClickMayEndOnALaneThatIsHiddenMeanwhile() {
        QVERIFY(user->openForm("ABACA", true));
        lanes().setCurrent(LanePlace{reference()});
        workspace().gestures.press(TimeSpot{TimeSpot::Row::Lane, reference(), 30s});
        press({"Ctrl+Shift+H"});
        workspace().gestures.release();
        QVERIFY(!lanes().current());
    }

    void onlyTheAnalysedRangeIsScored() {
        QVERIFY(user->openForm("DEDEDEABABCB", true));
        workspace().selection.select({120s, 240s});
        press({"Ctrl+R"});
        QVERIFY(shownScore("Thumbnail F").toDouble() > 0.6);
        QVERIFY(shownScore("Selection as thumbnail, F").toDouble() > 0.6);
        QVERIFY(std::ranges::all_of(workspace().scores.disagreement(),
                                    [](TimeSpan span) { return span.start >= 120s; }));
        user->click(user->timeline(), user->onLane(reference(), 130s));
        press({"Ctrl+D", "M"});
        QVERIFY(shownScore("Pairwise F").toDouble() < 0.8);
        VERIFY_CONTAINS(user->find<QTreeWidget>("scores").headerItem()->text(0), "2:00–4:00");
    }

    void partsKeepTheirColours() {
        const auto colours = [this](std::size_t count) {
            std::vector<int> all;
            for (const Lane& lane : std::span(lanes().all()).first(count)) {
                all.push_back(lane.colours->of(lane.layer->sections.at(1).label));
                all.push_back(lane.colours->of(lane.layer->sections.back().label));
            }
            return all;
        };
        QVERIFY(user->openForm("ABABCB"));
        for (const char* text :
             {"0 20 x\n20 40 verse\n40 100 y\n100 120 verse\n", "0 20 C\n20 40 A\n40 120 B\n"}) {
            const std::size_t count = lanes().all().size();
            const std::vector<int> before = colours(count);
            user->drop({user->scratch.write(std::to_string(count) + ".lab", text)});
            QVERIFY(user->settle());
            QCOMPARE(colours(count), before);
        }
        // The new lane takes the form's colours instead, and a new label changes no other.
        QCOMPARE(lanes().all()[reference()].colours->of("verse"), colours(1).back());
        const std::vector<int> before = colours(lanes().all().size());
        user->click(user->timeline(), user->onLane(reference(), 10s));
        press({"Ctrl+U", "F2"});
        user->type("D\r");
        QCOMPARE(labelsOf(), "D,verse,y,verse");
        QCOMPARE(colours(lanes().all().size()), before);
    }

    void lanesAreRenamedColouredMovedAndHidden() {
        QVERIFY(user->openForm("ABACA", true));
        press({"Ctrl+D"});
        user->doubleClick(user->timeline(), {50, user->onLane(lanes().front(), 0s).y()});
        user->type("mine\r");
        const int before = pixelsOf(user->timeline(), currentTheme().part(7));
        user->trigger("lane-colour-8");
        press({"Ctrl+PgUp"});
        QCOMPARE(lanes().annotations().at(0).layer.name, "mine");
        QCOMPARE(lanes().frontLayer()->name, "mine");
        QCOMPARE(lanes().reference(), 1);
        QVERIFY(pixelsOf(user->timeline(), currentTheme().part(7)) > before + 8000);
        press({"Ctrl+Shift+H", "PgDown", "Ctrl+Shift+H"});
        QVERIFY(pixelsOf(user->timeline(), currentTheme().part(7)) <= before);
        QCOMPARE(user->timeline().rows().lanes.size(), lanes().all().size() - 2);
        press({"PgDown"});
        QCOMPARE(lanes().front(), 1);
        press({"Ctrl+Alt+H"});
        QCOMPARE(user->timeline().rows().lanes.size(), lanes().all().size());
    }

    void scoresAndTheComparisonAreCopiedAndExported() {
        QVERIFY(user->openForm("ABABCAB", true));
        press({"Alt+4"});
        QVERIFY(!user->find<QWidget>("parameters").visibleRegion().isEmpty() &&
                !user->find<QWidget>("scores").visibleRegion().isEmpty());
        user->find<QWidget>("scores").setFocus();
        press({"Ctrl+C"});
        const QString copied =
            QGuiApplication::clipboard()->text().section("\nPairwise F-measure\t", 1).section('\n', 0, 0);
        QCOMPARE(copied.toDouble(), valueOf(workspace().scores.scoresOf(0), score::kPairwiseF).value());

        press({"Ctrl+M"});
        user->answerNextDialog(typeText(user->scratch.path("methods")));
        user->trigger("export-comparison");
        QVERIFY(user->settle());
        const QStringList rows =
            toQString(contentOf(user->scratch.path("methods.csv"))).trimmed().split('\n');
        QCOMPARE(rows.size(), std::ssize(methods()) + 1);
        const qsizetype column = rows[0].split(',').indexOf("Thumbnail F-measure");
        for (int row = 0; row < std::ssize(methods()); ++row) {
            QCOMPARE(rows[row + 1].section(',', 0, 0), toQString(methods()[row].name));
            QCOMPARE(rows[row + 1].split(',').at(column).toDouble(),
                     valueOf(workspace().scores.scoresOf(row), score::kThumbnailF).value());
        }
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
        QVERIFY(near(lanes().annotations()[0].layer.sections[1].span, partAt(1), 1ms));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void exportReadsBackAndSavesTheEdits() {
        QVERIFY(user->openForm("ABACA", true));
        user->click(user->timeline(), user->onLane(reference(), 30s));
        press({"Ctrl+U", "M"});
        QVERIFY(lanes().modified());
        user->answerNextDialog(typeText(user->scratch.path("out.jams")));
        user->press("Ctrl+E");
        VERIFY_CONTAINS(contentOf(user->scratch.path("out.jams")), "namespace");
        QCOMPARE(readAnnotation(user->scratch.path("out.jams")).layers[0].sections,
                 lanes().annotations()[0].layer.sections);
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
        QVERIFY(!workspace().exporter.writeLanes({lanes().all(), {reference()}}, input,
                                                 *annotationWriterFor(input)));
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
            user->trigger(QString("matrix-%1").arg(kMatrixViewNames.size()));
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
