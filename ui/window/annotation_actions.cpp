#include <QFileDialog>
#include <QMenu>
#include <QUndoStack>

#include "engine/annotations/writing.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/export_dialogs.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/status_widgets.h"
#include "ui/views/timeline_view.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

QString patternOf(std::string_view extension) { return '*' + toQString(extension); }

void chooseAnnotations(MainWindow& window) {
    QStringList patterns;
    std::ranges::transform(kAnnotationExtensions, std::back_inserter(patterns), patternOf);
    for (const QString& file : QFileDialog::getOpenFileNames(
             &window, MainWindow::tr("Add Annotation"),
             pathText(window.workspace().document.input().file.parent_path()),
             MainWindow::tr("Annotations (%1);;All files (*)").arg(patterns.join(' ')))) {
        window.workspace().annotations.load(toPath(file));
    }
}

/// Asks for a file and a format. Several lanes need a format that holds layers.
void exportLanes(MainWindow& window, const std::vector<Layer>& layers) {
    std::vector<const AnnotationWriter*> writers;
    std::vector<FileType> types;
    for (const AnnotationWriter& writer : annotationWriters()) {
        if (writer.holdsLayers || layers.size() == 1) {
            writers.push_back(&writer);
            types.push_back({engineText(writer.title), toQString(writer.extension)});
        }
    }
    std::filesystem::path stem = window.workspace().outputStem();
    if (layers.size() == 1) {
        stem += toPath(' ' + toQString(layers.front().name).replace('/', '-'));
    }
    if (const auto chosen = askFileAndType(&window, MainWindow::tr("Export Annotation"), stem, types)) {
        window.workspace().editor.exportLayers(layers, chosen->file, *writers[chosen->type]);
    }
}

void addFiles(MainWindow& window) {
    Workspace& workspace = window.workspace();
    const Lanes& lanes = workspace.lanes;
    const auto hasLanes = [&lanes] { return !lanes.all().empty(); };
    const auto exportOne = [&window, &lanes] {
        exportLanes(window, {*lanes.all()[lanes.current().value_or(LanePlace{}).lane].layer});
    };
    const auto exportAll = [&window, &lanes] {
        std::vector<Layer> layers;
        std::ranges::transform(lanes.all(), std::back_inserter(layers),
                               [](const Lane& lane) { return *lane.layer; });
        exportLanes(window, layers);
    };
    window.commands().add(Menu::File, {{"add-annotation", MainWindow::tr("Add &Annotation…"),
                                        MainWindow::tr("Ctrl+I"), [&window] { chooseAnnotations(window); },
                                        [&workspace] { return workspace.document.isOpen(); }}});
    window.commands().add(Menu::Export, {{"export-lane", MainWindow::tr("Current &Lane…"),
                                          MainWindow::tr("Ctrl+E"), exportOne, hasLanes},
                                         {"export-lanes", MainWindow::tr("&All Lanes…"),
                                          MainWindow::tr("Ctrl+Shift+E"), exportAll, hasLanes}});
    QObject::connect(
        &workspace.annotations, &AnnotationLoader::ambiguous, &window,
        [&window](const std::filesystem::path& file, const AnnotationOptions& options,
                  const QString& message) {
            if (const auto settled = askAnnotationOptions(&window, message, options)) {
                window.workspace().annotations.load(file, *settled);
            }
        },
        Qt::QueuedConnection);
}

void addUndo(MainWindow& window) {
    QUndoStack& stack = window.workspace().lanes.undoStack();
    Commands& commands = window.commands();
    commands.add(Menu::Edit, {{"undo", MainWindow::tr("&Undo"), QKeySequence::Undo,
                               [&stack] { stack.undo(); }, [&stack] { return stack.canUndo(); }},
                              {"redo", MainWindow::tr("&Redo"), MainWindow::tr("Ctrl+Shift+Z"),
                               [&stack] { stack.redo(); }, [&stack] { return stack.canRedo(); }}});
    QObject::connect(&stack, &QUndoStack::indexChanged, &commands, [&stack, &commands] {
        commands.action("undo")->setText(MainWindow::tr("&Undo %1").arg(stack.undoText()).trimmed());
        commands.action("redo")->setText(MainWindow::tr("&Redo %1").arg(stack.redoText()).trimmed());
        commands.refresh();
    });
}

