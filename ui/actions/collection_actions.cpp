#include <QFileDialog>

#include "ui/actions/actions.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {
namespace {

std::optional<std::filesystem::path> askFolder(QWidget* parent, const QString& title,
                                               const CollectionModel& model) {
    const QString folder = QFileDialog::getExistingDirectory(parent, title, pathText(model.folder()));
    return folder.isEmpty() ? std::nullopt : std::optional(toPath(folder));
}

void exportTable(QWidget* parent, const CollectionModel& model, Exporter& exporter) {
    const QString title = model.foundCount() == model.rowCount()
                              ? Commands::tr("Export Table")
                              : Commands::tr("Export Table of the Rows Found (%L1 of %L2)")
                                    .arg(model.foundCount())
                                    .arg(model.rowCount());
    const auto table = askFileToWrite(parent, title, model.folder(), {{"CSV", ".csv"}});
    if (!table) {
        return;
    }
    Paths inputs;
    for (const CollectionEntry& entry : model.entries()) {
        inputs.insert(inputs.end(), {entry.row.member.file, entry.row.member.reference});
    }
    exporter.writeText(table->file, model.table(), inputs);
}

void exportPreviews(QWidget* parent, const CollectionModel& model, Exporter& exporter) {
    const std::vector<CollectionEntry> entries = model.foundEntries();
    const auto previews = askPreviews(parent, entries, model.rowCount());
    const auto folder =
        previews ? askFolder(parent, Commands::tr("Folder for the Previews"), model) : std::nullopt;
    if (folder) {
        exporter.start({}, [entries, previews, folder](const Task& task) {
            Exporter::Outcome outcome;
            outcome.files = cutPreviews(entries, *previews, *folder, outcome.warnings, task);
            return outcome;
        });
    }
}

void addPreviewActions(Commands& commands, CollectionPage& page, CollectionModel& model,
                       const Selection& selection) {
    const auto inView = [&page, &model] {
        return page.isHidden() ? model.openRecording() : page.currentRecording();
    };
    const auto useSelection = [&model, &selection] {
        model.choosePreview(*model.openRecording(),
                            PreviewChoice{selection.span()->start, selection.span()->end});
    };
    commands.add(
        Menu::Edit,
        {{"use-as-preview", Commands::tr("Use the Selection as the Collection's &Preview"),
          Commands::tr("Ctrl+P"), useSelection,
          [&] { return page.isHidden() && selection.span() && model.openRecording(); }},
         {"type-preview", Commands::tr("T&ype the Row's Preview"), kNoKey, [&page] { page.editPreview(); },
          [&page] { return !page.isHidden() && page.currentRecording(); }},
         {"reset-preview", Commands::tr("&Go Back to Refrain's Preview"), Commands::tr("Ctrl+Alt+P"),
          [&model, inView] { model.choosePreview(*inView(), {}); },
          [&model, inView] {
              const std::optional<RecordingIdentity> recording = inView();
              return recording && model.isOverruled(*recording);
          }}});
    QObject::connect(&page, &CollectionPage::currentChanged, &commands, &Commands::refresh);
    QObject::connect(&model, &CollectionModel::progressed, &commands, &Commands::refresh);
}

}  // namespace

void addCollectionActions(Commands& commands, CollectionPage& page, CollectionModel& model,
                          const Selection& selection, Exporter& exporter, const PathOpener& open,
                          const std::function<void(bool)>& showPage) {
    QWidget* parent = commands.window();

    const auto listed = [&model] { return !model.inputs().empty(); };
    const auto shown = [&page] { return !page.isHidden(); };
    const auto exportable = [&model, &exporter] {
        return model.finished() && model.foundCount() > 0 && !exporter.busy();
    };
    const auto choose = [parent, &model, open] {
        if (const auto folder = askFolder(parent, Commands::tr("Open Folder"), model)) {
            open({*folder});
        }
    };
    const auto references = [parent, &model] {
        if (const auto folder = askFolder(parent, Commands::tr("Folder of References"), model)) {
            model.setReferences(*folder);
        }
    };
    commands.add(Menu::File,
                 {{"open-folder", Commands::tr("Open &Folder…"), Commands::tr("Ctrl+Shift+O"), choose},
                  {"collection", Commands::tr("Show the Collec&tion"), Commands::tr("Ctrl+L"),
                   [showPage, shown] { showPage(!shown()); }, listed, shown},
                  {"search-collection", Commands::tr("Searc&h the Collection"), Commands::tr("Ctrl+F"),
                   [showPage, &page] {
                       showPage(true);
                       page.beginSearch();
                   },
                   listed},
                  {"references", Commands::tr("Score the Collection A&gainst…"), kNoKey, references, listed},
                  {"update-collection", Commands::tr("U&pdate the Collection"), Commands::tr("Ctrl+F5"),
                   [&model] { model.resume(); }, [&model, listed] { return listed() && !model.busy(); }}});
    commands.add(
        Menu::Export,
        {{"export-table", Commands::tr("Collection's &Table…"), Commands::tr("Ctrl+Shift+T"),
          [&, parent] { exportTable(parent, model, exporter); }, exportable, kNoSwitch, Glyph::Export},
         {"export-previews", Commands::tr("Collection's &Previews…"), Commands::tr("Ctrl+Shift+P"),
          [&, parent] { exportPreviews(parent, model, exporter); }, exportable, kNoSwitch, Glyph::Export}});
    commands.add(Menu::Play, {{"audition", Commands::tr("&Audition the Collection's Row"), kNoKey,
                               [&page] { page.toggleAudition(); }, shown,
                               [&model] { return model.sounding(); }, Glyph::Play}});
    addPreviewActions(commands, page, model, selection);
    commands.menu(Menu::File).insertAction(commands.action("open-demo"), commands.action("open-folder"));
    page.addButton(commands.action("audition"), Commands::tr("Audition"));
    page.addButton(commands.action("update-collection"), Commands::tr("Update"));
    page.addButton(commands.action("references"), Commands::tr("References…"));
    page.addButton(commands.action("export-table"), Commands::tr("Table…"));
    page.addButton(commands.action("export-previews"), Commands::tr("Previews…"));
    commands.action("collection")->setVisible(false);
    QObject::connect(&model, &CollectionModel::opened, &commands,
                     [&commands] { commands.action("collection")->setVisible(true); });
}

}  // namespace refrain::ui
