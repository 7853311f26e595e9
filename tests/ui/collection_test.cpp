#include <QTreeView>

#include "tests/ui/window_fixture.h"
#include "ui/model/collection/collection_model.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
namespace fs = std::filesystem;

namespace {

QStringList columnOf(const QTreeView& table, int column) {
    QStringList cells;
    for (int row = 0; row < table.model()->rowCount(); ++row) {
        cells << table.model()->index(row, column).data().toString();
    }
    return cells;
}

}  // namespace

/// The table of many recordings.
class CollectionTest : public WindowFixture {
    Q_OBJECT

private slots:
    void droppedFolderFillsATableThatSortsScoresAndOpens() {
        user->scratch.write("set/long.csv", chromaTableOf("ABABAB"));
        user->scratch.write("set/broken.wav", "RIFF\1\2");
        const fs::path brief = user->scratch.write("set/more/brief.csv", chromaTableOf("ABA"));
        user->scratch.write("references/brief.lab", labOf("ABA"));
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        auto& table = user->find<QTreeView>("collection");
        QCOMPARE(columnOf(table, CollectionModel::Length), QStringList({"", "2:00", "1:00"}));
        VERIFY_CONTAINS(columnOf(table, CollectionModel::Form).front(), "broken.wav");
        QVERIFY(table.isVisible() && table.isColumnHidden(CollectionModel::ThumbnailF));

        answerInTurn(*user, {typeText(user->scratch.path("references"))});
        user->trigger("references");
        QVERIFY(user->settle());
        table.sortByColumn(CollectionModel::ThumbnailF, Qt::DescendingOrder);
        QVERIFY(columnOf(table, CollectionModel::ThumbnailF).front().toDouble() > 0.8);

        answerInTurn(*user, {typeText(user->scratch.path("table.csv"))});
        user->press("Ctrl+Shift+T");
        QVERIFY(user->settle());
        VERIFY_CONTAINS(contentOf(user->scratch.path("table.csv")), "brief.csv,ok,60,");

        user->press("Home");
        user->press("Return");
        QVERIFY(user->settle() && !table.isVisible());
        QCOMPARE(workspace().document.input().file, brief);
        QCOMPARE(workspace().lanes.annotations().size(), 1U);
        user->press("Ctrl+L");
        user->press("S");
        QVERIFY(table.isVisible() && !workspace().project.modified());
    }

    void severalDroppedRecordingsBecomeACollection() {
        user->scratch.write("set/left out.csv", chromaTableOf("ABA"));
        user->scratch.write("set/one.lab", labOf("ABA"));
        user->drop({user->scratch.write("elsewhere/two.lab", labOf("ABAC")),
                    user->scratch.write("set/two.csv", chromaTableOf("ABAC")),
                    user->scratch.write("set/one.csv", chromaTableOf("ABA"))});
        QVERIFY(user->settle());
        const auto& table = user->find<QTreeView>("collection");
        QVERIFY(table.isVisible() && !workspace().document.isOpen());
        QCOMPARE(columnOf(table, CollectionModel::Name), QStringList({"one", "two"}));
        for (const QString& score : columnOf(table, CollectionModel::ThumbnailF)) {
            QVERIFY2(score.toDouble() > 0.8, qPrintable(score));
        }
        VERIFY_CONTAINS(user->window.windowTitle(), "set");
    }

    void currentRowStaysWhileTheTableFillsSortedAndIsUpdated() {
        for (const std::string form : {"AB", "ABAB", "ABABAB", "BAB"}) {
            user->scratch.write("set/" + form + ".csv", chromaTableOf(form));
        }
        auto& table = user->find<QTreeView>("collection");
        table.sortByColumn(CollectionModel::Length, Qt::DescendingOrder);
        const auto choose = connect(table.model(), &QAbstractItemModel::modelReset, this,
                                    [&table] { table.keyboardSearch("B"); });
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        disconnect(choose);
        QCOMPARE(columnOf(table, CollectionModel::Name), QStringList({"ABABAB", "ABAB", "BAB", "AB"}));
        QCOMPARE(table.currentIndex().row(), 2);
        user->scratch.write("set/new.csv", chromaTableOf("ABABA"));
        user->trigger("update-collection");
        QVERIFY(user->settle());
        QCOMPARE(table.currentIndex().row(), 3);
    }

    void namesSortNaturallyAndEmptyCellsLast() {
        user->scratch.write("set/Track 10.csv", chromaTableOf("ABA"));
        user->scratch.write("set/track 2.csv", chromaTableOf("ABAB"));
        user->scratch.write("set/broken.wav", "RIFF\1\2");
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        auto& table = user->find<QTreeView>("collection");
        QCOMPARE(columnOf(table, CollectionModel::Name), QStringList({"broken", "track 2", "Track 10"}));
        table.sortByColumn(CollectionModel::Length, Qt::AscendingOrder);
        QCOMPARE(columnOf(table, CollectionModel::Length), QStringList({"1:00", "1:20", ""}));
        table.sortByColumn(CollectionModel::Length, Qt::DescendingOrder);
        QCOMPARE(columnOf(table, CollectionModel::Length), QStringList({"1:20", "1:00", ""}));
    }

    void scoresFollowTheWayThatLabelsAreMatched() {
        user->scratch.write("set/song.csv", chromaTableOf("ABAC"));
        user->scratch.write("set/song.lab", "0 20 A1\n20 40 B\n40 60 A2\n60 80 C\n");
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        const auto& table = user->find<QTreeView>("collection");
        QVERIFY(columnOf(table, CollectionModel::ThumbnailF).at(0).toDouble() > 0.8);
        user->trigger("exact-labels");
        QVERIFY(user->settle());
        QCOMPARE(columnOf(table, CollectionModel::ThumbnailF), QStringList{""});
    }
};

QTEST_MAIN(CollectionTest)
#include "collection_test.moc"