void addSectionEdits(MainWindow& window) {
    Workspace& workspace = window.workspace();
    LaneEditor& editor = workspace.editor;
    const auto editable = [&editor] { return editor.canEditSection(); };
    const auto rename = [&window, &workspace] {
        if (const auto label = askText(&window, MainWindow::tr("Rename Section"), MainWindow::tr("Label"),
                                       toQString(workspace.lanes.currentSection()->label))) {
            workspace.editor.renameSection(*label);
        }
    };
    window.commands().add(
        Menu::Edit,
        {{"add-boundary", MainWindow::tr("Add &Boundary at Playhead"), MainWindow::tr("B"),
          [&editor] { editor.addBoundaryAtPlayhead(); },
          [&workspace] { return workspace.document.duration().has_value(); }},
         {"add-section", MainWindow::tr("Make Selection a &Section"), MainWindow::tr("S"),
          [&editor] { editor.addSectionFromSelection(); },
          [&workspace] { return workspace.selection.span().has_value(); }},
         {"move-boundary", MainWindow::tr("Mo&ve Boundary to Playhead"), MainWindow::tr("Shift+B"),
          [&editor] { editor.moveBoundaryToPlayhead(); }, editable},
         {"merge-sections", MainWindow::tr("&Merge with Next Section"), MainWindow::tr("M"),
          [&editor] { editor.mergeWithNext(); }, editable},
         {"rename-section", MainWindow::tr("Re&name Section…"), MainWindow::tr("F2"), rename, editable},
         {"delete-section", MainWindow::tr("&Delete Section"), QKeySequence::Delete,
          [&editor] { editor.removeSection(); }, editable}});
}

void addLaneEdits(MainWindow& window) {
    Workspace& workspace = window.workspace();
    LaneEditor& editor = workspace.editor;
    Lanes& lanes = workspace.lanes;
    const auto editable = [&editor] { return editor.canEditLane(); };
    const auto rename = [&window, &editor, &lanes] {
        if (const auto name = askText(&window, MainWindow::tr("Rename Lane"), MainWindow::tr("Name"),
                                      toQString(lanes.currentLane()->layer->name))) {
            editor.renameLane(*name);
        }
    };
    const auto shift = [&window, &editor] {
        constexpr double kFarthest = Seconds(kLongestInput).count();
        if (const auto offset =
                askNumber(&window, MainWindow::tr("Shift Lane"),
                          {MainWindow::tr("Later by"), MainWindow::tr("s"), 0, -kFarthest, kFarthest})) {
            editor.shiftLane(Seconds(*offset));
        }
    };
    window.commands().add(
        Menu::Edit,
        {{"new-lane", MainWindow::tr("Ne&w Lane"), MainWindow::tr("Ctrl+N"),
          [&editor] { editor.addEmptyLane(); }, [&workspace] { return workspace.document.isOpen(); }},
         {"lane-from-family", MainWindow::tr("&Lane from Repetitions"), MainWindow::tr("Ctrl+Shift+N"),
          [&editor] { editor.addLaneFromFamily(); },
          [&workspace] { return workspace.selection.passage().has_value(); }},
         {"copy-lane", MainWindow::tr("&Editable Copy of Lane"), MainWindow::tr("Ctrl+D"),
          [&editor] { editor.copyLane(); }, [&lanes] { return !lanes.all().empty(); }},
         {"rename-lane", MainWindow::tr("Ren&ame Lane…"), MainWindow::tr("Shift+F2"), rename, editable},
         {"shift-lane", MainWindow::tr("S&hift Lane…"), MainWindow::tr("Ctrl+H"), shift,
          [&lanes] { return lanes.referenceLane().has_value(); }},
         {"remove-lane", MainWindow::tr("Rem&ove Lane"), MainWindow::tr("Ctrl+Del"),
          [&editor] { editor.removeLane(); }, editable},
         {"use-as-reference", MainWindow::tr("Score Against &This Lane"), MainWindow::tr("Ctrl+T"),
          [&lanes] { lanes.setReferenceLane(lanes.current()->lane); }, editable,
          [&lanes] { return lanes.current() && lanes.current()->lane == lanes.referenceLane(); }}});
    window.noticeBar().offer(AnnotationLoader::kLengthTopic, window.commands().action("shift-lane"));
}

void addContextMenu(MainWindow& window) {
    auto* menu = new QMenu(&window);
    menu->addActions(window.commands().menu(Menu::Edit).actions());
    TimelineView& timeline = window.plots().timeline();
    timeline.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&timeline, &QWidget::customContextMenuRequested, menu,
                     [menu, &timeline](QPoint place) { menu->popup(timeline.mapToGlobal(place)); });
}

}  // namespace

void addAnnotationActions(MainWindow& window) {
    addFiles(window);
    addUndo(window);
    addSectionEdits(window);
    addLaneEdits(window);
    addContextMenu(window);
}

}  // namespace refrain::ui
