#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/bookmark_list.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/passage_lists.h"
#include "ui/panels/plots_panel.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {

void addBookmarkActions(MainWindow& window) {
    Workspace& workspace = window.workspace();
    Bookmarks& bookmarks = workspace.bookmarks;
    auto* list = new BookmarkList(workspace);
    auto* thumbnails = window.findChild<ThumbnailList*>();
    window.docks().add(list, MainWindow::tr("Bookmarks"), MainWindow::tr("Alt+6"), thumbnails);
    Docks::show(*thumbnails);
    const auto mark = [&window, &bookmarks, list] {
        const QString before = bookmarks.selected()
                                   ? toQString(bookmarks.all()[*bookmarks.selected()].label)
                                   : MainWindow::tr("Bookmark %1").arg(bookmarks.all().size() + 1);
        if (const auto name =
                askText(&window, MainWindow::tr("Bookmark the Selection"), MainWindow::tr("Name"), before)) {
            bookmarks.markSelection(*name);
            if (window.shows(window.plots())) {
                Docks::show(*list);
            }
        }
    };
    const auto next = [&workspace] {
        workspace.bookmarks.selectNext();
        if (const auto span = workspace.selection.span()) {
            workspace.viewport.reveal(*span);
        }
    };
    window.commands().add(
        Menu::Select, {{"bookmark", MainWindow::tr("&Bookmark the Selection…"), MainWindow::tr("Ctrl+B"),
                        mark, [&workspace] { return workspace.selection.span().has_value(); }},
                       {"next-bookmark", MainWindow::tr("Next Boo&kmark"), MainWindow::tr("G"), next,
                        [&bookmarks] { return !bookmarks.all().empty(); }},
                       {"remove-bookmark", MainWindow::tr("&Remove Bookmark"), MainWindow::tr("Ctrl+Shift+B"),
                        [&bookmarks] { bookmarks.removeSelected(); },
                        [&bookmarks] { return bookmarks.selected().has_value(); }}});
}

}  // namespace refrain::ui
