#pragma once

#include "ui/actions/actions.h"
#include "ui/window/workspace.h"

class QStackedWidget;

namespace refrain::ui {

/// Puts the window together: it gives each panel and each topic of commands its parts of the workspace, and
/// shows the welcome page, the plots or the collection.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// `workspace` must outlive the window.
    explicit MainWindow(Workspace& workspace);

    [[nodiscard]] Commands& commands() { return commands_; }
    [[nodiscard]] Views& views() { return views_; }
    [[nodiscard]] Recovery& recovery() { return recovery_; }

    /// Opens what was dropped, chosen or named.
    void open(const Paths& paths);

protected:
    bool event(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanels();
    void addCommands();
    void addPages();
    void followModel();
    void openFromCollection(int row);
    /// Or else the plots, or while nothing is open, the welcome page.
    void showCollection(bool shown);
    void showTitle();

    Workspace& model_;
    Commands commands_{*this};
    Docks docks_{*this, commands_};
    Recovery recovery_{model_.project, model_.jobs, model_.notices};
    Views views_ = model_.makeViews();
    TimelinePane* timelinePane_;
    PlotsPanel* plots_;
    CollectionPage* collection_;
    QStackedWidget* pages_;
    QWidget* welcome_ = nullptr;
};

}  // namespace refrain::ui
