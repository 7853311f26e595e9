#include "ui/actions/actions.h"
#include "ui/panels/dialogs.h"

namespace refrain::ui {
namespace {

void addUndo(Commands& commands, QUndoStack& stack) {
    commands.add(Menu::Edit, {{"undo", Commands::tr("&Undo"), QKeySequence::Undo, [&stack] { stack.undo(); },
                               [&stack] { return stack.canUndo(); }},
                              {"redo", Commands::tr("&Redo"), Commands::tr("Ctrl+Shift+Z"),
                               [&stack] { stack.redo(); }, [&stack] { return stack.canRedo(); }}});
    QObject::connect(&stack, &QUndoStack::indexChanged, &commands, [&stack, &commands] {
        commands.action("undo")->setText(Commands::tr("&Undo %1").arg(stack.undoText()).trimmed());
        commands.action("redo")->setText(Commands::tr("&Redo %1").arg(stack.redoText()).trimmed());
        commands.refresh();
    });
}

void addSectionEdits(Commands& commands, const Document& document, const Selection& selection,
                     const Playback& playback, const Lanes& lanes, LaneEditor& editor) {
    const auto editable = [&editor] { return editor.canEditSection(); };
    const auto rename = [&lanes, &editor, &commands] {
        if (const auto label = askText(commands.window(), Commands::tr("Rename Section"),
                                       Commands::tr("Label"), toQString(lanes.currentSection()->label))) {
            editor.renameSection(*label);
        }
    };
    commands.add(Menu::Edit,
                 {{"add-boundary", Commands::tr("Add &Boundary at Playhead"), Commands::tr("B"),
                   [&editor, &playback] { editor.addBoundaryAt(playback.position()); },
                   [&document] { return document.duration().has_value(); }},
                  {"add-section", Commands::tr("Make Selection a &Section"), Commands::tr("S"),
                   [&editor] { editor.addSectionFromSelection(); },
                   [&selection] { return selection.span().has_value(); }},
                  {"move-boundary", Commands::tr("Mo&ve Boundary to Playhead"), Commands::tr("Shift+B"),
                   [&editor, &playback] { editor.moveBoundaryTo(playback.position()); }, editable},
                  {"merge-sections", Commands::tr("&Merge with Next Section"), Commands::tr("M"),
                   [&editor] { editor.mergeWithNext(); }, editable},
                  {"rename-section", Commands::tr("Re&name Section…"), Commands::tr("F2"), rename, editable},
                  {"delete-section", Commands::tr("&Delete Section"), QKeySequence::Delete,
                   [&editor] { editor.removeSection(); }, editable}});
}

void addLaneEdits(Commands& commands, const Document& document, const Selection& selection, Lanes& lanes,
                  LaneEditor& editor) {
    const auto editable = [&editor] { return editor.canEditLane(); };
    const auto rename = [&commands, &editor, &lanes] {
        if (const auto name = askText(commands.window(), Commands::tr("Rename Lane"), Commands::tr("Name"),
                                      toQString(lanes.currentLane()->layer->name))) {
            editor.renameLane(*name);
        }
    };
    const auto shift = [&commands, &editor] {
        constexpr double kFarthest = Seconds(kLongestInput).count();
        if (const auto offset =
                askNumber(commands.window(), Commands::tr("Shift Lane"),
                          {Commands::tr("Later by"), Commands::tr("s"), 0, -kFarthest, kFarthest})) {
            editor.shiftLane(Seconds(*offset));
        }
    };
    commands.add(Menu::Edit,
                 {{"new-lane", Commands::tr("Ne&w Lane"), Commands::tr("Ctrl+N"),
                   [&editor] { editor.addEmptyLane(); }, [&document] { return document.isOpen(); }},
                  {"lane-from-family", Commands::tr("&Lane from Repetitions"), Commands::tr("Ctrl+Shift+N"),
                   [&editor] { editor.addLaneFromFamily(); },
                   [&selection] { return selection.passage().has_value(); }},
                  {"copy-lane", Commands::tr("&Editable Copy of Lane"), Commands::tr("Ctrl+D"),
                   [&editor] { editor.copyLane(); }, [&lanes] { return !lanes.all().empty(); }},
                  {"rename-lane", Commands::tr("Ren&ame Lane…"), Commands::tr("Shift+F2"), rename, editable},
                  {"shift-lane", Commands::tr("S&hift Lane…"), Commands::tr("Ctrl+H"), shift,
                   [&lanes] { return lanes.referenceLane().has_value(); }},
                  {"remove-lane", Commands::tr("Rem&ove Lane"), Commands::tr("Ctrl+Del"),
                   [&editor] { editor.removeLane(); }, editable},
                  {"use-as-reference", Commands::tr("Score Against &This Lane"), Commands::tr("Ctrl+T"),
                   [&lanes] { lanes.setReferenceLane(lanes.current()->lane); }, editable,
                   [&lanes] { return lanes.current() && lanes.current()->lane == lanes.referenceLane(); }}});
}

}  // namespace

void addEditActions(Commands& commands, QWidget& timeline, const Document& document,
                    const Selection& selection, const Playback& playback, Lanes& lanes, LaneEditor& editor) {
    addUndo(commands, lanes.undoStack());
    addSectionEdits(commands, document, selection, playback, lanes, editor);
    addLaneEdits(commands, document, selection, lanes, editor);

    auto* menu = new QMenu(commands.window());
    menu->addActions(commands.menu(Menu::Edit).actions());
    timeline.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&timeline, &QWidget::customContextMenuRequested, menu,
                     [menu, &timeline](QPoint place) { menu->popup(timeline.mapToGlobal(place)); });
}

}  // namespace refrain::ui
