#include <QAction>

#include "ui/model/workspace.h"
#include "ui/panels/plots_panel.h"
#include "ui/views/appearance.h"
#include "ui/views/matrix_view.h"
#include "ui/views/scape_view.h"
#include "ui/views/timeline_view.h"
#include "ui/window/main_window.h"
#include "ui/window/topics.h"

namespace refrain::ui {
namespace {

/// Adds commands whose keys act only while a view has the focus, as lists and fields need those keys too.
void addForViews(MainWindow& window, const std::vector<Command>& group) {
    window.commands().add(Menu::Select, group);
    const PlotsPanel& plots = window.plots();
    for (const Command& command : group) {
        QAction* action = window.commands().action(command.name);
        action->setShortcutContext(Qt::WidgetShortcut);
        plots.scape().addAction(action);
        plots.matrix().addAction(action);
        plots.timeline().addAction(action);
    }
}

void addNudges(MainWindow& window) {
    constexpr Frame kFar = 10;
    Workspace& workspace = window.workspace();
    const auto selected = [&workspace] { return workspace.selection.span().has_value(); };
    const auto nudge = [&workspace](void (Selection::*change)(Frame), Frame frames) {
        return [&workspace, change, frames] {
            (workspace.selection.*change)(frames);
            workspace.viewport.reveal(*workspace.selection.span());
        };
    };
    addForViews(window, {{"earlier", MainWindow::tr("Move &Earlier"), MainWindow::tr("Left"),
                          nudge(&Selection::move, -1), selected},
                         {"later", MainWindow::tr("Move &Later"), MainWindow::tr("Right"),
                          nudge(&Selection::move, 1), selected},
                         {"longer", MainWindow::tr("Len&gthen"), MainWindow::tr("Up"),
                          nudge(&Selection::resize, 1), selected},
                         {"shorter", MainWindow::tr("S&horten"), MainWindow::tr("Down"),
                          nudge(&Selection::resize, -1), selected},
                         {"much-earlier", MainWindow::tr("Move Much Earlier"), MainWindow::tr("Shift+Left"),
                          nudge(&Selection::move, -kFar), selected},
                         {"much-later", MainWindow::tr("Move Much Later"), MainWindow::tr("Shift+Right"),
                          nudge(&Selection::move, kFar), selected},
                         {"much-longer", MainWindow::tr("Lengthen Much"), MainWindow::tr("Shift+Up"),
                          nudge(&Selection::resize, kFar), selected},
                         {"much-shorter", MainWindow::tr("Shorten Much"), MainWindow::tr("Shift+Down"),
                          nudge(&Selection::resize, -kFar), selected}});
}

}  // namespace

void addSelecting(MainWindow& window) {
    Workspace& workspace = window.workspace();
    Navigator& navigator = workspace.navigator;
    Selection& selection = workspace.selection;
    const auto hasThumbnails = [&workspace] {
        return workspace.document.analysis() && !workspace.document.analysis()->result.thumbnails.empty();
    };
    const auto hasLanes = [&workspace] { return !workspace.lanes.all().empty(); };
    window.commands().add(
        Menu::Select,
        {{"next-thumbnail", MainWindow::tr("Next &Thumbnail"), MainWindow::tr("T"),
          [&navigator] { navigator.stepThumbnail(1); }, hasThumbnails},
         {"previous-thumbnail", MainWindow::tr("Previous Th&umbnail"), MainWindow::tr("Shift+T"),
          [&navigator] { navigator.stepThumbnail(-1); }, hasThumbnails},
         {"next-section", MainWindow::tr("Next &Section"), MainWindow::tr("]"),
          [&navigator] { navigator.stepSection(1); }, hasLanes},
         {"previous-section", MainWindow::tr("Previous Se&ction"), MainWindow::tr("["),
          [&navigator] { navigator.stepSection(-1); }, hasLanes}});
    addForViews(window, {{"next-lane", MainWindow::tr("&Next Lane"), MainWindow::tr("PgDown"),
                          [&navigator] { navigator.stepLane(1); }, hasLanes},
                         {"previous-lane", MainWindow::tr("&Previous Lane"), MainWindow::tr("PgUp"),
                          [&navigator] { navigator.stepLane(-1); }, hasLanes}});
    addNudges(window);
    const auto hasTime = [&workspace] { return workspace.document.extent().length() > Seconds(0); };
    window.commands().add(
        Menu::Select,
        {{"start-at-playhead", MainWindow::tr("St&art at Playhead"), MainWindow::tr("I"),
          [&navigator] { navigator.startAtPlayhead(); }, hasTime},
         {"end-at-playhead", MainWindow::tr("En&d at Playhead"), MainWindow::tr("O"),
          [&navigator] { navigator.endAtPlayhead(); }, hasTime},
         {"second-segment", MainWindow::tr("Section at Playhead as Sec&ond Segment"),
          MainWindow::tr("Shift+S"), [&navigator] { navigator.toggleSecond(); },
          [&selection, hasLanes] { return selection.second() || (selection.span() && hasLanes()); },
          [&selection] { return selection.second().has_value(); }}});
}

void addPlaying(MainWindow& window) {
    static constexpr Seconds kSkip{5};
    static constexpr double kVolumeStep = 0.1;
    Workspace& workspace = window.workspace();
    Playback& playback = workspace.playback;
    Commands& commands = window.commands();
    const auto open = [&workspace] { return workspace.document.isOpen(); };
    const auto mute = [&playback, before = std::make_shared<double>(1)] {
        const double volume = playback.volume();
        playback.setVolume(volume > 0 ? 0 : *before);
        *before = volume > 0 ? volume : 1;
    };
    const auto repeats = [&workspace] {
        return workspace.selection.passage() && !workspace.selection.passage()->repetitions.empty();
    };
    commands.add(
        Menu::Play,
        {{"play",
          MainWindow::tr("&Play or Stop the Selection"),
          MainWindow::tr("Space"),
          [&playback] { playback.toggle(); },
          [&playback, open] { return open() || playback.playing(); },
          {},
          iconOf(Glyph::Play)},
         {"play-on", MainWindow::tr("Play &from the Playhead"), MainWindow::tr("Shift+Space"),
          [&playback] { playback.playing() ? playback.stop() : playback.playFrom(playback.position()); },
          open},
         {"loop", MainWindow::tr("&Loop"), MainWindow::tr("L"),
          [&playback] { playback.setLooping(!playback.looping()); }, open,
          [&playback] { return playback.looping(); }, iconOf(Glyph::Loop)}});
    commands.add(Menu::Play,
                 {{"next-repetition",
                   MainWindow::tr("&Next Repetition"),
                   MainWindow::tr("N"),
                   [&playback] { playback.stepRepetition(1); },
                   repeats,
                   {},
                   iconOf(Glyph::Next)},
                  {"previous-repetition",
                   MainWindow::tr("P&revious Repetition"),
                   MainWindow::tr("P"),
                   [&playback] { playback.stepRepetition(-1); },
                   repeats,
                   {},
                   iconOf(Glyph::Previous)},
                  {"jump", MainWindow::tr("&Jump to This Moment in the Next Repetition"), MainWindow::tr("J"),
                   [&playback] { playback.jumpToNextRepetition(); }, repeats},
                  {"next-chorus", MainWindow::tr("Next &Chorus"), MainWindow::tr("C"),
                   [&workspace] { workspace.navigator.playNextChorus(); },
                   [&workspace] { return !workspace.navigator.choruses().empty(); }}});
    commands.add(Menu::Play,
                 {{"back", MainWindow::tr("&Back 5 Seconds"), MainWindow::tr(","),
                   [&playback] { playback.seek(playback.position() - kSkip); }, open},
                  {"forward", MainWindow::tr("For&ward 5 Seconds"), MainWindow::tr("."),
                   [&playback] { playback.seek(playback.position() + kSkip); }, open},
                  {"rewind", MainWindow::tr("To the &Start"), MainWindow::tr("Home"),
                   [&workspace] { workspace.playback.seek(workspace.document.extent().start); }, open},
                  {"mute",
                   MainWindow::tr("&Mute"),
                   MainWindow::tr("Ctrl+Shift+Down"),
                   mute,
                   {},
                   [&playback] { return playback.volume() == 0; },
                   iconOf(Glyph::Volume)},
                  {"louder", MainWindow::tr("Lo&uder"), MainWindow::tr("Ctrl+Up"),
                   [&playback] { playback.setVolume(playback.volume() + kVolumeStep); }},
                  {"softer", MainWindow::tr("S&ofter"), MainWindow::tr("Ctrl+Down"),
                   [&playback] { playback.setVolume(playback.volume() - kVolumeStep); }}});
    QAction* play = commands.action("play");
    play->setAutoRepeat(false);
    QObject::connect(&playback, &Playback::stateChanged, play, [&playback, play] {
        play->setIcon(iconOf(playback.playing() ? Glyph::Stop : Glyph::Play));
    });
}

}  // namespace refrain::ui
