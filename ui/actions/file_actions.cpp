#include <QFileDialog>

#include "engine/stages/stage_parameters.h"
#include "ui/actions/actions.h"
#include "ui/model/storage/file_kind.h"
#include "ui/model/storage/recent_files.h"
#include "ui/panels/dialogs.h"

namespace refrain::ui {
namespace {

void openInput(QWidget* parent, Input input, const Paths& annotations, DocumentOpener& opener) {
    std::optional<Request> request;
    if (needsRate(input.file)) {
        const bool isMatrix = fileKindOf(input.file) == FileKind::Matrix;
        const double usual = kChromaRate / (isMatrix ? Settings().count(parameter::kDownsampling) : 1);
        input.rate = askNumber(
            parent, isMatrix ? Commands::tr("Open a Matrix") : Commands::tr("Open Chroma without Times"),
            {optionLabel("rate"), Commands::tr("Hz"), usual, Input::kLowestRate, Input::kHighestRate});
        if (!input.rate) {
            return;
        }
        request.emplace();  // The one in use may need more than a matrix.
    }
    opener.open(input, request, annotations);
}

void chooseFile(QWidget* parent, const PathOpener& open) {
    const QStringList recent = recentFiles();
    QString patterns = toQString(kAudioExtensions) + ' ' + toQString(kOtherMediaExtensions) +
                       " .csv .txt .tsv .npy " + toQString(kProjectExtension);
    patterns.replace(".", "*.");
    const QString file = QFileDialog::getOpenFileName(
        parent, Commands::tr("Open"), recent.isEmpty() ? QString() : QFileInfo(recent.front()).path(),
        Commands::tr("Recordings, tables and projects (%1);;All files (*)").arg(patterns), nullptr,
        QFileDialog::HideNameFilterDetails);
    if (!file.isEmpty()) {
        open({toPath(file)});
    }
}

void fillRecentMenu(QMenu& menu, const PathOpener& open) {
    menu.clear();
    for (const QString& file : recentFiles()) {
        menu.addAction(literalMenuText(QFileInfo(file).fileName()), &menu,
                       [open, file] { open({toPath(file)}); })
            ->setToolTip(literalToolTip(file));
    }
    menu.addSeparator();
    menu.addAction(Commands::tr("&Clear"), clearRecentFiles)->setEnabled(!recentFiles().isEmpty());
}

}  // namespace

void openPaths(QWidget* parent, const Paths& paths, DocumentOpener& opener, CollectionModel& collection) {
    std::map<FileKind, Paths> kinds;
    for (const std::filesystem::path& path : paths) {
        kinds[fileKindOf(path)].push_back(toPath(QFileInfo(pathText(path)).absoluteFilePath()));
    }
    const Paths& projects = kinds[FileKind::Project];
    const Paths& annotations = kinds[FileKind::Annotation];
    Paths inputs = kinds[FileKind::Folder];
    const bool hasFolder = !inputs.empty();
    const auto take = [&inputs](const Paths& more) { inputs.insert(inputs.end(), more.begin(), more.end()); };
    take(kinds[FileKind::Input]);
    if (hasFolder) {
        noteRecentFile(inputs.front());
    }
    if (hasFolder || (inputs.size() > 1 && projects.empty())) {
        take(annotations);
        collection.open(inputs);
    } else if (projects.empty()) {
        take(kinds[FileKind::Matrix]);
        inputs.empty() ? opener.addAnnotations(annotations)
                       : openInput(parent, {inputs.front()}, annotations, opener);
    } else {
        opener.openProject(projects.front(), {}, annotations);
    }
}

void addOpenActions(Commands& commands, const Document& document, const ProjectFile& project,
                    DocumentOpener& opener, Notices& notices, const PathOpener& open) {
    commands.add(Menu::File, {{"open", Commands::tr("&Open…"), QKeySequence::Open,
                               [&commands, open] { chooseFile(commands.window(), open); }, kAlways, kNoSwitch,
                               Glyph::Open},
                              {"open-demo", Commands::tr("Open the &Demo"), Commands::tr("Ctrl+Shift+D"),
                               [&opener] { opener.openDemo(); }}});

    QMenu* recent = commands.menu(Menu::File).addMenu(Commands::tr("Open &Recent"));
    recent->setObjectName("recent");
    recent->setToolTipsVisible(true);
    QObject::connect(recent, &QMenu::aboutToShow, recent, [recent, open] { fillRecentMenu(*recent, open); });
    const auto note = [&document, &project, &notices, open] {
        if (!document.isOpen()) {
            return;
        }
        noteRecentFile(project.titleFile());
        if (const auto beside = projectBeside(document.input().file); beside && project.file().empty()) {
            notices.warn(
                ProjectFile::kTopic,
                Commands::tr(
                    "The project \"%1\" lies beside this recording, and may hold earlier work on it.")
                    .arg(pathText(beside->filename())));
            notices.offer(ProjectFile::kTopic, Commands::tr("Open the Project"),
                          [open, beside] { open({*beside}); });
        }
    };
    // Whether the document belongs to a project is known only a moment later.
    QObject::connect(&document, &Document::opened, recent, note, Qt::QueuedConnection);
}

void addCloseActions(Commands& commands, Document& document, ProjectFile& project) {
    const auto close = [&] {
        if (mayDiscard(commands.window(), project)) {
            project.abandonOpening();
            document.close();
        }
    };
    commands.menu(Menu::File).addSeparator();
    commands.menu(Menu::File).addMenu(&commands.menu(Menu::Export));
    commands.add(Menu::File, {{"close", Commands::tr("&Close"), Commands::tr("Ctrl+W"), close,
                               [&document] { return document.isOpen(); }},
                              {"quit", Commands::tr("&Quit"), Commands::tr("Ctrl+Q"),
                               [&commands] { commands.window()->close(); }}});
}

}  // namespace refrain::ui
