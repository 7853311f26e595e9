#include "ui/window/main_window.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QComboBox>
#include <QLineEdit>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "ui/model/core/user_folders.h"
#include "ui/panels/explanation_panel.h"
#include "ui/panels/parameter_panel.h"
#include "ui/panels/passage_lists.h"
#include "ui/panels/score_lists.h"
#include "ui/panels/section_list.h"
#include "ui/panels/status_widgets.h"
#include "ui/panels/tour_bar.h"
#include "ui/panels/welcome_page.h"

namespace refrain::ui {
namespace {

constexpr auto kGeometryKey = "window/geometry";
constexpr int kConfirmationMilliseconds = 8000;

Paths localFiles(const QMimeData& mime) {
    Paths paths;
    for (const QUrl& url : mime.urls()) {
        if (url.isLocalFile()) {
            paths.push_back(toPath(url.toLocalFile()));
        }
    }
    return paths;
}

}  // namespace

MainWindow::MainWindow(Workspace& workspace)
    : model_(workspace),
      timelinePane_(new TimelinePane(views_.timeline, model_.document, model_.viewport, model_.playback,
                                     model_.lanes, model_.editor, model_.offer, model_.navigator)),
      plots_(new PlotsPanel(views_, timelinePane_, model_.document, model_.viewport, model_.heatmaps,
                            model_.lanes, model_.peak)),
      collection_(new CollectionPage(model_.collection)),
      pages_(new QStackedWidget) {
    setWindowIcon(QIcon(":/icons/refrain.svg"));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    constexpr QMargins kFrame(4, 32, 4, 8);  // Its true size is known only once the window is shown.
    resize(QSize(1280, 720).boundedTo(screen()->availableSize().shrunkBy(kFrame)));

    addPanels();
    addCommands();
    addPages();
    restoreGeometry(QSettings().value(kGeometryKey).toByteArray());
    docks_.finish();
    followModel();
    showCollection(false);
}

void MainWindow::addPanels() {
    auto* thumbnails =
        new ThumbnailList(model_.document, model_.viewport, model_.selection, model_.playback, model_.lanes);
    auto* repetitions = new RepetitionList(model_.document, model_.selection, model_.playback);
    auto* scores = new ScoreList(model_.selection, model_.lanes, model_.scores);
    docks_.add(thumbnails, tr("Thumbnails"), tr("Alt+1"));
    docks_.add(repetitions, tr("Repetitions"), tr("Alt+2"));
    docks_.add(scores, tr("Scores"), tr("Alt+3"));
    docks_.add(new ParameterPanel(model_.document), tr("Parameters"), tr("Alt+4"), repetitions);
    docks_.add(
        new ComparisonList(model_.document, model_.comparison, model_.lanes, model_.scores, model_.navigator),
        tr("Comparison"), tr("Alt+5"), scores);
    docks_.add(new BookmarkList(model_.bookmarks, model_.viewport, model_.selection, model_.playback),
               tr("Bookmarks"), tr("Alt+6"), thumbnails);
    auto* pieces = new PieceList(model_.document, model_.navigator, model_.playback, model_.lanes);
    docks_.add(pieces, tr("Pieces"), tr("Alt+7"), scores);
    docks_.add(new SectionList(model_.lanes, model_.editor, model_.laneEditor, model_.navigator,
                               model_.sectionFitness),
               tr("Sections"), tr("Alt+8"), repetitions);
    docks_.add(new ExplanationPanel(model_.selection), tr("Why"), tr("Alt+9"), scores);
    connect(pieces, &PieceList::appeared, this, [this] { docks_.show("pieces"); });
    pieces->parentWidget()->hide();
    docks_.show("repetitions");
    docks_.show("why");
    docks_.show("thumbnails");
    docks_.resize({thumbnails, repetitions, scores}, 364, {140, 240, 240});
}

void MainWindow::addCommands() {
    const PathOpener opener = [this](const Paths& paths) { open(paths); };
    // In the order of their groups in the menus.
    addOpenActions(commands_, model_.document, model_.project, model_.opener, model_.notices, opener);
    addProjectActions(commands_, model_.document, model_.project, recovery_, model_.notices);
    addFigureActions(commands_, views_, model_.document, model_.project, model_.lanes, model_.scores,
                     model_.exporter, model_.notices);
    addExportActions(commands_, model_.document, model_.viewport, model_.selection, model_.project,
                     model_.exporter, model_.notices);
    addAnnotationFileActions(commands_, model_.document, model_.lanes, model_.annotations, model_.exporter);
    addScoreActions(commands_, {findChild<ScoreList*>(), findChild<ComparisonList*>()}, model_.lanes,
                    model_.scores, model_.project, model_.exporter, model_.notices);
    addEditActions(commands_, model_.document, model_.viewport, model_.selection, model_.playback,
                   model_.lanes, model_.editor, model_.offer, model_.navigator);
    addCollectionActions(commands_, *collection_, model_.collection, model_.selection, model_.exporter,
                         opener, [this](bool shown) { showCollection(shown); });
    addSelectionActions(commands_, views_, model_.document, model_.selection, model_.lanes, model_.navigator);
    addBookmarkActions(commands_, docks_, model_.viewport, model_.selection, model_.bookmarks);
    addPlaybackActions(commands_, model_.document, model_.selection, model_.playback, model_.navigator);
    addSoundActions(commands_, model_.playback);
    addAnalysisActions(commands_, docks_, model_.document, model_.selection, model_.comparison, model_.scores,
                       model_.jobs);
    addViewActions(commands_, *plots_, model_.document, model_.viewport, model_.selection, model_.heatmaps,
                   model_.navigator);
    addTimelineActions(commands_, *timelinePane_, model_.document, model_.viewport, model_.playback,
                       model_.navigator);
    addLaneActions(commands_, views_.timeline, model_.document, model_.selection, model_.lanes,
                   model_.laneEditor, model_.editor, model_.annotations);
    addHelpActions(commands_, *plots_, docks_, model_.opener, model_.tour);
    addCloseActions(commands_, model_.document, model_.project);
    addToolAndStatusBars(commands_, model_.document, model_.playback, model_.jobs);
}

void MainWindow::addPages() {
    auto* welcome = new WelcomePage(windowIcon(), {commands_.action("open"), commands_.action("open-folder"),
                                                   commands_.action("open-demo"), commands_.action("tour")});
    connect(welcome, &WelcomePage::recentChosen, this, [this](const QString& file) { open({toPath(file)}); });
    // Whoever begins with the demo is likely to be new.
    connect(welcome->findChild<QPushButton*>("open-demo"), &QPushButton::clicked, &plots_->guide(),
            &QWidget::show);
    connect(collection_, &CollectionPage::chosen, this, &MainWindow::openFromCollection);
    welcome_ = welcome;
    pages_->addWidget(plots_);
    pages_->addWidget(collection_);
    pages_->addWidget(welcome_);

    auto* notices = new NoticeBar(model_.notices);
    notices->offer(ProjectFile::kMissingTopic, commands_.action("locate"));
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(notices);
    column->addWidget(new TourBar(model_.tour, views_, *findChild<ExplanationPanel*>(), *this));
    column->addWidget(pages_, 1);
}

void MainWindow::followModel() {
    const auto refreshOn = [this](const auto& part, auto... signal) {
        (connect(&part, signal, &commands_, &Commands::refresh), ...);
    };
    refreshOn(model_.jobs, &JobTracker::changed);
    refreshOn(model_.document, &Document::requestChanged, &Document::extentChanged,
              &Document::analysisChanged);
    refreshOn(model_.viewport, &Viewport::optionsChanged, &Viewport::timelineMoved);
    refreshOn(model_.selection, &Selection::changed, &Selection::passageChanged);
    refreshOn(model_.playback, &Playback::stateChanged);
    refreshOn(model_.lanes, &Lanes::changed, &Lanes::currentChanged, &Lanes::modifiedChanged);
    refreshOn(model_.offer, &RepetitionOffer::changed);
    refreshOn(model_.scores, &LaneScores::changed);
    refreshOn(model_.project, &ProjectFile::changed);
    connect(&model_.document, &Document::opened, this, [this] { showCollection(false); });
    // Whoever brings an annotation wants its scores. The demo's is not brought, and after the first time the
    // user knows where they are.
    connect(&model_.lanes, &Lanes::annotationsChanged, this, [this, shown = false]() mutable {
        const bool brought = model_.lanes.referenceLane() &&
                             !model_.lanes.all()[*model_.lanes.referenceLane()].traits.source.empty() &&
                             model_.document.input().file.parent_path() != demoFolder();
        if (brought && !std::exchange(shown, true) && docks_.inFront("why")) {
            docks_.show("scores");
        }
    });
    connect(&model_.tour, &Tour::changed, this, [this] {
        if (!model_.tour.place()) {
            views_.scape.setFocus();
        }
    });
    connect(&model_.collection, &CollectionModel::opened, this, [this] {
        model_.notices.clear(Notice::Page::Collection);
        showCollection(true);
    });
    connect(&model_.project, &ProjectFile::changed, this, &MainWindow::showTitle);
    connect(&model_.notices, &Notices::confirmed, this,
            [this](const QString& text) { statusBar()->showMessage(text, kConfirmationMilliseconds); });
}

void MainWindow::open(const Paths& paths) { openPaths(this, paths, model_.opener, model_.collection); }

void MainWindow::openFromCollection(int row) {
    const Member member = model_.collection.entries().at(row).row.member;
    if (model_.document.input().file == member.file) {
        showCollection(false);
    } else {
        model_.opener.open({member.file}, model_.collection.request(),
                           member.reference.empty() ? Paths{} : Paths{member.reference});
    }
}

void MainWindow::showCollection(bool shown) {
    QWidget* page = shown ? collection_ : model_.document.isOpen() ? plots_ : welcome_;
    model_.notices.setPage(shown ? Notice::Page::Collection : Notice::Page::Document);
    pages_->setCurrentWidget(page);
    showTitle();
    if (page != plots_) {
        model_.tour.end();
    }
    docks_.setSuspended(page != plots_);
    (page == plots_ ? &views_.scape : page)->setFocus();
    commands_.refresh();
}

void MainWindow::showTitle() {
    const QWidget* page = pages_->currentWidget();
    QString name = page == plots_ ? pathText(model_.project.titleFile().filename()) : page->windowTitle();
    setWindowTitle(name.isEmpty() ? tr("Refrain[*]")
                                  : tr("%1[*] – Refrain").arg(name.replace("[*]", "[*][*]")));
    setWindowModified(model_.project.modified());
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
    if (auto* field = qobject_cast<QLineEdit*>(focusWidget())) {
        field->clearFocus();  // What is being typed counts as work.
    }
    if (!mayStopExport(this, model_.exporter) || !mayDiscard(this, model_.project)) {
        event->ignore();
        return;
    }
    model_.playback.stop();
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
        this, [this, paths = localFiles(*event->mimeData())] { open(paths); }, Qt::QueuedConnection);
}

}  // namespace refrain::ui
