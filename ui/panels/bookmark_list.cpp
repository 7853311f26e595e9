#include "ui/panels/bookmark_list.h"

#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"

namespace refrain::ui {

BookmarkList::BookmarkList(Workspace& workspace)
    : ListPanel("bookmarks", tr("Bookmarks"), {tr("Name"), tr("Passage")}, 0), workspace_(workspace) {
    setPlaceholder(tr("Select a passage and press Ctrl+B to keep it here."));
    connect(&workspace.bookmarks, &Bookmarks::changed, this, &BookmarkList::fill);
    connect(&workspace.selection, &Selection::changed, this,
            [this] { markRow(workspace_.bookmarks.selected()); });
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (!selectedItems().isEmpty()) {
            const TimeSpan span =
                workspace_.bookmarks.all().at(indexOfTopLevelItem(selectedItems().front())).span;
            workspace_.selection.select(span);
            workspace_.viewport.reveal(span);
        }
    });
    connect(this, &QTreeWidget::itemActivated, &workspace.playback, &Playback::playSelection);
}

void BookmarkList::fill() {
    const std::vector<Section>& bookmarks = workspace_.bookmarks.all();
    setRowCount(static_cast<int>(bookmarks.size()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        setRow(row, {toQString(bookmarks[row].label), spanText(bookmarks[row].span)});
    }
    markRow(workspace_.bookmarks.selected());
}

}  // namespace refrain::ui
