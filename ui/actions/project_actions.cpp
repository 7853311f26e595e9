#include <QDateTime>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

#include "ui/actions/actions.h"
#include "ui/model/storage/recent_files.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {
namespace {

/// Into `file`, or without one, into a file that is asked for.
bool saveProject(QWidget* parent, ProjectFile& project, std::filesystem::path file) {
    if (file.empty()) {
        const FileType type{Commands::tr("Refrain project"), toQString(kProjectExtension)};
        file = askFileToWrite(parent, Commands::tr("Save Project"), project.outputStem(), {type})
                   .value_or(TypedFile{})
                   .file;
    }
    if (file.empty() || !project.saveAs(file)) {
        return false;
    }
    noteRecentFile(file);
    return true;
}

void locate(QWidget* parent, ProjectFile& project) {
    const std::filesystem::path missing = *project.missingInput();
    const QString file = QFileDialog::getOpenFileName(
        parent, Commands::tr("Locate %1").arg(pathText(missing.filename())), pathText(missing.parent_path()));
    if (!file.isEmpty()) {
        project.relocate(toPath(file));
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

bool mayDiscard(QWidget* parent, ProjectFile& project) {
    if (!project.modified()) {
        return true;
    }
    const QString name = pathText(project.current().state.input.file.filename());
    QMessageBox box(QMessageBox::NoIcon, Commands::tr("Unsaved Work"),
                    Commands::tr("Save the work on \"%1\" as a project?").arg(name),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard ||
           (answer == QMessageBox::Save && saveProject(parent, project, project.file()));
}

bool offerRecovery(QWidget* parent, Recovery& recovery) {
    for (const std::filesystem::path& copy : recovery.leftBehind()) {
        QMessageBox box(QMessageBox::NoIcon, Commands::tr("Recover Unsaved Work"), {}, QMessageBox::Discard,
                        parent);
        box.setTextFormat(Qt::PlainText);
        box.setText(
            Commands::tr("Refrain ended before the work on \"%1\" was saved. It is kept as it stood at %2.")
                .arg(inputNameIn(copy),
                     QLocale().toString(QFileInfo(pathText(copy)).lastModified(), QLocale::ShortFormat)));
        box.setEscapeButton(box.addButton(Commands::tr("&Later"), QMessageBox::RejectRole));
        box.setDefaultButton(box.addButton(Commands::tr("&Recover"), QMessageBox::AcceptRole));
        box.exec();
        if (box.clickedButton() == box.button(QMessageBox::Discard)) {
            QFile::remove(pathText(copy));
        } else if (box.clickedButton() == box.defaultButton()) {
            recovery.recover(copy);
            return true;
        }
    }
    return false;
}

void addProjectActions(Commands& commands, const Document& document, ProjectFile& project, Recovery& recovery,
                       Notices& notices) {
    QWidget* parent = commands.window();
    project.setDiscardQuestion([parent, &project] { return mayDiscard(parent, project); });
    QObject::connect(parent, &QObject::destroyed, &project, [&project] { project.setDiscardQuestion({}); });
    const auto open = [&document] { return document.isOpen(); };
    const auto recover = [&, parent] {
        if (recovery.leftBehind().empty()) {
            emit notices.confirmed(Commands::tr("There is no unsaved work to recover."));
        }
        offerRecovery(parent, recovery);
    };
    commands.add(Menu::File, {{"save", Commands::tr("&Save Project"), Commands::tr("Ctrl+S"),
                               [parent, &project] { saveProject(parent, project, project.file()); }, open},
                              {"save-as", Commands::tr("Sa&ve Project As…"), Commands::tr("Ctrl+Shift+S"),
                               [parent, &project] { saveProject(parent, project, {}); }, open},
                              {"locate", Commands::tr("&Locate the Recording…"), kNoKey,
                               [parent, &project] { locate(parent, project); },
                               [&project] { return project.missingInput().has_value(); }},
                              {"recover", Commands::tr("Recover &Unsaved Work…"), kNoKey, recover}});
}

}  // namespace refrain::ui
