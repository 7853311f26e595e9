#pragma once

#include <QMainWindow>
#include <filesystem>
#include <functional>

#include "ui/window/commands.h"
#include "ui/window/docks.h"

class QStackedWidget;

namespace refrain::ui {

class Exporter;
class NoticeBar;
class PlotsPanel;
struct Workspace;

/// The frame around the plots: menus, docks, pages and drops. What the user can do in
/// it comes from the topics of topics.h.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// `workspace` must outlive the window.
    explicit MainWindow(Workspace& workspace);

    [[nodiscard]] Workspace& workspace() const { return workspace_; }
    [[nodiscard]] Commands& commands() { return commands_; }
    [[nodiscard]] Docks& docks() { return docks_; }
    [[nodiscard]] Exporter& exporter() const { return *exporter_; }
    [[nodiscard]] PlotsPanel& plots() const { return *plots_; }
    [[nodiscard]] NoticeBar& noticeBar() const { return *noticeBar_; }

    /// What is shown in place of the plots while nothing is open.
    void setWelcomePage(QWidget* page);
    /// Takes a page that showPage() can put in place of the plots and the panels.
    void addPage(QWidget* page);
    /// Null goes back to the plots, or to the welcome page. So does opening or closing a document.
    void showPage(QWidget* page);
    [[nodiscard]] bool shows(const QWidget& page) const;

    /// Says for a few seconds that something has been done.
    void confirm(const QString& message);

    /// Takes the paths that it knows from the list, and opens them.
    using Opener = std::function<void(std::vector<std::filesystem::path>& paths)>;
    /// A later opener is asked before the earlier ones.
    void addOpener(Opener opener) { openers_.insert(openers_.begin(), std::move(opener)); }
    /// Opens what was dropped, chosen or named: recordings, annotations and whatever an opener knows.
    void openPaths(std::vector<std::filesystem::path> paths);

    /// Asked before the open document goes. False keeps it.
    std::function<bool()> mayDiscard = [] { return true; };

protected:
    bool event(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanels();
    void followModel();
    void showTitle();

    Workspace& workspace_;
    Commands commands_;
    Docks docks_;
    Exporter* exporter_;
    NoticeBar* noticeBar_;
    PlotsPanel* plots_;
    QStackedWidget* pages_;
    QWidget* welcome_ = nullptr;
    std::vector<Opener> openers_;
};

}  // namespace refrain::ui
