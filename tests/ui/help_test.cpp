#include <QDir>
#include <QMenuBar>
#include <QScrollBar>
#include <QTextBlock>
#include <QTreeWidget>

#include "tests/ui/window_fixture.h"
#include "ui/panels/manual_view.h"
#include "ui/panels/manual_window.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;

namespace {

/// The cells of each row that is shown, with " | " between them.
QStringList rowsOf(const QWidget& dialog) {
    const QTreeWidget& list = *dialog.findChild<QTreeWidget*>();
    QStringList rows;
    for (int row = 0; row < list.topLevelItemCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < list.columnCount(); ++column) {
            cells << list.topLevelItem(row)->text(column);
        }
        if (!list.topLevelItem(row)->isHidden()) {
            rows << cells.join(" | ");
        }
    }
    return rows;
}

void searchIn(const QWidget& dialog, const QString& text) {
    auto* field = dialog.findChild<QLineEdit*>();
    field->activateWindow();  // There is no window manager to do it.
    QVERIFY(eventually([field] { return field->hasFocus(); }));
    field->clear();
    QTest::keyClicks(field, text);
}

QList<QTextFragment> fragmentsOf(const ManualView& view) {
    QList<QTextFragment> fragments;
    for (QTextBlock block = view.document()->begin(); block.isValid(); block = block.next()) {
        for (auto each = block.begin(); !each.atEnd(); ++each) {
            fragments << each.fragment();
        }
    }
    return fragments;
}

QRect placeOf(const ManualView& view, const QTextFragment& fragment) {
    QTextCursor cursor(view.document());
    cursor.setPosition(fragment.position() + 1);
    return view.cursorRect(cursor);
}

bool showsHeading(const ManualView& view, const QString& anchor) {
    return std::ranges::any_of(fragmentsOf(view), [&](const QTextFragment& fragment) {
        return fragment.charFormat().anchorNames().contains(anchor) &&
               view.viewport()->rect().contains(placeOf(view, fragment).center());
    });
}

}  // namespace

/// The list of commands, and the manual.
class HelpTest : public WindowFixture {
    Q_OBJECT

