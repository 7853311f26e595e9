#include "ui/actions/actions.h"
#include "ui/panels/dialogs.h"

namespace refrain::ui {

void addBookmarkActions(Commands& commands, Docks& docks, Viewport& viewport, const Selection& selection,
                        Bookmarks& bookmarks) {
    const auto mark = [&commands, &docks, &bookmarks] {
        const QString before = bookmarks.selected()
                                   ? toQString(bookmarks.all()[*bookmarks.selected()].label)
                                   : Commands::tr("Bookmark %1").arg(bookmarks.all().size() + 1);
        if (const auto name = askText(commands.window(), Commands::tr("Bookmark the Selection"),
                                      Commands::tr("Name"), before)) {
            bookmarks.markSelection(*name);
            docks.show("bookmarks");
        }
    };
    const auto next = [&viewport, &selection, &bookmarks] {
        bookmarks.selectNext();
        if (const auto span = selection.span()) {
            viewport.reveal(*span);
        }
    };
    commands.add(Menu::Select, {{"bookmark", Commands::tr("&Bookmark the Selection…"), Commands::tr("Ctrl+B"),
                                 mark, [&selection] { return selection.span().has_value(); }},
                                {"next-bookmark", Commands::tr("Next Boo&kmark"), Commands::tr("G"), next,
                                 [&bookmarks] { return !bookmarks.all().empty(); }},
                                {"remove-bookmark", Commands::tr("&Remove Bookmark"),
                                 Commands::tr("Ctrl+Shift+B"), [&bookmarks] { bookmarks.removeSelected(); },
                                 [&bookmarks] { return bookmarks.selected().has_value(); }}});
}

}  // namespace refrain::ui
