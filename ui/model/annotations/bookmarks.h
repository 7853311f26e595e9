#pragma once

#include <QUndoStack>

#include "ui/model/document/selection.h"

namespace refrain::ui {

/// Named passages to come back to. Their changes are undone together with those of the lanes.
class Bookmarks : public QObject {
    Q_OBJECT

public:
    Bookmarks(const Document& document, QUndoStack& undo, Selection& selection);

    /// Ordered by start.
    [[nodiscard]] const std::vector<Section>& all() const { return all_; }
    /// The one that is the selection.
    [[nodiscard]] std::optional<int> selected() const;

    /// Bookmarks the selection, or renames its bookmark.
    void markSelection(const QString& name);
    void removeSelected();
    /// Selects the one after the selection, going round at the end.
    void selectNext();
    /// Replaces all, which is no edit.
    void reset(std::vector<Section> bookmarks);

signals:
    void changed();

private:
    void edit(const QString& action, std::vector<Section> after);

    QUndoStack& undo_;
    Selection& selection_;
    std::vector<Section> all_;
};

}  // namespace refrain::ui
