#include "ui/actions/actions.h"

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

void addBoundaryEdits(Commands& commands, const Document& document, const Viewport& viewport,
                      const Playback& playback, const Lanes& lanes, SectionEditor& editor,
                      Navigator& navigator) {
    const auto onSection = [&editor] { return editor.onSection(); };
    const auto nudge = [&document, &viewport, &editor](int steps) {
        return [&, steps] {
            // Finer where the timeline shows less than a second, down to one sample.
            const Seconds sample(1.0 /
                                 (document.recording() ? document.recording()->format().sampleRate : 1000));
            editor.nudge(steps *
                         std::max(sample, std::min(viewport.timeline().length() / 100, Seconds(0.01))));
        };
    };
    commands.add(
        Menu::Edit,
        {{"add-boundary", Commands::tr("Add &Boundary at Playhead"), Commands::tr("B"),
          [&editor, &playback] { editor.addBoundaryAt(playback.position()); },
          [&document] { return document.duration().has_value(); }},
         {"move-boundary", Commands::tr("Mo&ve Boundary to Playhead"), Commands::tr("Shift+B"),
          [&editor, &playback] { editor.moveNearerEndTo(playback.position()); }, onSection},
         {"type-time", Commands::tr("Type the Boundary's &Time"), Commands::tr("F4"),
          [&editor] { editor.beginTyping(Field::Time); }, onSection},
         {"other-end", Commands::tr("Take the Section's &Other End"), Commands::tr("Y"),
          [&navigator] { navigator.toggleEdge(); }, [&lanes] { return lanes.currentSection() != nullptr; }}});
    commands.add(
        *commands.menu(Menu::Edit).addMenu(Commands::tr("&Nudge the Boundary")),
        {{"nudge-earlier", Commands::tr("Nudge &Earlier"), Commands::tr("Ctrl+Left"), nudge(-1), onSection},
         {"nudge-later", Commands::tr("Nudge &Later"), Commands::tr("Ctrl+Right"), nudge(1), onSection},
         {"nudge-much-earlier", Commands::tr("Nudge Much Earlier"), Commands::tr("Ctrl+Shift+Left"),
          nudge(-10), onSection},
         {"nudge-much-later", Commands::tr("Nudge Much Later"), Commands::tr("Ctrl+Shift+Right"), nudge(10),
          onSection}});
}

}  // namespace

void addEditActions(Commands& commands, const Document& document, const Viewport& viewport,
                    const Selection& selection, const Playback& playback, Lanes& lanes, SectionEditor& editor,
                    RepetitionOffer& offer, Navigator& navigator) {
    const auto onSection = [&editor] { return editor.onSection(); };
    const auto onPassage = [&editor] { return editor.onPassage(); };
    const auto selected = [&selection] { return selection.span().has_value(); };
    addUndo(commands, lanes.undoStack());
    commands.add(Menu::Edit, {{"rename-section", Commands::tr("&Label the Section"), Commands::tr("F2"),
                               [&editor] { editor.beginTyping(Field::Label); },
                               [selected, &lanes] { return selected() || !lanes.all().empty(); }},
                              {"accept-offer", Commands::tr("Do the Same in the Re&petitions"),
                               Commands::tr("Ctrl+Return"), [&offer] { offer.accept(); },
                               [&offer] { return offer.lane() || offer.pending(); }},
                              {"comment-section", Commands::tr("&Comment on the Section"), Commands::tr("F3"),
                               [&editor] { editor.beginTyping(Field::Comment); }, onSection},
                              {"add-section", Commands::tr("Make Selection a &Section"), Commands::tr("S"),
                               [&editor] { editor.addSectionFromSelection(); }, selected},
                              {"add-marker", Commands::tr("Add Mar&ker at Playhead"), Commands::tr("X"),
                               [&editor, &playback] { editor.addMarkerAt(playback.position()); },
                               [&document] { return document.duration().has_value(); }},
                              {"merge-sections", Commands::tr("&Merge with Next Section"), Commands::tr("M"),
                               [&editor] { editor.mergeWithNext(); }, onPassage},
                              {"delete-section", Commands::tr("&Delete Section"), QKeySequence::Delete,
                               [&editor] { editor.removeSection(); }, onSection}});
    commands.action("accept-offer")->setShortcuts({Commands::tr("Ctrl+Return"), Commands::tr("Ctrl+Enter")});
    addBoundaryEdits(commands, document, viewport, playback, lanes, editor, navigator);
    commands.add(Menu::Edit, {{"group-sections", Commands::tr("&Group Sections into a Larger One"),
                               Commands::tr("Ctrl+G"), [&editor] { editor.group(); },
                               [&lanes] { return lanes.current() && !lanes.currentLane()->traits.markers; }},
                              {"split-section", Commands::tr("Split Section into P&hrases"),
                               Commands::tr("Ctrl+Shift+G"), [&editor] { editor.split(); }, onPassage}});
}

}  // namespace refrain::ui
