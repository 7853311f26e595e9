#include "ui/window/main_window.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "ui/model/core/strings.h"
#include "ui/model/storage/exporter.h"
#include "ui/model/workspace.h"
#include "ui/panels/parameter_panel.h"
#include "ui/panels/passage_lists.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/score_lists.h"
#include "ui/panels/status_widgets.h"
#include "ui/views/scape_view.h"
#include "ui/window/actions.h"

/// A static library's resources must be asked for, and from outside any namespace.
static QIcon applicationIcon() {
    Q_INIT_RESOURCE(icons);
    return QIcon(":/icons/refrain.svg");
}

namespace refrain::ui {
namespace {

constexpr auto kGeometryKey = "window/geometry";

std::vector<std::filesystem::path> localFiles(const QMimeData& mime) {
    std::vector<std::filesystem::path> paths;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile()) {
            paths.push_back(toPath(url.toLocalFile()));
        }
    }
    return paths;
}

}  // namespace

MainWindow::MainWindow(Workspace& workspace)
    : workspace_(workspace),
      commands_(*this),
      docks_(*this, commands_),
      exporter_(new Exporter(workspace, this)),
      noticeBar_(new NoticeBar(workspace.notices)),
      plots_(new PlotsPanel(workspace)),
      pages_(new QStackedWidget) {
    setWindowIcon(applicationIcon());
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    constexpr QMargins kFrame(4, 32, 4, 8);  // Its true size is known only once the window is shown.
    resize(QSize(1280, 720).boundedTo(screen()->availableSize().shrunkBy(kFrame)));

    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(noticeBar_);
    column->addWidget(pages_, 1);
    pages_->addWidget(plots_);
    addPanels();

    addOpenActions(*this);
    addProjectActions(*this);
    addExportActions(*this);
    addAnnotationActions(*this);
    addCollectionActions(*this);
    addSelectionActions(*this);
    addBookmarkActions(*this);
    addPlaybackActions(*this);
    addSoundActions(*this);
    addAnalysisActions(*this);
    addViewActions(*this);
    addHelpActions(*this);
    addCloseActions(*this);
    addToolAndStatusBars(*this);

    restoreGeometry(QSettings().value(kGeometryKey).toByteArray());
    docks_.finish();
    followModel();
}

void MainWindow::addPanels() {
    auto* thumbnails = new ThumbnailList(workspace_);
    auto* repetitions = new RepetitionList(workspace_);
    auto* scores = new ScoreList(workspace_);
    auto* comparison = new ComparisonList(workspace_);
    docks_.add(thumbnails, tr("Thumbnails"), tr("Alt+1"));
    docks_.add(repetitions, tr("Repetitions"), tr("Alt+2"));
    docks_.add(scores, tr("Scores"), tr("Alt+3"));
    docks_.add(new ParameterPanel(workspace_.document), tr("Parameters"), tr("Alt+4"), scores);
    docks_.add(comparison, tr("Comparison"), tr("Alt+5"), scores);
    Docks::show(*scores);
    docks_.resize({thumbnails, repetitions, scores}, 318, {150, 200, 270});
}

void MainWindow::setWelcomePage(QWidget* page) {
    delete std::exchange(welcome_, page);
    addPage(page);
}

void MainWindow::addPage(QWidget* page) { pages_->addWidget(page); }

bool MainWindow::shows(const QWidget& page) const { return pages_->currentWidget() == &page; }

void MainWindow::confirm(const QString& message) {
    constexpr int kMilliseconds = 8000;
    statusBar()->showMessage(message, kMilliseconds);
}

void MainWindow::followModel() {
    const auto refreshOn = [this](const auto& part, auto... signal) {
        (connect(&part, signal, &commands_, &Commands::refresh), ...);
    };
    refreshOn(workspace_.jobs, &JobTracker::changed);
    refreshOn(workspace_.document, &Document::requestChanged, &Document::extentChanged,
              &Document::analysisChanged);
    refreshOn(workspace_.viewport, &Viewport::optionsChanged, &Viewport::moved);
    refreshOn(workspace_.selection, &Selection::changed, &Selection::passageChanged);
    refreshOn(workspace_.playback, &Playback::stateChanged);
    refreshOn(workspace_.lanes, &Lanes::changed, &Lanes::currentChanged, &Lanes::modifiedChanged);
    refreshOn(workspace_.project, &ProjectFile::changed);
    connect(&workspace_.document, &Document::opened, this, [this] { showPage(nullptr); });
    connect(&workspace_.project, &ProjectFile::changed, this, &MainWindow::showTitle);
    showPage(nullptr);
}

void MainWindow::showTitle() {
    const std::filesystem::path& project = workspace_.project.file();
    QString name = shows(*plots_)
                       ? pathText((project.empty() ? workspace_.document.input().file : project).filename())
                       : pages_->currentWidget()->windowTitle();
    setWindowTitle(name.isEmpty() ? tr("Refrain[*]")
                                  : tr("%1[*] – Refrain").arg(name.replace("[*]", "[*][*]")));
    setWindowModified(workspace_.project.modified());
}

void MainWindow::showPage(QWidget* page) {
    if (page == nullptr) {
        page = workspace_.document.isOpen() ? plots_ : welcome_;
    }
    pages_->setCurrentWidget(page);
    page->setFocus();
    showTitle();
    docks_.setSuspended(page != plots_);
    if (page == plots_) {
        plots_->scape().setFocus();
    }
    commands_.refresh();
}

void MainWindow::openPaths(std::vector<std::filesystem::path> paths) {
    for (const Opener& opener : openers_) {
        if (!paths.empty()) {
            opener(paths);
        }
    }
}

bool MainWindow::event(QEvent* event) {
    // Space plays, unless the keyboard has been taken to a control that is worked with Space.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        (qobject_cast<QAbstractButton*>(focusWidget()) != nullptr ||
         qobject_cast<QComboBox*>(focusWidget()) != nullptr)) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

bool MainWindow::focusNextPrevChild(bool next) {
    // Tab would otherwise walk through the controls of panels that cannot be seen.
    const QWidget* start = focusWidget();
    bool moved = QMainWindow::focusNextPrevChild(next);
    while (moved && focusWidget() != start && docks_.conceals(focusWidget())) {
        moved = QMainWindow::focusNextPrevChild(next);
    }
    return moved;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayStopExport(*this) || !mayDiscard()) {
        event->ignore();
        return;
    }
    workspace_.playback.stop();
    QSettings().setValue(kGeometryKey, saveGeometry());
    docks_.remember();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).empty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // Opening may ask a question, and the program that the files came from should not wait for the answer.
    QMetaObject::invokeMethod(
        this, [this, paths = localFiles(*event->mimeData())] { openPaths(paths); }, Qt::QueuedConnection);
}

}  // namespace refrain::ui
