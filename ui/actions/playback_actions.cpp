
#include "ui/actions/actions.h"

namespace refrain::ui {

void addPlaybackActions(Commands& commands, const Document& document, const Selection& selection,
                        Playback& playback, Navigator& navigator) {
    static constexpr Seconds kSkip{5};
    static constexpr double kVolumeStep = 0.1;
    const auto open = [&document] { return document.isOpen(); };
    const auto mute = [&playback, before = std::make_shared<double>(1)] {
        const double volume = playback.volume();
        playback.setVolume(volume > 0 ? 0 : *before);
        *before = volume > 0 ? volume : 1;
    };
    const auto repeats = [&selection] {
        return selection.passage() && !selection.passage()->repetitions.empty();
    };
    commands.add(
        Menu::Play,
        {{"play", Commands::tr("&Play or Pause"), Commands::tr("Space"), [&playback] { playback.toggle(); },
          [&playback, open] { return open() || playback.playing(); }, kNoSwitch, Glyph::Play},
         {"play-selection", Commands::tr("Play the Selection from Its Star&t"), Commands::tr("R"),
          [&playback] { playback.toggleSelection(); }, open},
         {"play-on", Commands::tr("Play &from the Playhead"), Commands::tr("Shift+Space"),
          [&playback] { playback.playing() ? playback.stop() : playback.playFrom(playback.position()); },
          open},
         {"loop", Commands::tr("&Loop"), Commands::tr("L"),
          [&playback] { playback.setLooping(!playback.looping()); }, open,
          [&playback] { return playback.looping(); }, Glyph::Loop}});
    commands.add(
        Menu::Play,
        {{"next-repetition", Commands::tr("&Next Repetition"), Commands::tr("N"),
          [&playback] { playback.stepRepetition(1); }, repeats, kNoSwitch, Glyph::Next},
         {"previous-repetition", Commands::tr("P&revious Repetition"), Commands::tr("P"),
          [&playback] { playback.stepRepetition(-1); }, repeats, kNoSwitch, Glyph::Previous},
         {"jump", Commands::tr("&Jump to This Moment in the Next Repetition"), Commands::tr("J"),
          [&playback] { playback.jumpToNextRepetition(); }, repeats},
         {"next-chorus", Commands::tr("Next &Chorus"), Commands::tr("C"),
          [&navigator] { navigator.playNextChorus(); },
          [&navigator, &document] {
              return !navigator.choruses().empty() || !document.thumbnails().empty();
          }},
         {"both-ears", Commands::tr("Two Repetitions, One in &Each Ear"), Commands::tr("E"),
          [&playback] { playback.playBothEars(); },
          [&selection] { return selection.passage() && selection.passage()->repetitions.size() > 1; }}});
    commands.add(Menu::Play, {{"back", Commands::tr("&Back 5 Seconds"), Commands::tr(","),
                               [&playback] { playback.seek(playback.position() - kSkip); }, open},
                              {"forward", Commands::tr("For&ward 5 Seconds"), Commands::tr("."),
                               [&playback] { playback.seek(playback.position() + kSkip); }, open},
                              {"rewind", Commands::tr("To the &Start"), Commands::tr("Home"),
                               [&document, &playback] { playback.seek(document.extent().start); }, open},
                              {"mute", Commands::tr("&Mute"), Commands::tr("Ctrl+Shift+Down"), mute, kAlways,
                               [&playback] { return playback.volume() == 0; }, Glyph::Volume},
                              {"louder", Commands::tr("Lo&uder"), Commands::tr("Ctrl+Up"),
                               [&playback] { playback.setVolume(playback.volume() + kVolumeStep); }},
                              {"softer", Commands::tr("S&ofter"), Commands::tr("Ctrl+Down"),
                               [&playback] { playback.setVolume(playback.volume() - kVolumeStep); }}});
    commands.menu(Menu::Play).addSeparator();
    QAction* play = commands.action("play");
    play->setAutoRepeat(false);
    QObject::connect(&playback, &Playback::stateChanged, play, [&playback, play] {
        play->setIcon(iconOf(playback.playing() ? Glyph::Pause : Glyph::Play));
    });
}

}  // namespace refrain::ui
