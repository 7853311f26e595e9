#include <QApplication>
#include <QFileDialog>
#include <QMenu>
#include <QMessageBox>

#include "engine/batch/collection.h"
#include "engine/core/version.h"
#include "ui/model/core/strings.h"
#include "ui/model/storage/file_kind.h"
#include "ui/model/storage/recent_files.h"
#include "ui/model/workspace.h"
#include "ui/panels/dialogs.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// The first input among `paths` with all annotations among them; without an input, those join what is open.
void openInputAndAnnotations(MainWindow& window, const Paths& paths) {
    Workspace& workspace = window.workspace();
    Paths annotations;
    std::optional<Input> input;
    for (const std::filesystem::path& path : paths) {
        if (fileKindOf(path) == FileKind::Annotation) {
            annotations.push_back(path);
        } else if (!input) {
            input = Input{path};
        }
    }
    if (!input) {
        for (const std::filesystem::path& annotation : annotations) {
            workspace.annotations.load(annotation);
        }
        return;
    }
    if (fileKindOf(input->file) == FileKind::Matrix) {
        input->matrixRate = askNumber(&window, MainWindow::tr("Open a Matrix"),
                                      {MainWindow::tr("Frame rate"), MainWindow::tr("Hz"), 2,
                                       Input::kLowestMatrixRate, Input::kHighestMatrixRate});
        if (!input->matrixRate) {
            return;
        }
    }
    if (window.mayDiscard()) {
        workspace.open(*input, input->matrixRate ? Request{} : workspace.carriedRequest(), annotations);
    }
}

void chooseFile(MainWindow& window) {
    const QStringList recent = recentFiles();
    QString patterns = toQString(kAudioExtensions) + " .csv .tsv .npy " + toQString(kProjectExtension);
    patterns.replace(".", "*.");
    const QString file = QFileDialog::getOpenFileName(
        &window, MainWindow::tr("Open"), recent.isEmpty() ? QString() : QFileInfo(recent.front()).path(),
        MainWindow::tr("Recordings, tables and projects (%1);;All files (*)").arg(patterns), nullptr,
        QFileDialog::HideNameFilterDetails);
    if (!file.isEmpty()) {
        window.openPaths({toPath(file)});
    }
}

void addRecentMenu(MainWindow& window) {
    QMenu* menu = window.commands().menu(Menu::File).addMenu(MainWindow::tr("Open &Recent"));
    menu->setObjectName("recent");
    menu->setToolTipsVisible(true);
    QObject::connect(menu, &QMenu::aboutToShow, &window, [&window, menu] {
        menu->clear();
        for (const QString& file : recentFiles()) {
            menu->addAction(literalMenuText(QFileInfo(file).fileName()), &window,
                            [&window, file] { window.openPaths({toPath(file)}); })
                ->setToolTip(literalToolTip(file));
        }
        menu->addSeparator();
        menu->addAction(MainWindow::tr("&Clear"), clearRecentFiles)->setEnabled(!recentFiles().isEmpty());
    });
    const Workspace& workspace = window.workspace();
    const auto note = [&workspace] {
        if (const std::filesystem::path& project = workspace.project.file(); workspace.document.isOpen()) {
            noteRecentFile(project.empty() ? workspace.document.input().file : project);
        }
    };
    // Whether the document belongs to a project is known only a moment later.
    QObject::connect(&workspace.document, &Document::opened, &window, note, Qt::QueuedConnection);
}

void showAbout(MainWindow& window) {
    QMessageBox box(QMessageBox::NoIcon, MainWindow::tr("About Refrain"),
                    MainWindow::tr("Refrain %1").arg(toQString(version())), QMessageBox::Close, &window);
    box.setIconPixmap(window.windowIcon().pixmap(64));
    box.setInformativeText(MainWindow::tr(
        "See and hear how a piece of music repeats.\n\nFree software under the GNU General Public "
        "License, version 3 or later, with no warranty."));
    box.exec();
}

}  // namespace

void addOpenActions(MainWindow& window) {
    Commands& commands = window.commands();
    window.addOpener([&window](Paths& paths) { openInputAndAnnotations(window, std::exchange(paths, {})); });
    commands.add(Menu::File,
                 {{"open", MainWindow::tr("&Open…"), QKeySequence::Open, [&window] { chooseFile(window); }},
                  {"open-demo", MainWindow::tr("Open the &Demo"), MainWindow::tr("Ctrl+Shift+D"), [&window] {
                       if (window.mayDiscard()) {
                           window.workspace().openDemo(window.workspace().carriedRequest());
                       }
                   }}});
    addRecentMenu(window);
}

void addCloseActions(MainWindow& window) {
    Commands& commands = window.commands();
    Document& document = window.workspace().document;
    const auto close = [&window, &document] {
        if (window.mayDiscard()) {
            window.workspace().project.abandonOpening();
            document.close();
        }
    };
    commands.menu(Menu::File).addSeparator();
    commands.menu(Menu::File).addMenu(&commands.menu(Menu::Export));
    commands.add(Menu::File, {{"close", MainWindow::tr("&Close"), MainWindow::tr("Ctrl+W"), close,
                               [&document] { return document.isOpen(); }},
                              {"quit", MainWindow::tr("&Quit"), MainWindow::tr("Ctrl+Q"),
                               [&window] { window.close(); }}});
    commands.add(Menu::Help,
                 {{"about", MainWindow::tr("&About Refrain"), {}, [&window] { showAbout(window); }}});
}

}  // namespace refrain::ui
