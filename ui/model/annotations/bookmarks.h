#pragma once

#include <QObject>
#include <optional>
#include <vector>

#include "engine/core/section.h"

namespace refrain::ui {

class Document;
class Lanes;
class Selection;

/// Named passages to come back to. Their changes are undone together with those of the lanes.
class Bookmarks : public QObject {
    Q_OBJECT

public:
    Bookmarks(const Document& document, Lanes& lanes, Selection& selection);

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
    class Edit;

    Lanes& lanes_;
    Selection& selection_;
    std::vector<Section> all_;
};

}  // namespace refrain::ui
