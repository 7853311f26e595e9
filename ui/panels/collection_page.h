#pragma once

#include <QWidget>

#include "ui/model/collection/collection_model.h"

class QBoxLayout;
class QLineEdit;
class QSortFilterProxyModel;
class QTreeView;

namespace refrain::ui {

/// A collection as a table that can be sorted and searched. Space auditions the current row, and from then on
/// each row that the arrow keys reach. Return opens it, and F2 edits its preview.
class CollectionPage : public QWidget {
    Q_OBJECT

public:
    explicit CollectionPage(CollectionModel& model);

    /// Puts a button for `action` at the end of the title bar.
    void addButton(QAction* action, const QString& label);
    void toggleAudition();
    void beginSearch();
    /// Lets the user type the current row's preview.
    void editPreview();
    /// That of the current row, once it is analysed.
    [[nodiscard]] std::optional<RecordingIdentity> currentRecording() const;

signals:
    /// `row` is the model's.
    void chosen(int row);
    void currentChanged();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setUpTable();
    void setUpSearch();
    void fitColumns();
    /// It takes the width that is left. Where that is too little, the table scrolls sideways.
    void fitForm();
    /// True if the key has a meaning of the page's own there.
    bool pressInTable(const QKeyEvent& key);
    bool pressInSearch(const QKeyEvent& key);
    void auditionCurrent();

    CollectionModel& model_;
    QSortFilterProxyModel* sorted_;
    QTreeView* table_;
    QLineEdit* search_;
    QBoxLayout* bar_;
    QString currentName_;  ///< Keeps the place while the rows are listed anew.
};

}  // namespace refrain::ui
