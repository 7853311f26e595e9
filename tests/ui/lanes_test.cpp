#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTest>
#include <QTreeWidget>

#include "tests/ui/driver.h"
#include "ui/model/strings.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// Annotations, scores and methods in the real window.
class LanesTest : public QObject {
    Q_OBJECT

    std::optional<Driver> user_;

    [[nodiscard]] Workspace& workspace() { return user_->workspace; }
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
        const auto found = user_->find<QTreeWidget>("scores").findItems(title, Qt::MatchExactly);
        return found.isEmpty() ? QString() : found.front()->text(1);
    }

    void typeIntoNextDialog(const QString& text) {
        user_->answerNextDialog([text](QDialog& dialog) {
            auto* field = dialog.findChild<QLineEdit*>();
            field->selectAll();
            QTest::keyClicks(field, text);
            QTest::keyClick(field, Qt::Key_Return);
        });
    }

private slots:
    void initTestCase() {
        isolateUserFolders();
        applyTheme(Theme::dark());
    }
    void init() { user_.emplace(); }
    void cleanup() { user_.reset(); }

    void annotationBesideLoadsAndIsScored() {
        QVERIFY(user_->openForm("ABACA", true));
        QCOMPARE(labels(), "ABACA");
        QVERIFY(shownScore("Thumbnail F").toDouble() > 0.85);
        for (QWidget* view : std::array<QWidget*, 3>{&user_->scape(), &user_->matrix(), &user_->timeline()}) {
            QVERIFY(pixelsOf(*view, currentTheme().part(lanes().all().back().colours->of("C"))) > 10);
        }
    }

    void everySharedAnnotationBecomesLanes() {
        SKIP_WITHOUT_SHARED_DATA();
        QVERIFY(user_->openForm("ABA"));
        std::size_t layers = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sharedData("annotations"))) {
            if (entry.is_regular_file()) {
                layers += readAnnotation(entry.path(), {.duration = 60s}).layers.size();
                user_->drop({entry.path()});
                QVERIFY(user_->settle());
                QVERIFY2(lanes().annotations().size() == layers, entry.path().c_str());
            }
        }
        user_->timeline().setFocus();
        user_->press("PgUp");
        QVERIFY(!user_->timeline().rows().lane(static_cast<int>(lanes().all().size()) - 1).isEmpty());
    }

    void sectionIsSelectedFromItsLaneOrItsPoint() {
        QVERIFY(user_->openForm("ABACA", true));
        user_->click(user_->timeline(), user_->onLane(reference(), 30s));
        QCOMPARE(workspace().selection.span(), partAt(1));
        user_->click(user_->scape(), user_->scape().pointOf(partAt(3)) + QPointF(3, 3));
        QCOMPARE(workspace().selection.span(), partAt(3));
        user_->press("]");
        QCOMPARE(workspace().selection.span(), partAt(2));
    }

    void editsAreUndoneAndRedone() {
        QVERIFY(user_->openForm("ABACA", true));
        const std::vector<Layer> loaded = lanes().annotations();
        user_->drag(user_->timeline(), user_->onLane(reference(), 20s), user_->onLane(reference(), 25s));
        QVERIFY(near(lanes().annotations()[0].sections[0].span, {0s, 25s}, 0.2s));
        user_->click(user_->timeline(), user_->onSound(70s));
        user_->press("B");
        QCOMPARE(labels(), "ABACCA");
        typeIntoNextDialog("<i>x");
        user_->press("F2");
        QCOMPARE(labels(), "ABAC<i>xA");
        user_->press("M");
        QCOMPARE(labels(), "ABAC<i>x");
        user_->click(user_->timeline(), user_->onLane(reference(), 30s));
        user_->press("Del");
        QCOMPARE(labels(), "AAC<i>x");
        QVERIFY(user_->window.isWindowModified());

        const std::vector<Layer> edited = lanes().annotations();
        for (int step = 0; step < 5; ++step) {
            user_->press("Ctrl+Z");
        }
        QCOMPARE(lanes().annotations(), loaded);
        for (int step = 0; step < 5; ++step) {
            user_->press("Ctrl+Shift+Z");
        }
        QCOMPARE(lanes().annotations(), edited);
    }

    void familyBecomesALane() {
        QVERIFY(user_->openForm("ABACA"));
        user_->press("Ctrl+Shift+N");
        QCOMPARE(labels(), "AAA");
        QVERIFY(workspace().editor.canEditLane());
    }

    void scoresAndShadingFollowAnEdit() {
        QVERIFY(user_->openForm("ABACA", true));
        user_->click(user_->timeline(), user_->onLane(reference(), 10s));
        user_->press("Ctrl+D");
        QVERIFY(user_->settle());
        QCOMPARE(shownScore("Pairwise F"), "1.00");
        QCOMPARE(pixelsOf(user_->timeline(), currentTheme().failure), 0);
        const int copy = reference() + 1;
        user_->drag(user_->timeline(), user_->onLane(copy, 40s), user_->onLane(copy, 50s));
        QVERIFY(user_->settle());
        QVERIFY(shownScore("Pairwise F").toDouble() < 0.95);
        QVERIFY(near(workspace().scoring.disagreement().at(0), {40s, 50s}, 0.3s));
        QVERIFY(pixelsOf(user_->timeline(), currentTheme().failure) > 50);
    }

    void misfitIsShiftedFromItsWarning() {
        QVERIFY(user_->openForm("ABA"));
        user_->drop({user_->scratch.write("late.lab", "30 50 A\n50 70 B\n70 90 A\n")});
        QVERIFY(user_->settle());
        typeIntoNextDialog("-30");
        user_->find<QWidget>("notices").findChild<QPushButton*>()->click();
        QVERIFY(user_->settle());
        QCOMPARE(lanes().annotations()[0].sections[2].span, partAt(2));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void ambiguousFileIsAskedAbout() {
        QVERIFY(user_->openForm("ABA"));
        user_->answerNextDialog([](QDialog& dialog) {
            for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
                if (box->accessibleName() == "Times are in") {
                    box->setCurrentText("Samples at 44.1 kHz");
                }
            }
            dialog.accept();
        });
        user_->drop({user_->scratch.write("units.csv", "0,882000,A\n882000,1764000,B\n1764000,2646000,A\n")});
        QVERIFY(user_->settle());
        QCOMPARE(lanes().annotations().size(), 1);
        QVERIFY(near(lanes().annotations()[0].sections[1].span, partAt(1), 1ms));
        QCOMPARE(noticesOf(workspace()), "");
    }

    void exportReadsBackAndSavesTheEdits() {
        QVERIFY(user_->openForm("ABACA", true));
        user_->click(user_->timeline(), user_->onLane(reference(), 30s));
        user_->press("M");
        const auto exportTo = [this](const std::filesystem::path& file) {
            user_->answerNextDialog([&](QDialog& dialog) {
                dialog.findChild<QLineEdit*>()->setText(pathText(file));
                dialog.accept();
            });
            user_->press("Ctrl+E");
        };
        exportTo(user_->scratch.path("out.jams"));
        VERIFY_CONTAINS(contentOf(user_->scratch.path("out.jams")), "namespace");
        QCOMPARE(readAnnotation(user_->scratch.path("out.jams")).layers[0].sections,
                 lanes().annotations()[0].sections);
        QVERIFY(!lanes().modified());
    }

    void exportNeverReplacesTheInput() {
        QVERIFY(user_->openForm("ABA", true));
        const std::filesystem::path input = workspace().document.input().file;
        QVERIFY(!workspace().editor.exportLayers(lanes().annotations(), input, *annotationWriterFor(input)));
        QCOMPARE(contentOf(input), chromaTableOf("ABA"));
        VERIFY_CONTAINS(noticesOf(workspace()), "ABA.csv");
    }

    void editsAreNotDiscardedUnasked() {
        QVERIFY(user_->openForm("ABA", true));
        user_->press("S");
        user_->answerNextDialog([](QDialog& dialog) { dialog.close(); });
        QVERIFY(!user_->open(user_->scratch.write("other.csv", chromaTableOf("ABAB"))));
        QVERIFY(lanes().modified());
    }

    void modifiedClickShowsTheJointFamily() {
        QVERIFY(user_->openForm("ABCADB", true));
        user_->click(user_->scape(), user_->scape().pointOf(partAt(3)));
        user_->click(user_->scape(), user_->scape().pointOf(partAt(5)), Qt::ShiftModifier);
        user_->hover(user_->timeline(), {});
        QVERIFY(user_->settle());
        QCOMPARE(workspace().selection.partner()->repetitions.size(), 2);
        QCOMPARE(user_->find<QTreeWidget>("repetitions").topLevelItemCount(), 4);
        QVERIFY(pixelsOf(user_->matrix(), currentTheme().selection) > 100);
        QVERIFY(pixelsOf(user_->matrix(), currentTheme().partner) > 100);
    }

    void methodBringsItsLanePictureAndParameters_data() {
        QTest::addColumn<QString>("name");
        for (const Method& method : methods()) {
            QTest::newRow(std::string(method.name).c_str()) << toQString(method.name);
        }
    }
    void methodBringsItsLanePictureAndParameters() {
        QFETCH(QString, name);
        QVERIFY(user_->openForm("ABABCAB", true));
        user_->trigger("method-" + name);
        QVERIFY(user_->settle());
        const auto& analysis = workspace().document.analysis();
        QVERIFY2(analysis, qPrintable(noticesOf(workspace())));
        QCOMPARE(user_->find<QComboBox>("method").currentText(), name);
        QCOMPARE(lanes().all().front().analysis, analysis);
        QCOMPARE(std::ranges::count(lanes().all(), Lane::Kind::Level, &Lane::kind),
                 analysis->result.levels.size());
        QVERIFY(!shownScore("Thumbnail F").isEmpty());
        for (const Parameter* parameter : analysis->plan.method->parameters) {
            QVERIFY(user_->window.findChild<QWidget*>(toQString(parameter->name)));
        }
        if (!analysis->result.pictures.empty()) {
            user_->trigger("matrix-0");
            user_->trigger("matrix-4");
            QVERIFY(user_->settle());
            QCOMPARE(workspace().pictures.matrix()->kind, Heatmap::Kind::Picture);
            QCOMPARE(user_->find<QComboBox>("matrix-view").currentText(),
                     toQString(analysis->result.pictures[0].title));
        }
    }

    void comparisonHasALaneAndARowForEachMethod() {
        QVERIFY(user_->openForm("ABABCAB", true));
        user_->press("Ctrl+M");
        QVERIFY(user_->settle());
        const auto& table = user_->find<QTreeWidget>("comparison");
        QCOMPARE(table.topLevelItemCount(), std::ssize(methods()));
        for (int row = 0; row < table.topLevelItemCount(); ++row) {
            QCOMPARE(lanes().all()[row].layer->name, methods()[row].name);
            QVERIFY(!lanes().all()[row].layer->sections.empty());
            QVERIFY(table.topLevelItem(row)->text(1).toDouble() > 0);
        }
        user_->doubleClick(*table.viewport(), table.visualItemRect(table.topLevelItem(0)).center());
        QCOMPARE(workspace().document.plan().method, &methods().front());
        QVERIFY(!workspace().comparison.active());
    }

    void selectionServesAsReferenceStanza() {
        QVERIFY(user_->openForm("ABCBAB", true));
        user_->click(user_->timeline(), user_->onLane(reference(), 10s));
        user_->trigger("reference-stanza");
        QVERIFY(user_->settle());
        const auto& analysis = workspace().document.analysis();
        QVERIFY2(analysis, qPrintable(noticesOf(workspace())));
        QCOMPARE(analysis->plan.method->name, "stanzas");
        QVERIFY(near(analysis->result.thumbnails.at(0).span, partAt(0), 1s));
    }

    void nextChorusGoesRound() {
        QVERIFY(user_->openForm("ABAB"));
        user_->drop(
            {user_->scratch.write("song.lab", "0 20 verse\n20 40 Chorus\n40 60 verse\n60 80 Chorus 2\n")});
        QVERIFY(user_->settle());
        for (const int part : {1, 3, 1}) {
            user_->press("C");
            QCOMPARE(workspace().selection.span(), partAt(part));
        }
    }
};

QTEST_MAIN(LanesTest)
#include "lanes_test.moc"
