#include "ui/actions/actions.h"

namespace refrain::ui {
namespace {

void addSnapChoice(Commands& commands, const Document& document, Viewport& viewport) {
    const auto possible = [&document](SnapTarget target) {
        return target == SnapTarget::Nothing || target == SnapTarget::Lanes ||
               document.holds(InputKind::Recording);
    };
    std::vector<Command> choices;
    for (const QString& title : snapTitles()) {
        const auto target = static_cast<SnapTarget>(choices.size());
        choices.push_back({QString("snap-%1").arg(choices.size()), title, kNoKey,
                           [&viewport, target] { viewport.set(&ViewOptions::snap, target); },
                           [possible, target] { return possible(target); },
                           [&viewport, target] { return viewport.options().snap == target; }});
    }
    const auto next = [&viewport, possible, count = choices.size()] {
        const auto target =
            static_cast<SnapTarget>((static_cast<std::size_t>(viewport.options().snap) + 1) % count);
        viewport.set(&ViewOptions::snap, possible(target) ? target : SnapTarget::Lanes);
    };
    commands.add(commands.addChoice(Menu::Edit, Commands::tr("Sn&apping"), choices),
                 {{"next-snap", Commands::tr("&Next Kind of Snapping"), Commands::tr("Shift+K"), next}});
}

}  // namespace

void addTimelineActions(Commands& commands, TimelinePane& pane, const Document& document, Viewport& viewport,
                        Playback& playback, Navigator& navigator) {
    const auto hasBoundary = [&navigator] { return navigator.boundary().has_value(); };
    const auto part = [&viewport] {
        viewport.setTimeline(viewport.timelineApart() ? std::nullopt : std::optional(viewport.timeline()));
    };
    addSnapChoice(commands, document, viewport);
    commands.add(Menu::Play,
                 {{"play-across", Commands::tr("Play Across the Boundar&y"), Commands::tr("A"),
                   [&playback, &navigator] { playback.playAcross(*navigator.boundary()); }, hasBoundary},
                  viewSwitch(viewport, "click-at-boundaries", Commands::tr("Clic&k at Every Boundary"),
                             Commands::tr("Q"), &ViewOptions::clickAtBoundaries, Glyph::Click)});
    commands.add(*commands.menu(Menu::View).addMenu(Commands::tr("&Timeline")),
                 {{"timeline-apart", Commands::tr("Zoom the T&imeline Apart from the Plots"),
                   Commands::tr("U"), part, [&document] { return document.isOpen(); },
                   [&viewport] { return viewport.timelineApart(); }, Glyph::Apart},
                  {"zoom-boundary", Commands::tr("Zoom to the &Boundary"), Commands::tr("Shift+U"),
                   [&navigator] { navigator.zoomToBoundary(); }, hasBoundary},
                  viewSwitch(viewport, "tall-waveform", Commands::tr("Tall &Waveform"),
                             Commands::tr("Shift+W"), &ViewOptions::tallWaveform, Glyph::Tall),
                  viewSwitch(viewport, "show-spectrogram", Commands::tr("Show &Spectrogram"),
                             Commands::tr("Shift+H"), &ViewOptions::showSpectrogram, Glyph::Spectrum),
                  viewSwitch(viewport, "show-chroma", Commands::tr("Show Chrom&a"), Commands::tr("H"),
                             &ViewOptions::showChroma),
                  viewSwitch(viewport, "shade-disagreement", Commands::tr("Shade &Disagreement"),
                             Commands::tr("D"), &ViewOptions::shadeDisagreement)});
    for (const char* name : {"click-at-boundaries", "timeline-apart", "tall-waveform", "show-spectrogram"}) {
        pane.addButton(commands.action(name));
    }
}

}  // namespace refrain::ui
