#include <QDateTime>
#include <QFileDialog>
#include <QLocale>
#include <QMessageBox>
#include <QPushButton>

#include "ui/model/core/strings.h"
#include "ui/model/storage/file_kind.h"
#include "ui/model/storage/recent_files.h"
#include "ui/model/storage/recovery.h"
#include "ui/model/workspace.h"
#include "ui/panels/export_dialogs.h"
#include "ui/panels/status_widgets.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

bool saveTo(MainWindow& window, const std::filesystem::path& file) {
    if (!window.workspace().project.saveAs(file)) {
        return false;
    }
    noteRecentFile(file);
    window.confirm(MainWindow::tr("Saved \"%1\".").arg(pathText(file.filename())));
    return true;
}

bool saveAs(MainWindow& window) {
    const auto file = askFileToWrite(&window, MainWindow::tr("Save Project"), window.workspace().outputStem(),
                                     {{MainWindow::tr("Refrain project"), toQString(kProjectExtension)}});
    return file && saveTo(window, *file);
}

bool save(MainWindow& window) {
    const std::filesystem::path file = window.workspace().project.file();
    return file.empty() ? saveAs(window) : saveTo(window, file);
}

bool askBeforeDiscarding(MainWindow& window) {
    if (!window.workspace().project.modified()) {
        return true;
    }
    QMessageBox box(QMessageBox::NoIcon, MainWindow::tr("Unsaved Work"), {},
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window);
    box.setTextFormat(Qt::PlainText);
    box.setText(MainWindow::tr("Save the work on \"%1\" as a project?")
                    .arg(pathText(window.workspace().document.input().file.filename())));
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(window));
}

/// The first project among `paths`, with the rest as annotations.
void openProjectAmong(MainWindow& window, std::vector<std::filesystem::path>& paths) {
    const auto found = std::ranges::find_if(paths, isProjectFile);
    if (found == paths.end()) {
        return;
    }
    const std::filesystem::path file = *found;
    std::erase_if(paths,
                  [](const std::filesystem::path& path) { return fileKindOf(path) != FileKind::Annotation; });
    if (window.mayDiscard()) {
        window.workspace().openProject(file, {}, paths);
    }
    paths.clear();
}

void locate(MainWindow& window) {
    const std::filesystem::path missing = *window.workspace().project.missingInput();
    const QString file =
        QFileDialog::getOpenFileName(&window, MainWindow::tr("Locate %1").arg(pathText(missing.filename())),
                                     pathText(missing.parent_path()));
    if (!file.isEmpty() && window.mayDiscard()) {
        window.workspace().project.relocate(toPath(file));
    }
}

QString inputNameIn(const std::filesystem::path& copy) {
    try {
        return pathText(readProject(copy).state.input.file.filename());
    } catch (const InputError&) {
        return pathText(copy);
    }
}

}  // namespace

bool offerRecovery(MainWindow& window) {
    Recovery& recovery = *window.findChild<Recovery*>();
    for (const std::filesystem::path& copy : recovery.leftBehind()) {
        QMessageBox box(QMessageBox::NoIcon, MainWindow::tr("Recover Unsaved Work"), {}, QMessageBox::Discard,
                        &window);
        box.setTextFormat(Qt::PlainText);
        box.setText(
            MainWindow::tr("Refrain ended before the work on \"%1\" was saved. It is kept as it stood at %2.")
                .arg(inputNameIn(copy),
                     QLocale().toString(QFileInfo(pathText(copy)).lastModified(), QLocale::ShortFormat)));
        box.setEscapeButton(box.addButton(MainWindow::tr("&Later"), QMessageBox::RejectRole));
        box.setDefaultButton(box.addButton(MainWindow::tr("&Recover"), QMessageBox::AcceptRole));
        box.exec();
        if (box.clickedButton() == box.button(QMessageBox::Discard)) {
            QFile::remove(pathText(copy));
        } else if (box.clickedButton() == box.defaultButton() && window.mayDiscard()) {
            recovery.recover(copy);
            return true;
        }
    }
    return false;
}

void addProjectActions(MainWindow& window) {
    Workspace& workspace = window.workspace();
    const Recovery* recovery = new Recovery(workspace, &window);
    const auto open = [&workspace] { return workspace.document.isOpen(); };
    const auto recover = [&window, recovery] {
        if (recovery->leftBehind().empty()) {
            window.confirm(MainWindow::tr("There is no unsaved work to recover."));
        }
        offerRecovery(window);
    };
    window.mayDiscard = [&window] { return askBeforeDiscarding(window); };
    window.addOpener(
        [&window](std::vector<std::filesystem::path>& paths) { openProjectAmong(window, paths); });
    window.commands().add(Menu::File,
                          {{"save", MainWindow::tr("&Save Project"), MainWindow::tr("Ctrl+S"),
                            [&window] { save(window); }, open},
                           {"save-as", MainWindow::tr("Sa&ve Project As…"), MainWindow::tr("Ctrl+Shift+S"),
                            [&window] { saveAs(window); }, open},
                           {"locate",
                            MainWindow::tr("&Locate the Recording…"),
                            {},
                            [&window] { locate(window); },
                            [&workspace] { return workspace.project.missingInput().has_value(); }},
                           {"recover", MainWindow::tr("Recover &Unsaved Work…"), {}, recover}});
    window.noticeBar().offer(ProjectFile::kMissingTopic, window.commands().action("locate"));
}

}  // namespace refrain::ui
