#include <QFileDialog>
#include <QMenu>

#include "ui/model/collection/collection_model.h"
#include "ui/model/core/strings.h"
#include "ui/model/storage/file_kind.h"
#include "ui/model/storage/recent_files.h"
#include "ui/model/workspace.h"
#include "ui/panels/collection_page.h"
#include "ui/panels/export_dialogs.h"
#include "ui/views/appearance.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

std::optional<std::filesystem::path> askFolder(MainWindow& window, const QString& title,
                                               const CollectionModel& model) {
    const QString folder = QFileDialog::getExistingDirectory(&window, title, pathText(model.folder()));
    return folder.isEmpty() ? std::nullopt : std::optional(toPath(folder));
}

void exportTable(MainWindow& window, const CollectionModel& model) {
    const auto file =
        askFileToWrite(&window, MainWindow::tr("Export Table"), model.folder(), {{"CSV", ".csv"}});
    if (!file) {
        return;
    }
    std::vector<std::filesystem::path> inputs;
    for (const CollectionEntry& entry : model.entries()) {
        inputs.insert(inputs.end(), {entry.row.member.file, entry.row.member.reference});
    }
    window.exporter().start({*file}, [file = *file, inputs, table = model.table()](const Task& /*task*/) {
        requireWritable(file, Overwrite::Yes, inputs);
        writeFile(file, table);
        return Exporter::Outcome{{file}};
    });
}

void exportPreviews(MainWindow& window, const CollectionModel& model) {
    const auto previews = askPreviews(&window, model.rowCount());
    const auto folder =
        previews ? askFolder(window, MainWindow::tr("Folder for the Previews"), model) : std::nullopt;
    if (folder) {
        window.exporter().start({}, [entries = model.entries(), previews, folder](const Task& task) {
            Exporter::Outcome outcome;
            outcome.files = cutPreviews(entries, *previews, *folder, outcome.warnings, task);
            return outcome;
        });
    }
}

/// With a folder, or several recordings and no project, takes all `paths` for the collection.
bool openCollectionAmong(CollectionModel& model, std::vector<std::filesystem::path>& paths) {
    std::map<FileKind, std::vector<std::filesystem::path>> kinds;
    for (const std::filesystem::path& path : paths) {
        kinds[fileKindOf(path)].push_back(toPath(QFileInfo(pathText(path)).absoluteFilePath()));
    }
    std::vector<std::filesystem::path>& inputs = kinds[FileKind::Folder];
    if (!inputs.empty()) {
        noteRecentFile(inputs.front());
    } else if (kinds[FileKind::Input].size() < 2 || kinds.contains(FileKind::Project)) {
        return false;
    }
    for (const FileKind kind : {FileKind::Input, FileKind::Annotation}) {
        std::ranges::copy(kinds[kind], std::back_inserter(inputs));
    }
    model.open(inputs);
    paths.clear();
    return true;
}

void connectCollection(MainWindow& window, CollectionModel& model, CollectionPage& page) {
    window.addOpener([&window, &model, &page](std::vector<std::filesystem::path>& paths) {
        if (openCollectionAmong(model, paths)) {
            window.showPage(&page);
        }
    });
    QObject::connect(&page, &CollectionPage::chosen, &window, [&window, &model](int row) {
        const Member member = model.entries().at(row).row.member;
        if (window.workspace().document.input().file == member.file) {
            window.showPage(nullptr);
        } else if (window.mayDiscard()) {
            using Files = std::vector<std::filesystem::path>;
            window.workspace().open({member.file}, model.request(),
                                    member.reference.empty() ? Files{} : Files{member.reference});
        }
    });
    QObject::connect(&window.workspace().document, &Document::requestChanged, &page,
                     [&window, &model, &page] {
                         if (window.shows(page)) {
                             model.followRequest();
                         }
                     });
}

}  // namespace

void addCollectionActions(MainWindow& window) {
    auto& model = *new CollectionModel(window.workspace(), &window);
    auto& page = *new CollectionPage(model);
    window.addPage(&page);
    connectCollection(window, model, page);

    const auto listed = [&model] { return !model.inputs().empty(); };
    const auto shown = [&window, &page] { return window.shows(page); };
    const auto exportable = [&window, &model] { return model.finished() && !window.exporter().busy(); };
    const auto open = [&window, &model] {
        if (const auto folder = askFolder(window, MainWindow::tr("Open Folder"), model)) {
            window.openPaths({*folder});
        }
    };
    const auto toggle = [&window, &model, &page, shown] {
        window.showPage(shown() ? nullptr : &page);
        if (shown()) {
            model.followRequest();
        }
    };
    const auto references = [&window, &model] {
        if (const auto folder = askFolder(window, MainWindow::tr("Folder of References"), model)) {
            model.setReferences(*folder);
        }
    };
    Commands& commands = window.commands();
    commands.add(Menu::File,
                 {{"open-folder", MainWindow::tr("Open &Folder…"), MainWindow::tr("Ctrl+Shift+O"), open},
                  {"collection", MainWindow::tr("Show the Collec&tion"), MainWindow::tr("Ctrl+L"), toggle,
                   listed, shown},
                  {"references", MainWindow::tr("Score the Collection A&gainst…"), {}, references, listed},
                  {"update-collection", MainWindow::tr("U&pdate the Collection"), MainWindow::tr("Ctrl+F5"),
                   [&model] { model.resume(); }, [&model, listed] { return listed() && !model.busy(); }}});
    commands.add(Menu::Export, {{"export-table",
                                 MainWindow::tr("Collection's &Table…"),
                                 MainWindow::tr("Ctrl+Shift+T"),
                                 [&window, &model] { exportTable(window, model); },
                                 exportable,
                                 {},
                                 iconOf(Glyph::Export)},
                                {"export-previews",
                                 MainWindow::tr("Collection's &Previews…"),
                                 MainWindow::tr("Ctrl+Shift+P"),
                                 [&window, &model] { exportPreviews(window, model); },
                                 exportable,
                                 {},
                                 iconOf(Glyph::Export)}});
    commands.add(Menu::Play, {{"audition",
                               MainWindow::tr("&Audition the Collection's Row"),
                               {},
                               [&page] { page.toggleAudition(); },
                               shown,
                               [&model] { return model.sounding(); },
                               iconOf(Glyph::Play)}});
    commands.menu(Menu::File).insertAction(commands.action("open-demo"), commands.action("open-folder"));
    page.addButton(commands.action("audition"), MainWindow::tr("Audition"));
    page.addButton(commands.action("update-collection"), MainWindow::tr("Update"));
    page.addButton(commands.action("references"), MainWindow::tr("References…"));
    page.addButton(commands.action("export-table"), MainWindow::tr("Table…"));
    page.addButton(commands.action("export-previews"), MainWindow::tr("Previews…"));
    commands.action("collection")->setVisible(false);
    QObject::connect(&model, &CollectionModel::modelReset, &commands, [&commands] {
        commands.action("collection")->setVisible(true);
        commands.refresh();
    });
}

}  // namespace refrain::ui
