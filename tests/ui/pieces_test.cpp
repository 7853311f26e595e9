#include <QDockWidget>
#include <QSettings>
#include <QTreeWidget>

#include "tests/support/chord_table.h"
#include "tests/ui/window_fixture.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// An album of three songs in the window.
class PiecesTest : public WindowFixture {
    Q_OBJECT

    static constexpr Seconds kStep{kAlbumStepSeconds};

    [[nodiscard]] Document& document() { return workspace().document; }
    [[nodiscard]] std::filesystem::path album() {
        return user->scratch.write("album.csv", albumTable({1, 2, 3}));
    }

    /// As a release without the panel Pieces saved it, with all its panels in `area`.
    [[nodiscard]] static QByteArray earlierLayout(Qt::DockWidgetArea area, bool tabbed) {
        QMainWindow window;
        window.setCentralWidget(new QWidget);
        QDockWidget* before = nullptr;
        for (const QString name :
             {"parameters", "comparison", "bookmarks", "repetitions", "scores", "thumbnails"}) {
            auto* dock = new QDockWidget(&window);
            dock->setObjectName(name + "-dock");
            window.addDockWidget(area, dock);
            if (QDockWidget* beside = std::exchange(before, dock); beside != nullptr && tabbed) {
                window.tabifyDockWidget(beside, dock);
            }
        }
        window.show();
        return window.saveState();
    }

private slots:
    void aCueSheetNamesThePieces() {
        user->scratch.write(
            "album.cue",
            "TRACK 1 AUDIO\nTITLE <b>One\nINDEX 01 0:00:00\nTRACK 2 AUDIO\nTITLE Two\nINDEX 01 3:00:00");
        QVERIFY(user->open(album()));
        QCOMPARE(document().pieces().size(), 2U);
        QCOMPARE(user->find<QTreeWidget>("pieces").topLevelItem(1)->text(1), "<b>One");
        user->trigger("pieces-find");
        QVERIFY(user->settle());
        QCOMPARE(document().pieces().size(), 3U);
    }

    void theWholeShowsEveryPiece() {
        QVERIFY(user->open(album()));
        QCOMPARE(document().scapes().size(), 3U);
        QVERIFY(std::ranges::all_of(document().scapes(), &ScapePlot::exact));
        QCOMPARE(workspace().heatmaps.matrix()->patches.size(), 3U);
        QCOMPARE(workspace().heatmaps.chroma()->patches.size(), 3U);
        QCOMPARE(workspace().viewport.visible(), (TimeSpan{0s, 3 * kStep}));
        QCOMPARE(workspace()
                     .lanes.all()
                     .at(workspace().lanes.find(Lane::Kind::Pieces).value())
                     .layer->sections.size(),
                 3U);
        const auto& list = user->find<QTreeWidget>("pieces");
        QVERIFY(list.isVisible());
        QCOMPARE(list.topLevelItemCount(), 4);

        user->click(user->scape(), user->scape().pointOf({2 * kStep, 2 * kStep + 20s}));
        QVERIFY(user->settle());
        const Passage& passage = workspace().selection.passage().value();
        QCOMPARE(passage.repetitions.size(), 3U);
        QVERIFY(passage.repetitions.front().span.start > 2 * kStep - 1s);
    }

    void choosingAPieceFillsThePlotsAndOneKeyReturns_data() {
        QTest::addColumn<QString>("way");
        for (const char* way : {"list", "lane", "keys"}) {
            QTest::newRow(way) << way;
        }
    }
    void choosingAPieceFillsThePlotsAndOneKeyReturns() {
        QFETCH(QString, way);
        QVERIFY(user->open(album()));
        const auto& list = user->find<QTreeWidget>("pieces");
        if (way == "list") {
            user->click(*list.viewport(), list.visualItemRect(list.topLevelItem(2)).center());
        } else if (way == "lane") {
            user->click(user->timeline(),
                        user->onLane(workspace().lanes.find(Lane::Kind::Pieces).value(), 1.5 * kStep));
        } else {
            user->press("Shift+N");
            user->press("Shift+N");
        }
        QVERIFY(user->settle());
        const Piece& piece = document().pieces()[1];
        QCOMPARE(workspace().viewport.visible(), piece.span);
        QCOMPARE(document().similarity()->axis.extent, piece.span);
        QCOMPARE(workspace().selection.span(), piece.thumbnails.at(0).span);
        QCOMPARE(user->find<QTreeWidget>("thumbnails").topLevelItemCount(), std::ssize(piece.thumbnails));
        QCOMPARE(list.currentIndex().row(), 2);

        user->press("W");
        QCOMPARE(workspace().viewport.visible(), document().wholeExtent());
        QCOMPARE(workspace().selection.span(), piece.thumbnails.at(0).span);
        QCOMPARE(list.currentIndex().row(), 0);
    }

    void piecesAppearOneByOne() {
        std::vector<std::size_t> counts;
        const QObject scope;
        connect(&document(), &Document::analysisChanged, &scope, [&] {
            if (document().growing() && workspace().selection.span()) {
                counts.push_back(document().pieces().size());
            }
        });
        // Songs that no other test has left in the cache.
        QVERIFY(user->open(user->scratch.write("fresh.csv", albumTable({4, 5, 6}))));
        QCOMPARE(counts, (std::vector<std::size_t>{1, 2, 3}));
    }

    void thePanelFindsRoomInAnEarlierLayout_data() {
        QTest::addColumn<Qt::DockWidgetArea>("area");
        QTest::addColumn<bool>("tabbed");
        QTest::newRow("stacked on the right") << Qt::RightDockWidgetArea << false;
        QTest::newRow("tabs on the right") << Qt::RightDockWidgetArea << true;
        QTest::newRow("stacked on the left") << Qt::LeftDockWidgetArea << false;
        QTest::newRow("tabs at the bottom") << Qt::BottomDockWidgetArea << true;
    }
    void thePanelFindsRoomInAnEarlierLayout() {
        QFETCH(Qt::DockWidgetArea, area);
        QFETCH(bool, tabbed);
        QSettings().setValue("window/layout", earlierLayout(area, tabbed));
        user.emplace();
        auto& pieces = user->find<QDockWidget>("pieces-dock");
        QVERIFY(user->openForm("ABA"));
        QVERIFY(!pieces.isVisible());
        QVERIFY(user->open(album()));
        QCOMPARE(user->window.dockWidgetArea(&user->find<QDockWidget>("thumbnails-dock")), area);
        QVERIFY(pieces.isVisible());
        QVERIFY(user->window.rect().contains(pieces.geometry()));
        QVERIFY(!pieces.geometry().intersects(user->window.centralWidget()->geometry()));
    }

    void aPassageAcrossPiecesHasNoFamily() {
        QVERIFY(user->open(album()));
        workspace().selection.select({kStep - 20s, kStep + 20s});
        QVERIFY(user->settle());
        QVERIFY(workspace().selection.span() && !workspace().selection.passage());
    }

    void anotherMethodShowsTheWholeAsOneAndAutoDividesAgain() {
        QVERIFY(user->open(album()));
        user->press("Shift+P");
        QCOMPARE(document().piece(), 2);
        user->trigger("pieces-off");
        QVERIFY(user->settle());
        QVERIFY(!document().piece() && !workspace().lanes.find(Lane::Kind::Pieces));
        QCOMPARE(document().similarity()->axis.extent, (TimeSpan{0s, 3 * kStep}));
        user->trigger("pieces-auto");
        QVERIFY(user->settle());
        QCOMPARE(document().scapes().size(), 3U);
    }
};

QTEST_MAIN(PiecesTest)
#include "pieces_test.moc"
