
#include <QSettings>

#include "ui/actions/actions.h"

namespace refrain::ui {
namespace {

constexpr auto kThemeKey = "window/theme";

void addZoomActions(Commands& commands, const Document& document, Viewport& viewport,
                    const Selection& selection, Navigator& navigator) {
    static constexpr double kStep = 1.6;
    const auto open = [&document] { return document.isOpen(); };
    const auto zoomed = [&viewport] { return viewport.zoom() != Zoom{}; };
    const auto magnify = [&navigator](double factor) {
        return [&navigator, factor] { navigator.magnify(factor); };
    };
    const auto scroll = [&viewport](double share) {
        return [&viewport, share] { viewport.panTimeline(viewport.timeline().length() * share); };
    };
    commands.add(
        Menu::View,
        {{"zoom-in", Commands::tr("Zoom &In"), Commands::tr("+"), magnify(kStep), open},
         {"zoom-out", Commands::tr("Zoom &Out"), Commands::tr("-"), magnify(1 / kStep), zoomed},
         {"zoom-selection", Commands::tr("&Zoom to the Selection"), Commands::tr("Z"),
          [&viewport, &selection] { viewport.frame(*selection.span()); },
          [&selection] { return selection.span().has_value(); }},
         {"zoom-all", Commands::tr("Show &Everything"), Commands::tr("0"),
          [&viewport] { viewport.setZoom({}); }, zoomed},
         {"zoom-lengths", Commands::tr("Magnify S&hort Segments"), Commands::tr("Shift+Z"),
          [&viewport] { viewport.magnifyLengths(kStep); }, open},
         {"scroll-back", Commands::tr("Scroll &Back"), Commands::tr("Alt+Left"), scroll(-0.25), zoomed},
         {"scroll-on", Commands::tr("Scroll For&ward"), Commands::tr("Alt+Right"), scroll(0.25), zoomed}});
    commands.action("zoom-in")->setShortcuts({Commands::tr("+"), Commands::tr("=")});
}

void addPlotChoices(Commands& commands, Viewport& viewport, Heatmaps& heatmaps) {
    std::vector<Command> choices;
    for (std::size_t index = 0; index < kMeasureNames.size(); ++index) {
        const auto measure = static_cast<Measure>(index);
        choices.push_back({"measure-" + toQString(kMeasureNames[index]), ScapeView::titleOf(measure),
                           QString::number(index + 1),
                           [&viewport, measure] { viewport.set(&ViewOptions::measure, measure); }, kAlways,
                           [&viewport, measure] { return viewport.options().measure == measure; }});
    }
    commands.menu(Menu::View).addSeparator();
    commands.addChoice(Menu::View, Commands::tr("&Scape Plot"), choices);

    choices.clear();
    QStringList titles;
    for (std::size_t index = 0; index < kMatrixViewNames.size(); ++index) {
        titles << MatrixPlotView::titleOf(static_cast<MatrixView>(index));
    }
    titles << Commands::tr("The Method's Picture");
    for (int index = 0; index < titles.size(); ++index) {
        choices.push_back({QString("matrix-%1").arg(index), titles[index], kNoKey,
                           [&heatmaps, index] { heatmaps.choose(index); },
                           [&heatmaps, index] { return index < heatmaps.choices(); },
                           [&heatmaps, index, last = titles.size() - 1] {
                               return std::min<qsizetype>(heatmaps.choice(), last) == index;
                           }});
    }
    commands.add(
        commands.addChoice(Menu::View, Commands::tr("Self-Si&milarity"), choices),
        {{"next-matrix", Commands::tr("&Next View"), Commands::tr("V"),
          [&heatmaps] { heatmaps.chooseNext(); }},
         viewSwitch(viewport, "novelty", Commands::tr("Show Its Novelty &Curve"), Commands::tr("Shift+V"),
                    &ViewOptions::showNovelty, Glyph::Curve),
         viewSwitch(viewport, "click-plays-moments", Commands::tr("A Click &Plays the Two Moments of a Cell"),
                    {}, &ViewOptions::clickPlaysMoments, Glyph::Volume)});
}

}  // namespace

Command viewSwitch(Viewport& viewport, const char* name, const QString& text, const QString& key,
                   bool ViewOptions::*member, std::optional<Glyph> icon) {
    const auto on = [&viewport, member] { return viewport.options().*member; };
    return {name, text, key, [&viewport, member, on] { viewport.set(member, !on()); }, kAlways, on, icon};
}

void applyChosenTheme() {
    applyTheme(QSettings().value(kThemeKey) == "light" ? Theme::light() : Theme::dark());
}

void addViewActions(Commands& commands, PlotsPanel& plots, const Document& document, Viewport& viewport,
                    const Selection& selection, Heatmaps& heatmaps, Navigator& navigator) {
    addZoomActions(commands, document, viewport, selection, navigator);
    addPlotChoices(commands, viewport, heatmaps);
    commands.add(Menu::View,
                 {viewSwitch(viewport, "snap", Commands::tr("Snap to Pea&ks"), Commands::tr("K"),
                             &ViewOptions::snapToPeak, Glyph::Peak),
                  viewSwitch(viewport, "colour-by-part", Commands::tr("&Colour the Scape Plot by Part"),
                             Commands::tr("Shift+C"), &ViewOptions::colourByPart, Glyph::Parts),
                  viewSwitch(viewport, "mark-sections", Commands::tr("Ma&rk Sections on the Plots"),
                             Commands::tr("Shift+M"), &ViewOptions::markSections),
                  viewSwitch(viewport, "follow-playhead", Commands::tr("&Follow the Playhead"),
                             Commands::tr("F"), &ViewOptions::followPlayhead)});
    plots.addScapeAction(commands.action("snap"));
    plots.addScapeAction(commands.action("colour-by-part"));
    plots.addMatrixAction(commands.action("novelty"));
    plots.addMatrixAction(commands.action("click-plays-moments"));

    const auto light = [] { return !currentTheme().isDark; };
    const auto changeTheme = [light] {
        QSettings().setValue(kThemeKey, light() ? "dark" : "light");
        applyChosenTheme();
    };
    commands.add(Menu::View, {{"light-theme", Commands::tr("&Light Theme"), Commands::tr("Ctrl+Shift+L"),
                               changeTheme, kAlways, light}});
}

}  // namespace refrain::ui