    [[nodiscard]] ManualView& openManual() {
        user->press("Shift+F1");
        return user->find<ManualView>("manual-page");
    }

private slots:
    void listHasEveryCommandOfTheMenusAndFindsItByNameOrKey() {
        QVERIFY(user->openForm("ABA"));
        user->window.commands().add(Menu::Export,
                                    {{"new", "Salt && &Pepper", QKeySequence("Ctrl+Alt+F9"), [] {}}});
        bool asked = false;
        user->answerNextDialog([&](QDialog& dialog) {
            asked = true;
            const QString all = rowsOf(dialog).join('\n');
            for (const QAction* action : user->window.findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
                QVERIFY2(
                    !action->isVisible() || QString(all).remove('&').contains(action->text().remove('&')),
                    qPrintable(action->text()));
            }
            for (const char* query : {"pepper SALT", "ctrl+alt+f9", "ctrl alt f9"}) {
                searchIn(dialog, query);
                QCOMPARE(rowsOf(dialog), QStringList{"Salt & Pepper | Ctrl+Alt+F9 | File › Export"});
            }
            searchIn(dialog, "l");
            QCOMPARE(rowsOf(dialog).front(), "Loop | L | Play");
            searchIn(dialog, "no such thing");
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
            QVERIFY(rowsOf(dialog).isEmpty() && dialog.isVisible());
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Escape);
        });
        user->press("Ctrl+Shift+A");
        QVERIFY(asked);
    }

    void returnRunsTheChosenCommandUnlessItIsDisabled() {
        QVERIFY(user->openForm("ABA"));
        user->answerNextDialog([](QDialog& dialog) {
            searchIn(dialog, "redo");
            VERIFY_CONTAINS(rowsOf(dialog).front(), "Redo (not available now)");
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
            QVERIFY(dialog.isVisible());
            searchIn(dialog, "play ctrl down");
            QCOMPARE(rowsOf(dialog).value(1), "Softer | Ctrl+Down | Play");
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Down);
            QCOMPARE(dialog.findChild<QTreeWidget*>()->currentIndex().row(), 1);
            QCOMPARE(dialog.focusWidget(), dialog.findChild<QLineEdit*>());
            QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
        });
        user->press("?");
        QCOMPARE(workspace().playback.volume(), 0.9);
    }

    void helpOpensFromTheCollectionToo() {
        user->scratch.write("set/song.csv", chromaTableOf("ABA"));
        user->drop({user->scratch.path("set")});
        QVERIFY(user->settle());
        bool asked = false;
        user->answerNextDialog([&asked](QDialog& dialog) {
            asked = true;
            dialog.reject();
        });
        user->press("?");
        QVERIFY(asked && openManual().isVisible());
    }

    void everyLinkAndPictureOfTheManualWorks() {
        ManualView& view = openManual();
        QSet<QUrl> links;
        int pictures = 0;
        for (const QString& name : QDir(pathText(sourcePath("docs"))).entryList({"*.md"})) {
            view.setSource(QUrl("qrc:/manual/docs/" + name));
            QVERIFY2(view.document()->begin().blockFormat().headingLevel() == 1, qPrintable(name));
            for (const QTextFragment& fragment : fragmentsOf(view)) {
                const QTextCharFormat format = fragment.charFormat();
                if (format.isImageFormat()) {
                    const auto picture =
                        view.document()
                            ->resource(QTextDocument::ImageResource, format.toImageFormat().name())
                            .value<QPixmap>();
                    QVERIFY2(picture.width() > 300 && view.horizontalScrollBar()->maximum() == 0,
                             qPrintable(name));
                    ++pictures;
                } else if (const QUrl link(format.anchorHref()); !link.isEmpty() && link.isRelative()) {
                    links << view.source().resolved(link);
                }
            }
        }
        QVERIFY(pictures > 5 && links.size() > 30);
        for (const QUrl& link : links) {
            QVERIFY2(QFile::exists(':' + link.path()), qPrintable(link.toString()));
            view.setSource(link);
            QVERIFY2(!link.hasFragment() || showsHeading(view, link.fragment()), qPrintable(link.toString()));
        }
    }

    void aClickFollowsALinkAndBackReturns() {
        ManualView& view = openManual();
        const auto& list = user->find<QTreeWidget>("manual-pages");
        QCOMPARE(rowsOf(*view.window()).front(), "Three stories | ");
        QCOMPARE(list.currentItem()->text(0), "The window");
        const QList<QTextFragment> fragments = fragmentsOf(view);
        const auto link = std::ranges::find(fragments, "stories.md#terms", [](const QTextFragment& each) {
            return each.charFormat().anchorHref();
        });
        QVERIFY(link != fragments.end());
        view.verticalScrollBar()->setValue(placeOf(view, *link).top() - 100);
        const int scrolled = view.verticalScrollBar()->value();
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, placeOf(view, *link).center());
        QVERIFY(showsHeading(view, "terms"));
        QCOMPARE(list.currentItem()->text(0), "Three stories");
        clickButton("Back")(*user->window.findChild<ManualWindow*>());
        QCOMPARE(list.currentItem()->text(0), "The window");
        QCOMPARE(view.verticalScrollBar()->value(), scrolled);
    }

    void searchListsThePagesThatHaveTheWordsAndVisitsEachPlace() {
        const ManualView& view = openManual();
        const QWidget& manual = *view.window();
        const qsizetype all = rowsOf(manual).size();
        searchIn(manual, "cue SHEET");
        const QStringList found = rowsOf(manual);
        QVERIFY(found.size() > 1 && found.size() < all);
        int places = 0;
        for (const QString& row : found) {
            places += row.section(" | ", 1).toInt();
        }
        QSet<QString> visited;
        for (int step = 0; step <= places; ++step) {
            QCOMPARE(view.textCursor().selectedText().toLower(), "cue sheet");
            QVERIFY(view.viewport()->rect().contains(view.cursorRect().center()));
            visited << view.source().path() + QString::number(view.textCursor().position());
            QTest::keyClick(manual.focusWidget(), Qt::Key_Return);
        }
        QCOMPARE(visited.size(), places);
        searchIn(manual, "xyzzy");
        QTest::keyClick(manual.focusWidget(), Qt::Key_Return);
        QVERIFY(rowsOf(manual).isEmpty() && manual.isVisible());
        VERIFY_CONTAINS(labelsIn(manual), "No page");
        searchIn(manual, "");
        QCOMPARE(rowsOf(manual).size(), all);
    }

    void manualFollowsItsWidthAndTheTheme() {
        ManualView& view = openManual();
        view.window()->resize(700, 500);
        QVERIFY(
            eventually([&view] { return view.width() < 500 && view.horizontalScrollBar()->maximum() == 0; }));
        const auto linksAre = [&view](const Theme& theme) {
            return std::ranges::all_of(fragmentsOf(view), [&theme](const QTextFragment& each) {
                return each.charFormat().anchorHref().isEmpty() ||
                       each.charFormat().foreground().color() == theme.selection;
            });
        };
        for (const Theme* theme : {&Theme::light(), &Theme::dark()}) {
            applyTheme(*theme);
            QVERIFY(eventually([&] { return linksAre(*theme); }));
            QVERIFY(pixelsOf(view, theme->ground) > view.width() * view.height() / 5);
        }
    }
};

QTEST_MAIN(HelpTest)
#include "help_test.moc"
