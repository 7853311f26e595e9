#pragma once

#include <QWidget>

#include "ui/model/collection/collection_model.h"

class QBoxLayout;
class QSortFilterProxyModel;
class QTreeView;

namespace refrain::ui {

/// A collection as a sortable table. Space auditions the current row, and from then on each row that the
/// arrow keys reach. Return opens it.
class CollectionPage : public QWidget {
    Q_OBJECT

public:
    explicit CollectionPage(CollectionModel& model);

    /// Puts a button for `action` at the end of the title bar.
    void addButton(QAction* action, const QString& label);
    void toggleAudition();

signals:
    /// `row` is the model's.
    void chosen(int row);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setUpTable();
    void auditionCurrent();

    CollectionModel& model_;
    QSortFilterProxyModel* sorted_;
    QTreeView* table_;
    QBoxLayout* bar_;
    QString currentName_;  ///< Keeps the place while the rows are listed anew.
};

}  // namespace refrain::ui
