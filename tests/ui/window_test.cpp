#include <QCheckBox>
#include <QDockWidget>
#include <QLabel>
#include <QMenuBar>
#include <QSpinBox>
#include <QTimeEdit>
#include <QToolButton>
#include <QTreeWidget>

#include "engine/evaluation/overlap.h"
#include "engine/stages/stage_parameters.h"
#include "tests/audio/signals.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

namespace {

/// Three quarters of an hour: no machine is done with it before the next event.
std::string longTable() {
    std::string form;
    for (int part = 0; part < 135; ++part) {
        form += static_cast<char>('A' + part * part % 23);
    }
    return chromaTableOf(form);
}

void collectActions(const QList<QAction*>& actions, QSet<QAction*>& found) {
    for (QAction* action : actions) {
        found << action;
        if (action->menu() != nullptr) {
            collectActions(action->menu()->actions(), found);
        }
    }
}

}  // namespace

/// Opening, looking and selecting in the real window.
class WindowTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] Document& document() { return workspace().document; }
    [[nodiscard]] Selection& selection() { return workspace().selection; }

private slots:
    void demoOpensWithItsChorusAndAnnotation() {
        QVERIFY(user->find<QWidget>("welcome").isVisible());
        user->trigger("open-demo");
        QVERIFY(user->settle());
        QVERIFY2(document().recording(), qPrintable(noticesOf(workspace())));
        QVERIFY(user->scape().isVisible());
        QVERIFY(*workspace().scores.selectionScore() > 0.85);
        const auto& repetitions = user->find<QTreeWidget>("repetitions");
        QCOMPARE(repetitions.topLevelItemCount(), 4);
        QVERIFY(repetitions.topLevelItem(2)->text(1) != repetitions.topLevelItem(1)->text(1));
        VERIFY_CONTAINS(repetitions.topLevelItem(3)->text(2), "+2");
        QVERIFY(pixelsOf(user->timeline(), currentTheme().waveform) > 1000);
    }

    void opensByDialogDropAndRecentList() {
        const auto first = user->scratch.write("R&B.csv", chromaTableOf("ABA"));
        const auto second = user->scratch.write("second.csv", chromaTableOf("ABAB"));
        user->answerNextDialog(typeText(first));
        user->press("Ctrl+O");
        QVERIFY(user->settle());
        QCOMPARE(document().input().file, first);

        user->drop({user->scratch.write("other name.lab", labOf("ABAB")), second});
        QVERIFY(user->settle());
        QCOMPARE(document().input().file, second);
        QCOMPARE(workspace().lanes.annotations().size(), 1);

        auto& recent = user->find<QMenu>("recent");
        emit recent.aboutToShow();
        QCOMPARE(recent.actions()[1]->text(), "R&&B.csv");
        recent.actions()[1]->trigger();
        QVERIFY(user->settle());
        QCOMPARE(document().input().file, first);
    }

    void badFileIsNamedAndTheDocumentStays_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("bytes");
        QTest::newRow("empty") << "empty.wav" << QByteArray();
        QTest::newRow("no audio") << "<b>noise.mp3"
                                  << QByteArray("\x01\x02\0\x03\xff\0\0\x07", 8).repeated(500);
        QTest::newRow("missing") << "missing.ogg" << QByteArray("gone");
    }
    void badFileIsNamedAndTheDocumentStays() {
        QFETCH(QString, name);
        QFETCH(QByteArray, bytes);
        QVERIFY(user->openForm("ABA"));
        const auto analysis = document().analysis();
        const std::string file = name.toStdString();
        QVERIFY(!user->open(bytes == "gone" ? user->scratch.path(file)
                                            : user->scratch.write(file, bytes.toStdString())));
        QCOMPARE(document().analysis(), analysis);
        const QLabel* notice = user->find<QWidget>("notices").findChildren<QLabel*>().back();
        QVERIFY(notice->isVisible());
        QCOMPARE(notice->textFormat(), Qt::PlainText);
        VERIFY_CONTAINS(notice->text(), name);
    }

    void shortInputSaysThatNothingRepeats() {
        QVERIFY(user->openForm("A"));
        VERIFY_CONTAINS(noticesOf(workspace()).toLower(), "nothing repeats");
        QCOMPARE(user->find<QTreeWidget>("thumbnails").topLevelItemCount(), 0);
    }

    void hoverPreviewsTheFamilyInEveryView() {
        QVERIFY(user->openForm("ABACAB"));
        const auto selected = selection().span();
        QCOMPARE(pixelsOf(user->matrix(), currentTheme().preview), 0);
        user->hover(user->scape(), user->scape().pointOf(partAt(2)));
        QVERIFY(user->settle());
        QVERIFY(near(selection().hovered(), partAt(2), 1s));
        QCOMPARE(selection().preview()->repetitions.size(), 3);
        QCOMPARE(selection().span(), selected);
        QVERIFY(pixelsOf(user->matrix(), currentTheme().preview) > 100);
        QVERIFY(pixelsOf(user->timeline(), currentTheme().preview) > 100);

        user->hover(user->scape(), user->scape().area().rect.topRight() + QPointF(-5, 5));
        QVERIFY(user->settle());
        QCOMPARE(pixelsOf(user->matrix(), currentTheme().preview), 0);
    }

    void clickSelectsAndSnapsToThePeak() {
        QVERIFY(user->openForm("ABACA"));
        const TimeSpan beside{43s, 56s};
        user->click(user->scape(), user->scape().pointOf(beside));
        QVERIFY(user->settle());
        QVERIFY(near(selection().span(), beside, 1s));
        const double before = selection().passage()->fitness->value;
        user->press("K");
        user->click(user->scape(), user->scape().pointOf(beside));
        QVERIFY(user->settle());
        QVERIFY(selection().passage()->fitness->value > before + 0.05);
    }

    void dragAndArrowKeysShapeTheSelection() {
        QVERIFY(user->openForm("ABACA"));
        user->drag(user->timeline(), user->onSound(70s), user->onSound(50s));
        QCOMPARE(selection().span(), (TimeSpan{50s, 70s}));
        user->drag(user->timeline(), user->onSound(70s), user->onSound(65s));
        for (const char* keys : {"Right", "Right", "Up", "Shift+Left", "Shift+Down"}) {
            user->press(keys);
        }
        QCOMPARE(selection().span(), (TimeSpan{46s, 56.5s}));
    }

    void listsFollowAndSetTheSelection() {
        QVERIFY(user->openForm("ABCADBEA"));
        auto& thumbnails = user->find<QTreeWidget>("thumbnails");
        QCOMPARE(thumbnails.currentIndex().row(), 0);
        user->click(*thumbnails.viewport(), thumbnails.visualItemRect(thumbnails.topLevelItem(1)).center());
        QCOMPARE(selection().thumbnail(), 1);
        user->press("Up");
        QVERIFY(user->settle());
        QCOMPARE(selection().thumbnail(), 0);
        QCOMPARE(user->find<QTreeWidget>("repetitions").topLevelItemCount(),
                 std::ssize(selection().passage()->repetitions));
        user->press("N");
        QCOMPARE(user->find<QTreeWidget>("repetitions").currentIndex().row(), *selection().repetition());
        VERIFY_CONTAINS(noticesOf(workspace()), "has no sound");
    }

    void zoomAndPanAreLinked() {
        QVERIFY(user->openForm("ABACA"));
        const QPointF place = user->scape().pointOf({20s, 40s});
        user->wheel(user->scape(), place, 4);
        QVERIFY(user->settle());
        const TimeSpan zoomed = user->scape().area().x;
        QVERIFY(zoomed.length() < 50s);
        VERIFY_NEAR(user->scape().area().timeAtX(place.x()).count(), 30, 0.5);
        user->drag(user->timeline(), user->onSound(40s), user->onSound(30s), Qt::MiddleButton);
        QVERIFY(user->settle());
        QVERIFY(near(user->scape().area().x, {zoomed.start + 10s, zoomed.end + 10s}, 0.2s));
        QCOMPARE(user->matrix().area().x, user->scape().area().x);
        QCOMPARE(user->timeline().area().x, user->scape().area().x);
        user->press("0");
        QCOMPARE(workspace().viewport.visible(), document().extent());
    }

    void everyMeasureAndMatrixLooksDifferent() {
        QVERIFY(user->openForm("ABACA"));
        const auto expectDifferent = [this](QWidget& view, const QStringList& keys) {
            std::vector<QImage> seen;
            for (const QString& key : keys) {
                user->press(key);
                QVERIFY(user->settle());
                const QImage image = view.grab(view.rect().adjusted(120, 120, -120, -60)).toImage();
                QVERIFY(std::ranges::find(seen, image) == seen.end());
                seen.push_back(image);
            }
        };
        expectDifferent(user->scape(), {"1", "2", "3", "4", "5", "6", "Shift+C"});
        expectDifferent(user->matrix(), QStringList(6, "V"));
        QCOMPARE(user->find<QComboBox>("scape-measure").currentText(), "Average similarity");
    }

    void parameterPanelChangesTheAnalysis() {
        QVERIFY(user->openForm("ABCABDA"));
        user->press("Alt+4");
        auto& longest = user->find<QDoubleSpinBox>("max-length");
        longest.setFocus();
        longest.selectAll();
        QTest::keyClicks(&longest, "17\r");
        QVERIFY(user->settle());
        QVERIFY(selection().span()->length() <= 17s);

        user->find<QCheckBox>("transpose").setFocus();
        user->press("Space");
        QVERIFY(user->settle());
        QVERIFY(document().similarity()->shifts.empty());

        user->find<QDoubleSpinBox>("min-length").setValue(30);
        QVERIFY(!document().request().settings.has(parameter::kMinLength));
        QCOMPARE(user->find<QDoubleSpinBox>("min-length").value(),
                 document().plan().settings.number(parameter::kMinLength));
        user->trigger("reset-parameters");
        QCOMPARE(longest.value(), 0);
    }

    void rangeIsAnalysedAlone() {
        QVERIFY(user->openForm("ABCBA"));
        user->answerNextDialog([](QDialog& dialog) {
            dialog.findChildren<QTimeEdit*>()[0]->setTime({0, 0, 20});
            dialog.findChildren<QTimeEdit*>()[1]->setTime({0, 1, 20});
            dialog.accept();
        });
        user->trigger("excerpt");
        QVERIFY(user->settle());
        QVERIFY(near(user->scape().area().x, {20s, 80s}, 0.1s));
        QVERIFY(near(selection().passage()->repetitions.front().span, partAt(1), 4s));
        user->trigger("analyse-all");
        QVERIFY(user->settle());
        QCOMPARE(document().extent().start, 0s);
    }

    void channelIsAnalysedAlone() {
        const std::vector<float> samples = interleaved({sine(440, 4, 8000), sine(523.25, 4, 8000)});
        QVERIFY(user->open(user->scratch.write("a-and-c.wav", wavBytes({8000, 2}, samples))));
        const auto ratioOfAToC = [&] {
            return document().chroma()->values(20, 9) / document().chroma()->values(20, 0);
        };
        VERIFY_NEAR(ratioOfAToC(), 1, 0.1);
        user->answerNextDialog([](QDialog& dialog) {
            dialog.findChild<QComboBox*>()->setCurrentText("2");
            dialog.accept();
        });
        user->trigger("excerpt");
        QVERIFY(user->settle());
        VERIFY_NEAR(ratioOfAToC(), 0, 0.01);
    }

    void cancelStopsTheAnalysis() {
        user->window.open({user->scratch.write("long.csv", longTable())});
        auto& cancel = user->find<QToolButton>("cancel-button");
        QVERIFY(eventually([&] { return document().analyzing() && cancel.isVisible(); }));
        QCoreApplication::processEvents();
        user->click(cancel, cancel.rect().center());
        QVERIFY(!document().analyzing());
        QVERIFY(user->settle());
        QVERIFY(!document().analysis());
        QVERIFY(!cancel.isVisible());
        VERIFY_CONTAINS(noticesOf(workspace()), "cancelled");
    }

    void anotherFileOpensWhileBusy() {
        user->window.open({user->scratch.write("long.csv", longTable())});
        QVERIFY(eventually([&] { return document().chroma() != nullptr; }));
        QVERIFY(document().analyzing());
        QVERIFY(user->open(user->scratch.write("short.csv", chromaTableOf("ABACA"))));
        QCOMPARE(document().analysis()->input.file.filename(), "short.csv");
        QCOMPARE(document().scape()->frames(), 200);
        QCOMPARE(noticesOf(workspace()), "");
    }

    void docksRememberTheirPlaces() {
        QVERIFY(user->openForm("ABA"));
        user->window.addDockWidget(Qt::LeftDockWidgetArea, &user->find<QDockWidget>("thumbnails-dock"));
        user->press("Alt+2");
        user->trigger("close");
        user->window.close();
        user.emplace();
        QVERIFY(user->openForm("ABA"));
        auto& dock = user->find<QDockWidget>("thumbnails-dock");
        QVERIFY(dock.isVisible());
        QCOMPARE(user->window.dockWidgetArea(&dock), Qt::LeftDockWidgetArea);
        QVERIFY(!user->find<QWidget>("repetitions").isVisible());
        user->trigger("reset-layout");
        QCOMPARE(user->window.dockWidgetArea(&dock), Qt::RightDockWidgetArea);
    }

    void everyActionIsInAMenuAndNoKeyIsTakenTwice() {
        QSet<QAction*> inMenus;
        collectActions(user->window.menuBar()->actions(), inMenus);
        QSet<QKeySequence> keys;
        for (QAction* action : user->window.findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
            QVERIFY2(inMenus.contains(action), qPrintable(action->objectName()));
            for (const QKeySequence& key : action->shortcuts()) {
                QVERIFY2(!keys.contains(key), qPrintable(key.toString()));
                keys << key;
            }
        }
        QVERIFY(keys.size() > 60);
    }

    void tabReachesEveryViewAndEachStopHasAName() {
        QVERIFY(user->openForm("ABA"));
        QSet<QString> reached;
        for (int step = 0; step < 60; ++step) {
            user->press("Tab");
            const QWidget* focus = user->window.focusWidget();
            const auto* button = qobject_cast<const QAbstractButton*>(focus);
            QVERIFY2(!focus->accessibleName().isEmpty() || (button != nullptr && !button->text().isEmpty()) ||
                         focus->inherits("QTabBar"),
                     focus->metaObject()->className());
            QVERIFY2(user->window.rect().contains(focus->mapTo(&user->window, QPoint())),
                     qPrintable(focus->objectName()));
            reached << focus->objectName();
            // The focus can be seen.
            QWidget* stop = user->window.focusWidget();
            QVERIFY(user->settle());
            const QImage focused = stop->grab().toImage();
            stop->clearFocus();
            QVERIFY(user->settle());
            QVERIFY2(stop->grab().toImage() != focused, stop->metaObject()->className());
            stop->setFocus();
        }
        for (const char* name :
             {"scape", "matrix", "timeline", "thumbnails", "repetitions", "method", "volume"}) {
            QVERIFY2(reached.contains(name), qPrintable(reached.values().join(' ')));
        }
    }

    void aViewShowsTheFocusAfterAClickToo() {
        QVERIFY(user->openForm("ABA"));
        user->click(user->timeline(), user->onSound(5s));
        QVERIFY(user->settle());
        const auto isFramed = [](QWidget& view) {
            return view.grab().toImage().pixelColor(0, 40) == currentTheme().selection;
        };
        QVERIFY(isFramed(user->timeline()) && !isFramed(user->scape()));
    }

    void noteAboutHatchingHasAGroundOfItsOwn() {
        cancelAtFirstPlot(workspace());
        QVERIFY(user->openForm("ABACADAEAFAGAHAB"));
        workspace().viewport.magnify(8, workspace().document.extent().centre());
        QVERIFY(user->settle());
        const QImage picture = user->scape().grab().toImage();
        const QPoint corner = user->scape().area().rect.topRight().toPoint();
        const auto groundAt = [&](int down) {
            int count = 0;
            for (int left = 10; left < 90; ++left) {
                count += int{picture.pixelColor(corner + QPoint(-left, down)) == currentTheme().ground};
            }
            return count;
        };
        QCOMPARE(groundAt(3), 80);
        QVERIFY(groundAt(12) < 80);
        QVERIFY(groundAt(70) < 40);
    }

    void eachPageHasItsOwnNotices() {
        QVERIFY(user->openForm("A"));
        const QWidget& notices = user->find<QWidget>("notices");
        QVERIFY(notices.isVisible());
        user->drop({user->scratch.write("two/a.csv", chromaTableOf("ABA")),
                    user->scratch.write("two/b.csv", chromaTableOf("ABAB"))});
        QVERIFY(user->settle() && !notices.isVisible());
        user->press("Ctrl+L");
        QVERIFY(user->settle());
        VERIFY_CONTAINS(labelsIn(notices).toLower(), "nothing repeats");
    }

    void colourMapsChangeEvenlyInLightness() {
        for (const Theme* theme : {&Theme::dark(), &Theme::light()}) {
            for (const ColourMap& map : {theme->scape, theme->matrix, theme->chroma}) {
                const double first = lightnessOf(map.front());
                const double last = lightnessOf(map.back());
                QVERIFY(std::abs(last - first) > 0.5);
                for (std::size_t index = 0; index < map.size(); ++index) {
                    VERIFY_NEAR(lightnessOf(map[index]), std::lerp(first, last, index / 255.0), 0.006);
                }
            }
        }
    }

    void programAnswersWithoutAWindow() {
        const auto program = builtProgram("refrain");
        VERIFY_CONTAINS(run(program, {"--help"}).out, "--annotation");
        const Outcome wrong = run(program, {"--preset", "nonesuch"});
        QCOMPARE(wrong.status, 2);
        VERIFY_CONTAINS(wrong.err, "nonesuch");
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
