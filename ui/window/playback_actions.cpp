#include <QAction>

#include "ui/model/workspace.h"
#include "ui/views/appearance.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {

void addPlaybackActions(MainWindow& window) {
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
